#[path = "../basis.rs"]
mod basis;
#[path = "../../../tests/common/tools.rs"]
mod tools;

use std::process::Command;

use basis::{GLUONS, basis};
use num_complex::Complex64 as Complex;

type Matrix = [[Complex; 3]; 3];

/// Half of each Gell-Mann matrix.
fn generators() -> Vec<Matrix> {
    let matrix = |entries: &[(usize, usize, Complex)]| {
        let mut matrix = Matrix::default();
        entries.iter().for_each(|&(row, column, value)| matrix[row][column] = value / 2.0);
        matrix
    };
    let (one, i, root) = (Complex::ONE, Complex::I, Complex::from(3_f64.sqrt().recip()));
    let mut all =
        vec![matrix(&[(0, 0, one), (1, 1, -one)]), matrix(&[(0, 0, root), (1, 1, root), (2, 2, -2.0 * root)])];
    for (a, b) in [(0, 1), (0, 2), (1, 2)] {
        all.extend([matrix(&[(a, b, one), (b, a, one)]), matrix(&[(a, b, -i), (b, a, i)])]);
    }
    all
}

/// For each length, the words of generators whose trace is not zero, with that trace.
fn traces() -> Vec<Vec<(Vec<usize>, Complex)>> {
    let (mut traces, generators) = (vec![Vec::new(); GLUONS + 1], generators());
    let mut pending: Vec<_> = generators.iter().enumerate().map(|(colour, &matrix)| (vec![colour], matrix)).collect();
    while let Some((word, m)) = pending.pop() {
        for (colour, g) in generators.iter().enumerate().filter(|_| word.len() < GLUONS) {
            let product = m.map(|row| [0, 1, 2].map(|j| row[0] * g[0][j] + row[1] * g[1][j] + row[2] * g[2][j]));
            if product != Matrix::default() {
                pending.push(([&word[..], &[colour]].concat(), product));
            }
        }
        let trace = m[0][0] + m[1][1] + m[2][2];
        if trace.norm() > 1e-12 {
            traces[word.len()].push((word, trace));
        }
    }
    traces
}

/// A combination of basis elements, as a value for each of the 8^6 colourings.
fn tensor(weights: &[f64], traces: &[Vec<(Vec<usize>, Complex)>]) -> Vec<Complex> {
    let mut tensor = vec![Complex::ZERO; 8_usize.pow(GLUONS as u32)];
    for (next, &weight) in basis().iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
        let mut entries = vec![(0, Complex::from(weight))];
        for first in 0..GLUONS {
            let follow = |&gluon: &usize| Some(next[gluon]).filter(|&gluon| gluon != first);
            let cycle: Vec<_> = std::iter::successors(Some(first), follow).collect();
            if cycle.iter().all(|&gluon| gluon >= first) {
                let mut product = Vec::new();
                for (word, trace) in &traces[cycle.len()] {
                    let offset: usize = word.iter().zip(&cycle).map(|(colour, gluon)| colour << (3 * gluon)).sum();
                    product.extend(entries.iter().map(|(index, value)| (index + offset, value * trace)));
                }
                entries = product;
            }
        }
        entries.into_iter().for_each(|(index, value)| tensor[index] += value);
    }
    tensor
}

#[test]
fn entries_are_contractions_of_explicit_traces() {
    if !tools::require("gfortran") {
        return;
    }
    let output = Command::new(env!("CARGO_BIN_EXE_colour")).arg("all").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let matrix: Vec<f64> = text.split_whitespace().map(|entry| entry.parse().unwrap()).collect();
    assert_eq!(matrix.len(), 265 * 265);

    // Unit vectors pick single entries. The last, irregular one shows a fault in any of them.
    let unit = |index| (0..265).map(|i| f64::from(i == index)).collect();
    let vectors: [Vec<f64>; 5] =
        [unit(0), unit(1), unit(4), unit(100), (1..=265).map(|i| f64::sin(i.into())).collect()];
    let traces = traces();
    let tensors = vectors.each_ref().map(|weights| tensor(weights, &traces));
    for (u, left) in vectors.iter().zip(&tensors) {
        for (v, right) in vectors.iter().zip(&tensors) {
            let direct: Complex = left.iter().zip(right).map(|(left, right)| left.conj() * right).sum();
            let generated: f64 = matrix.iter().enumerate().map(|(k, entry)| u[k % 265] * entry * v[k / 265]).sum();
            assert!((direct - generated).norm() < 1e-8, "{generated} should be {direct}");
        }
    }
}
