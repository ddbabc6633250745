//! The C source that generated code may need.

pub(in crate::target) const FILES: &[&str] = &[include_str!("functions.c")];
