//! Turns a C function into a Rust module.

fn main() -> Result<(), haggies_build::Error> {
    let report = haggies_build::compile("predict.c")?;
    println!("cargo::rustc-env=OPERATIONS_BEFORE={}", report.operations_before());
    println!("cargo::rustc-env=OPERATIONS_AFTER={}", report.operations_after());
    Ok(())
}
