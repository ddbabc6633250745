//! The Fortran target.

pub(super) mod config;
mod reserved;
mod support;
mod template;

use super::description::{Description, Lanes, listed};
use super::fields::Declared;
use crate::schedule::Branches;
use crate::template::Scope;

pub(super) const DESCRIPTION: Description = Description {
    template: template::template,
    is_reserved_field: |_| false,
    is_reserved_item: reserved::as_item,
    ignores_case: true,
    longest_name: 63,
    // The rest is room for a number, or for `_eval_prepared_batch`.
    longest_stem: 42,
    subscripts: |indices| format!("({})", listed(indices.iter().map(|index| index + 1))),
    declare,
    part_size: 100,
    whole_size: 500,
    fuses: false,
    refuses_bad_constants: true,
    // `merge` may evaluate both its values.
    branches: Branches::Apart,
    lanes: Some(Lanes {
        exact: "abs sqrt",
        // Those that a compiler may take from its library of vector functions.
        approximate: "acos acosh asin asinh atan atan2 atanh cos cosh erf erfc exp hypot log log10 pow sin sinh tan tanh",
        calls_to_divide: false,
        stack_bytes: 32 << 10,
    }),
};

/// An array that C can share is not empty.
fn declare(scope: Scope, field: &Declared) -> Scope {
    let lengths = listed(field.shape.iter().map(|&length| length.max(1)));
    scope.with("array.dimensions", if lengths.is_empty() { lengths } else { format!("({lengths})") })
}
