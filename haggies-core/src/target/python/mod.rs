//! The Python target.

pub(super) mod config;
pub(super) mod reserved;

pub(super) const TEMPLATE: &str = include_str!("templates/python.out");
