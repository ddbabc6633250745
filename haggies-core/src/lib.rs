//! Everything in haggies that reads, checks, optimises and prints. It knows nothing of Cargo or the terminal.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod builtin;
mod check;
mod circuit;
mod config;
mod derivative;
mod error;
mod id;
mod job;
mod names;
mod number;
mod optimise;
mod parallel;
mod print;
mod program;
mod random;
mod schedule;
mod source;
mod syntax;
mod template;
mod terms;
mod types;

pub use error::{Diagnostic, Error, Location};
pub use job::*;
