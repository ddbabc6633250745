//! Crates outside the checkout that use haggies, built by Cargo.
//!
//! They share one target folder, and those that can depend on the same crates, so that haggies is compiled seldom.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod build_script;
mod delivery;
mod macro_errors;
mod macro_files;
mod source_files;

use common::{Folder, Outcome, REPOSITORY};

const KERNEL: &str = "r = sqrt(x^2 + y^2);\npotential = q/r - 1/2*k*r^2;\n";

/// `source` says where to find one of our crates.
fn manifest(name: &str, source: impl Fn(&str) -> String) -> String {
    let (build, macros) = (source("haggies-build"), source("haggies-macros"));
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2021\"\n\n\
         [dependencies]\nhaggies-macros = {{ {macros} }}\nnum-complex = \"0.4\"\n\n\
         [build-dependencies]\nhaggies-build = {{ {build} }}\n"
    )
}

fn build_script(statements: &str) -> String {
    format!("#![allow(unused)]\nuse haggies_build::*;\nfn main() -> Result<(), Error> {{\n{statements}\nOk(())\n}}\n")
}

/// A program that includes the `generated` files.
fn program(generated: &[&str], statements: &str) -> String {
    let include = |file| format!("include!(concat!(env!(\"OUT_DIR\"), \"/{file}\"));\n");
    format!("#![deny(warnings)]\n{}fn main() {{\n{statements}\n}}\n", generated.iter().map(include).collect::<String>())
}

/// A crate that depends on this checkout. Its `name` is that of no other test's.
fn consumer(name: &str, files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    folder.write_manifest("Cargo.toml", &manifest(name, |ours| format!("path = {:?}", format!("{REPOSITORY}/{ours}"))));
    folder
}

fn cargo(folder: &Folder, arguments: &str) -> Outcome {
    folder.run(env!("CARGO"), arguments)
}

/// What a build that must fail says.
#[track_caller]
fn complaint(outcome: Outcome) -> String {
    assert_eq!(outcome.status, Some(101), "{}", outcome.stderr);
    assert!(!outcome.stderr.contains("panicked"), "{}", outcome.stderr);
    outcome.stderr
}
