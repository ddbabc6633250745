//! Drives the arm to a pose by computed torque, and prints its linear model there.

use robot_arm::{advanced, dynamics};

const GOAL: [f64; 3] = [1.0, 0.8, -1.2];

fn main() {
    let mut state = [[0.0; 3]; 2];
    for step in 0..=2000 {
        let (model, [q, v]) = (dynamics(state, [0.0; 3]), state);
        let wanted = [0, 1, 2].map(|joint| 49.0 * (GOAL[joint] - q[joint]) - 14.0 * v[joint]);
        let tau = [0, 1, 2].map(|i| model.bias[i] + (0..3).map(|j| model.inertia[i][j] * wanted[j]).sum::<f64>());
        if step % 250 == 0 {
            println!("{:.2} s: angles {q:6.3?}, torques {tau:7.3?}", f64::from(step) / 1000.0);
        }
        state = advanced(state, tau, 0.001);
    }
    let model = dynamics(state, dynamics(state, [0.0; 3]).bias);
    for (name, matrix) in [("angles", model.by_angle), ("torques", model.by_torque)] {
        println!("the derivatives of the accelerations by the {name}:");
        matrix.iter().for_each(|row| println!("  {row:8.3?}"));
    }
}
