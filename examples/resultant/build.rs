//! Expands the resultant of two polynomials, as a computer algebra system would, and hands it to haggies.

mod algebra;

fn main() -> Result<(), haggies_build::Error> {
    let terms = algebra::resultant(7, 4);
    let text = format!("value = {};", terms.join("\n"));

    // With the expression in a file, this is `haggies_build::compile("expr/resultant.txt")?`.
    let report = haggies_build::Job::from_text("resultant", text).run()?;

    println!("cargo::rustc-env=TERMS={}", terms.len());
    println!("cargo::rustc-env=OPERATIONS_BEFORE={}", report.operations_before());
    println!("cargo::rustc-env=OPERATIONS_AFTER={}", report.operations_after());
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
