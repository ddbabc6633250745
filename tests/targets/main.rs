//! The built-in targets: generated code is compiled with every warning as an error, and run.

#[path = "../common/mod.rs"]
mod common;

mod arrays;
mod columns;
mod conditions;
mod crowded;
mod driver;
mod functions;
mod instructions;
mod interfaces;
mod layout;
mod own;
mod pitfalls;
mod platforms;
mod released;
mod scalars;
mod schedule;
