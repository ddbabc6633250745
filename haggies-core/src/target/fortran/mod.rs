//! The Fortran target.

pub(super) mod config;
pub(super) mod reserved;

pub(super) const TEMPLATE: &str = include_str!("templates/fortran.out");
