//! A robot arm whose dynamics come from `arm.txt`.

include!(concat!(env!("OUT_DIR"), "/arm.rs"));

/// The angles and their rates.
pub type State = [[f64; 3]; 2];

pub fn dynamics([q, v]: State, tau: [f64; 3]) -> arm::Output {
    arm::eval(&arm::Input { q, v, tau, length: [0.5, 0.4], mass: [3.0, 2.0], waist_inertia: 0.2, g: 9.81 })
}

/// The state after `time` under constant torques, by one step of the classical Runge-Kutta method.
pub fn advanced(state: State, tau: [f64; 3], time: f64) -> State {
    let slope = |state: State| [state[1], dynamics(state, tau).acceleration];
    let moved =
        |from: State, slope: State, time: f64| [0, 1].map(|i| [0, 1, 2].map(|j| from[i][j] + time * slope[i][j]));
    let first = slope(state);
    let second = slope(moved(state, first, time / 2.0));
    let third = slope(moved(state, second, time / 2.0));
    let fourth = slope(moved(state, third, time));
    let weighted = [(first, 6.0), (second, 3.0), (third, 3.0), (fourth, 6.0)];
    weighted.into_iter().fold(state, |state, (slope, divisor)| moved(state, slope, time / divisor))
}
