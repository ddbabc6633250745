//! The Python target.

pub(super) mod config;
mod reserved;
mod support;
mod template;

use super::description::{Description, bracketed, listed};
use super::fields::Declared;
use crate::schedule::Branches;
use crate::template::Scope;

pub(super) const DESCRIPTION: Description = Description {
    template: template::template,
    is_reserved_field: reserved::as_field,
    is_reserved_item: reserved::as_item,
    ignores_case: false,
    longest_name: usize::MAX,
    longest_stem: usize::MAX,
    subscripts: bracketed,
    declare,
    part_size: 20_000,
    whole_size: 20_000,
    fuses: false,
    refuses_bad_constants: false,
    branches: Branches::Costly,
    lanes: None,
};

/// The shape as a tuple.
fn declare(scope: Scope, field: &Declared) -> Scope {
    let comma = if field.shape.len() == 1 { "," } else { "" };
    scope.with("array.dimensions", format!("({}{comma})", listed(field.shape.iter().copied())))
}
