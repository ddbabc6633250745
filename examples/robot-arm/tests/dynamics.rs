use robot_arm::{State, advanced, dynamics};

const STATE: State = [[0.3, 0.7, -1.1], [0.9, -0.4, 1.3]];
const TAU: [f64; 3] = [1.0, -2.0, 0.5];

#[test]
fn the_derivatives_agree_with_finite_differences() {
    const STEP: f64 = 1e-6;
    let model = dynamics(STATE, TAU);
    for (which, jacobian) in [model.by_angle, model.by_rate, model.by_torque].into_iter().enumerate() {
        for column in 0..3 {
            let [ahead, behind] = [STEP, -STEP].map(|step| {
                let mut inputs = [STATE[0], STATE[1], TAU];
                inputs[which][column] += step;
                dynamics([inputs[0], inputs[1]], inputs[2]).acceleration
            });
            for (row, found) in jacobian.iter().enumerate() {
                let expected = (ahead[row] - behind[row]) / (2.0 * STEP);
                assert!((found[column] - expected).abs() < 1e-6, "{} is not {expected}", found[column]);
            }
        }
    }
}

#[test]
fn shoulder_and_elbow_have_the_inertia_of_a_planar_arm() {
    let (l1, l2, m1, m2) = (0.5, 0.4, 3.0, 2.0);
    let (elbow, coupling) = (m2 * l2 * l2 / 3.0, m2 * l1 * l2 / 2.0 * STATE[0][2].cos());
    let shoulder = (m1 / 3.0 + m2) * l1 * l1 + elbow + 2.0 * coupling;
    let inertia = dynamics(STATE, TAU).inertia;
    for (found, expected) in [(inertia[1][1], shoulder), (inertia[1][2], elbow + coupling), (inertia[2][2], elbow)] {
        assert!((found - expected).abs() < 1e-14, "{found} is not {expected}");
    }
}

#[test]
fn the_energy_grows_by_the_work_of_the_torques() {
    let end = (0..2000).fold(STATE, |state, _| advanced(state, TAU, 0.0005));
    let work: f64 = (0..3).map(|joint| TAU[joint] * (end[0][joint] - STATE[0][joint])).sum();
    assert!(work.abs() > 1.0 && (dynamics(end, TAU).energy - dynamics(STATE, TAU).energy - work).abs() < 1e-6);
}
