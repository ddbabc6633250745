//! The Rust target.

pub(super) mod config;
mod declare;
mod reserved;
mod support;
mod template;

pub(super) use self::template::link_template;
use super::description::{Description, Lanes, bracketed};
use crate::schedule::Branches;

pub(super) const DESCRIPTION: Description = Description {
    template: template::template,
    is_reserved_field: reserved::is_reserved,
    is_reserved_item: reserved::is_reserved,
    ignores_case: false,
    longest_name: usize::MAX,
    longest_stem: usize::MAX,
    subscripts: bracketed,
    declare: declare::variables,
    part_size: 100,
    // Safe code must clear the scratch space, so Rust splits later than the others.
    whole_size: 1500,
    fuses: true,
    refuses_bad_constants: false,
    branches: Branches::Costly,
    lanes: Some(Lanes {
        exact: "abs fma sqrt",
        approximate: "acos asin atan atan2 cbrt cos cosh exp expm1 log log10 log1p log2 pow sin sinh tan tanh",
        calls_to_divide: true,
        // A quarter of this with NEON, where small stacks are found.
        stack_bytes: 256 << 10,
    }),
};
