//! Turns algebraic expressions into optimised, checked code during `cargo build`.
//!
//! With `expr/kernel.txt`, as FORM, SymPy, Maxima, Maple or a person writes it,
//!
//! ```text
//! r = sqrt(x^2 + y^2);
//! potential = q/r - 1/2*k*r^2;
//! ```
//!
//! and this `build.rs`,
//!
//! ```no_run
//! fn main() -> Result<(), haggies_build::Error> {
//!     haggies_build::compile("expr/kernel.txt")?;
//!     Ok(())
//! }
//! ```
//!
//! the crate gets a module `kernel`:
//!
//! ```text
//! include!(concat!(env!("OUT_DIR"), "/kernel.rs"));
//!
//! let output = kernel::eval(&kernel::Input { k: 2.0, q: 10.0, x: 3.0, y: 4.0 });
//! assert_eq!(output.potential, -23.0);
//! ```
//!
//! [`Job`] has the options, takes configurations and templates of your own, and links generated C and Fortran.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod builder;
mod cargo;
mod fortran;
mod link;
mod plan;
mod run;

use std::path::Path;

pub use builder::Job;
pub use haggies_core::{Diagnostic, Error, Language, Location, Scalar, Statistics, Syntax};
pub use run::{Item, Report};

/// Turns an expression file, or each one in a folder, into a Rust module in `OUT_DIR`: `Job::new(path).run()`.
pub fn compile(path: impl AsRef<Path>) -> Result<Report, Error> {
    Job::new(path).run()
}
