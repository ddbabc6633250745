//! The template of the Fortran target, and the source files that it includes.

use std::sync::LazyLock;

use super::support;
use crate::target::compose::{compose, helper, paragraphs, templates, words};

const TEMPLATES: &[(&str, &str)] = templates![
    "all-lanes.f90.out",
    "allocate.f90.out",
    "assignment.f90.out",
    "batch.f90.out",
    "both-stages.f90.out",
    "columns.f90.out",
    "each-lane.f90.out",
    "eval.f90.out",
    "externals.f90.out",
    "instructions.f90.out",
    "lanes.f90.out",
    "module.f90.out",
    "sparse.f90.out",
    "types.f90.out",
];

pub(super) fn template() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| compose("module.f90.out", TEMPLATES, source));
    &TEXT
}

/// A source file is one module, whose two halves go to those of the generated one.
fn source(name: &str) -> String {
    let half = match name {
        "support/*:declarations" => 0,
        "support/*:procedures" => 1,
        _ if name.starts_with("native") => return crate::target::native::source(name),
        _ => unreachable!("a built-in template includes {name}"),
    };
    let halves = support::FILES.iter().filter_map(|file| file.splitn(2, "\ncontains").nth(half));
    let block = |paragraph: String| Some(helper(defined(&paragraph)?, &format!("\n{paragraph}")));
    halves.flat_map(|half| paragraphs(half, 2)).filter_map(block).collect()
}

/// The name of a procedure, also in an interface, or of a constant.
fn defined(item: &str) -> Option<&str> {
    let head = item.lines().find(|line| !line.starts_with('!') && *line != "interface")?;
    match head.split_once("::") {
        Some((attributes, name)) if attributes.contains("parameter") => words(name).next(),
        _ => words(head).skip_while(|word| !["function", "subroutine"].contains(word)).nth(1),
    }
}
