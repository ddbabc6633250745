#[path = "../../../tests/common/tools.rs"]
mod tools;

use std::array::from_fn;

use amplitude::numerator::Parameters;
use amplitude::{Run, fortran, momenta, points, rust};
use num_complex::Complex64 as Complex;

type Matrix = [[Complex; 4]; 4];

/// The slashed vector plus a mass, in the chiral representation.
fn slash([t, x, y, z]: [Complex; 4], mass: f64) -> Matrix {
    let (m, zero, iy) = (Complex::from(mass), Complex::ZERO, Complex::I * y);
    [[m, zero, t - z, iy - x], [zero, m, -x - iy, t + z], [t + z, x - iy, m, zero], [x + iy, t - z, zero, m]]
}

fn product(a: Matrix, b: Matrix) -> Matrix {
    from_fn(|i| from_fn(|j| (0..4).map(|k| a[i][k] * b[k][j]).sum()))
}

/// The trace, by multiplying the matrices.
fn direct(point: &Parameters, mut q: [Complex; 4]) -> Complex {
    let mut factors = Vec::new();
    for (e, k) in [(point.e1, point.k1), (point.e2, point.k2), (point.e3, point.k3), (point.e4, [0.0; 4])] {
        factors.extend([slash(q, point.m), slash(e.map(Complex::from), 0.0)]);
        q = from_fn(|i| q[i] + k[i]);
    }
    let matrix = factors.into_iter().reduce(product).unwrap();
    (0..4).map(|i| matrix[i][i]).sum()
}

fn check(run: Run) {
    let expected: Vec<_> = points().iter().flat_map(|point| momenta().map(|q| direct(point, q))).collect();
    assert_eq!(run.values.len(), expected.len());
    for (value, expected) in run.values.iter().zip(expected) {
        assert!((value - expected).norm() < 1e-12 * expected.norm(), "{value} should be {expected}");
    }
}

#[test]
fn rust_agrees_with_dirac_matrices() {
    check(rust());
}

#[test]
fn plain_and_openmp_fortran_agree_with_dirac_matrices() {
    if tools::require("gfortran") {
        check(fortran(false).unwrap());
        check(fortran(true).unwrap());
    }
}
