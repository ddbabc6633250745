//! The built-in targets: generated code is compiled with every warning as an error, and run.

#[path = "../common/mod.rs"]
mod common;

mod driver;
mod functions;
mod instructions;
mod interfaces;
mod own;
mod pitfalls;
mod scalars;
mod schedule;
