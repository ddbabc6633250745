//! The C target.

pub(super) mod config;
mod reserved;
mod support;
mod template;

use super::description::{Description, Lanes, bracketed};
use super::fields::Declared;
use crate::schedule::Branches;
use crate::template::Scope;

pub(super) const DESCRIPTION: Description = Description {
    template: template::template,
    is_reserved_field: reserved::as_field,
    // It is only ever a prefix.
    is_reserved_item: |_| false,
    ignores_case: false,
    longest_name: usize::MAX,
    longest_stem: usize::MAX,
    subscripts: bracketed,
    declare,
    part_size: 100,
    whole_size: 500,
    fuses: true,
    refuses_bad_constants: false,
    branches: Branches::Costly,
    lanes: Some(Lanes {
        exact: "abs fma",
        // A root is among them since `errno` keeps compilers from vectorising it. It is exact all the same.
        approximate: "acos asin atan atan2 cbrt cos cosh exp expm1 log log10 log1p log2 pow sin sinh sqrt tan tanh",
        calls_to_divide: false,
        stack_bytes: 32 << 10,
    }),
};

/// C has no empty arrays.
fn declare(scope: Scope, field: &Declared) -> Scope {
    scope.with("array.dimensions", bracketed(&Vec::from_iter(field.shape.iter().map(|&length| length.max(1)))))
}

const END_OF_HEADER: &[u8] = b"/* The header ends here. */";

/// The declarations with which generated C starts, if the template marks their end.
pub(super) fn header(text: &[u8]) -> Option<&[u8]> {
    let is_mark = |window: &[u8]| window.starts_with(END_OF_HEADER) && matches!(window.last(), Some(b'\r' | b'\n'));
    text.windows(END_OF_HEADER.len() + 1).position(is_mark).map(|end| &text[..end])
}
