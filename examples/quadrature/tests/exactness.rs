#[path = "../../../tests/common/tools.rs"]
mod tools;

use std::process::Command;

use dashu_ratio::RBig;

/// The sum of `term(j)/j` for j from 1 to `n`.
fn harmonic(n: usize, term: impl Fn(usize) -> RBig) -> RBig {
    (1..=n).fold(RBig::ZERO, |sum, j| sum + term(j) / RBig::from(j))
}

/// A number with 40 decimal places.
fn parse(text: &str) -> RBig {
    format!("{}/1{}", text.replace('.', ""), "0".repeat(40)).parse().unwrap()
}

#[test]
fn ten_points_integrate_up_to_degree_nineteen_to_thirty_digits() {
    if !tools::require("javac") {
        return;
    }
    let output = Command::new(env!("CARGO_BIN_EXE_quadrature")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let numbers: Vec<_> = lines.flat_map(str::split_whitespace).map(parse).collect();
    assert_eq!(numbers.len(), 40);

    // The integrals of x^k, from (x^k - 1)/(1 - x) = -(1 + x + ... + x^(k-1)).
    let integrals: [fn(usize) -> RBig; 2] =
        [|k| -harmonic(k, |j| harmonic(j, |_| RBig::ONE)), |k| -harmonic(k, |_| RBig::ONE)];
    for (rule, integral) in numbers.chunks(20).zip(integrals) {
        for k in 0..=20 {
            let sum = rule.chunks(2).fold(RBig::ZERO, |sum, point| sum + point[0].pow(k as _) * &point[1]);
            let error = (sum - integral(k)).to_f64().value().abs();
            assert_eq!(error < 1e-30, k < 20, "x^{k} is off by {error:e}");
        }
    }
}
