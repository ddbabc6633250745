//! The Fortran source that generated code may need.

pub(in crate::target) const FILES: &[&str] = &[include_str!("functions.f90")];
