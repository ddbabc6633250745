//! The entry point: sources and options in, text and statistics out.

mod options;

pub use options::{Language, Limits, Options, Scalar, Syntax};
