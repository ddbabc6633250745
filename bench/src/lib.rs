//! What the benchmarks share: their inputs, and ways to run FORM and other programs.

pub mod cost;
pub mod form;
pub mod formulas;
pub mod inputs;
pub mod polynomial;
pub mod process;

/// Any failure of a benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The geometric mean.
pub fn mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
