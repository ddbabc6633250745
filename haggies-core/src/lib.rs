//! Everything in haggies that reads, checks, optimises and prints. It knows nothing of Cargo or the terminal.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod check;
mod circuit;
mod config;
mod derivative;
mod error;
mod factor;
mod functions;
mod id;
mod identities;
mod job;
mod kernel;
mod names;
mod native;
mod number;
mod optimise;
mod options;
mod parallel;
mod precise;
mod print;
mod program;
mod random;
mod read;
mod schedule;
mod sort;
mod source;
mod target;
mod template;
mod terms;
mod types;
mod written;

pub use error::{Diagnostic, Error, Location};
pub use job::*;
pub use options::{Language, Limits, Options, SETTINGS, Scalar, Setting, Syntax};
pub use parallel::obey_jobserver;
