//! Times generated code. docs/run-time.md has the method.
//!
//! `cargo run --release -p haggies-bench --bin run-time [PART...] [NAME...]` measures the inputs whose names start so,
//! for the parts `peers`, `entries` and `large`. By default it does all.

mod entries;
mod kernels;
mod peers;

use haggies_bench::formulas::{self, Formula};
use haggies_bench::{Result, inputs};

const PARTS: [&str; 3] = ["peers", "entries", "large"];

fn main() -> Result<()> {
    let (parts, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| PARTS.contains(&word.as_str()));
    let runs = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|start| name.starts_with(start));
    if runs("peers") || runs("entries") {
        let mut polynomials = vec![
            inputs::wheel(6),
            inputs::arm(5),
            inputs::determinant(6),
            inputs::adjugate(5),
            inputs::harmonics(10),
            inputs::powers(9),
            inputs::abbreviations(20),
            inputs::discriminant(7),
            inputs::resultant(7, 4),
            inputs::resultant(7, 6),
        ];
        polynomials.retain(|input| is_wanted(&input.name));
        let mut with_calls =
            vec![formulas::kinematics(7), formulas::pendulum(6), formulas::reactions(30), entries::mixture(8)];
        with_calls.retain(|formula| is_wanted(&formula.name));
        if runs("peers") {
            peers::report(&polynomials)?;
        }
        if runs("entries") {
            entries::report(&Vec::from_iter(polynomials.iter().map(Formula::from)), &with_calls)?;
        }
    }
    if runs("large") && is_wanted("resultant-8-8") {
        entries::report_compilation(&Formula::from(&inputs::resultant(8, 8)))?;
    }
    Ok(())
}
