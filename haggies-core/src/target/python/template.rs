//! The template of the Python target, and the source files that it includes.

use std::sync::LazyLock;

use super::support;
use crate::target::compose::{compose, helper, paragraphs, templates, words};

const TEMPLATES: &[(&str, &str)] =
    templates!["both-stages.py.out", "eval.py.out", "instructions.py.out", "module.py.out", "sparse.py.out"];

pub(super) fn template() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| compose("module.py.out", TEMPLATES, source));
    &TEXT
}

fn source(name: &str) -> String {
    match name {
        "support/*" => support::FILES.iter().copied().map(helpers).collect(),
        "library/arrays.py" => helpers(include_str!("library/arrays.py")),
        _ => unreachable!("a built-in template includes {name}"),
    }
}

fn helpers(source: &str) -> String {
    let block = |paragraph: String| Some(helper(defined(&paragraph)?, &format!("\n\n{paragraph}")));
    paragraphs(source, 0).into_iter().filter_map(block).collect()
}

/// The name that a statement defines. All that are shipped start with an underscore.
fn defined(statement: &str) -> Option<&str> {
    let head = statement.lines().find(|line| !line.starts_with(['#', '@']))?;
    let name = words(head).find(|word| !["def", "class"].contains(word))?;
    name.starts_with('_').then_some(name)
}
