//! Compares the kernel that came from C with the textbook's products of matrices.

use std::array::from_fn;

include!(concat!(env!("OUT_DIR"), "/predict.rs"));

type Matrix = [[f64; 5]; 5];

fn from_matrices(
    &predict::Input { state: [_, _, heading, speed, turn], P: covariance, noise, dt }: &predict::Input,
) -> Matrix {
    let (sin, cos) = (heading + turn * dt / 2.0).sin_cos();
    let step = speed * dt;
    let f = [
        [1.0, 0.0, -step * sin, dt * cos, -step * sin * dt / 2.0],
        [0.0, 1.0, step * cos, dt * sin, step * cos * dt / 2.0],
        [0.0, 0.0, 1.0, 0.0, dt],
        [0.0, 0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 0.0, 1.0],
    ];
    let half: Matrix = from_fn(|i| from_fn(|j| (0..5).map(|k| f[i][k] * covariance[k][j]).sum()));
    let mut next: Matrix = from_fn(|i| from_fn(|j| (0..5).map(|k| half[i][k] * f[j][k]).sum()));
    next[3][3] += noise[0] * dt;
    next[4][4] += if speed.abs() < 0.01 { 0.0 } else { noise[1] * dt };
    next
}

fn largest_difference(speed: f64) -> f64 {
    let covariance = from_fn(|i| from_fn(|j| 1.0 / (1 + i + j) as f64));
    let input = predict::Input { state: [3.0, 4.0, 0.7, speed, 0.2], P: covariance, noise: [0.5, 0.1], dt: 0.25 };
    let (generated, expected) = (predict::eval(&input).next, from_matrices(&input));
    let pairs = generated.as_flattened().iter().zip(expected.as_flattened());
    pairs.map(|(ours, theirs)| (ours - theirs).abs()).max_by(f64::total_cmp).unwrap_or_default()
}

fn main() {
    println!("operations before   {}", env!("OPERATIONS_BEFORE"));
    println!("operations after    {}", env!("OPERATIONS_AFTER"));
    println!("largest difference  {:e}", largest_difference(12.0));
}

#[test]
fn the_values_are_those_of_the_matrices_in_both_branches() {
    assert!(largest_difference(12.0) < 1e-14 && largest_difference(0.001) < 1e-14);
}

#[test]
fn a_third_of_the_operations_are_saved() {
    let [before, after] =
        [env!("OPERATIONS_BEFORE"), env!("OPERATIONS_AFTER")].map(|count| count.parse::<u64>().unwrap());
    assert!(3 * after < 2 * before, "{after} of {before}");
}
