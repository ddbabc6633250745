//! The Rust source that generated code may need.

pub(in crate::target) const FILES: &[&str] = &[include_str!("functions.rs")];

/// For the option `libm`; it is printed whole, without its first paragraph.
pub(in crate::target) const LIBM: &str = include_str!("libm.rs");
