//! Runs the solver, with the generated module on its path.

use std::process::Command;

fn main() {
    let solver = concat!(env!("CARGO_MANIFEST_DIR"), "/src/solve.py");
    let status = Command::new("python3").arg(solver).env("PYTHONPATH", env!("OUT_DIR")).status();
    assert!(status.expect("this example needs python3, with mpmath").success());
}
