//! The templates of the Rust target, and the source files that they include.

use std::sync::LazyLock;

use super::support;
use crate::target::compose::{compose, helper, paragraphs, replace_word, templates, words};

const TEMPLATES: &[(&str, &str)] = templates![
    "assignment.rs.out",
    "batch.rs.out",
    "batch-functions.rs.out",
    "blocks.rs.out",
    "both-stages.rs.out",
    "columns.rs.out",
    "count.rs.out",
    "eval.rs.out",
    "instructions.rs.out",
    "lanes.rs.out",
    "link.rs.out",
    "link-batch.rs.out",
    "link-calls.rs.out",
    "link-functions.rs.out",
    "link-records.rs.out",
    "module.rs.out",
    "one-lane.rs.out",
    "parts.rs.out",
    "points.rs.out",
    "records.rs.out",
    "runs.rs.out",
    "scalar.rs.out",
    "sparse.rs.out",
    "table.rs.out",
    "vectors.rs.out",
];

pub(super) fn template() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| compose("module.rs.out", TEMPLATES, source));
    &TEXT
}

/// The module that calls generated C or Fortran.
pub(in crate::target) fn link_template() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| compose("link.rs.out", TEMPLATES, source));
    &TEXT
}

fn source(name: &str) -> String {
    let text = match name {
        "support/*" => support::FILES.iter().copied().map(helpers).collect(),
        "support/libm.rs" => whole(support::LIBM),
        "library/arrays.rs" => helpers(include_str!("library/arrays.rs")),
        "library/columns.rs" => helpers(include_str!("library/columns.rs")),
        "library/double.rs" => whole(include_str!("library/double.rs")),
        "library/functions.rs" => helpers(include_str!("library/functions.rs")),
        "library/moves.rs" => whole(include_str!("library/moves.rs")),
        "library/on_heap.rs" => whole(include_str!("library/on_heap.rs")),
        "library/on_stack.rs" => whole(include_str!("library/on_stack.rs")),
        "library/packing.rs" => whole(include_str!("library/packing.rs")),
        "library/pairs.rs" => whole(include_str!("library/pairs.rs")),
        "library/processor.rs" => helpers(include_str!("library/processor.rs")),
        "library/reals.rs" => whole(include_str!("library/reals.rs")),
        "library/register.rs" => whole(include_str!("library/register.rs")),
        "library/single.rs" => whole(include_str!("library/single.rs")),
        _ if name.starts_with("native") => return crate::target::native::source(name),
        _ => unreachable!("a built-in template includes {name}"),
    };
    replace_word(&text, "Real", "[% real %]")
}

fn whole(source: &str) -> String {
    let is_shipped = |paragraph: &String| !paragraph.starts_with("//!") && !paragraph.starts_with("use super::");
    paragraphs(source, 0).into_iter().filter(is_shipped).map(|paragraph| format!("\n{paragraph}")).collect()
}

fn helpers(source: &str) -> String {
    let block = |paragraph: String| Some(helper(defined(&paragraph)?, &format!("\n{paragraph}")));
    paragraphs(source, 0).into_iter().filter_map(block).collect()
}

/// The name that an item defines, unless it only stands in for one of the module's. A macro defines its first argument.
fn defined(item: &str) -> Option<&str> {
    const KEYWORDS: [&str; 12] =
        ["pub", "unsafe", "extern", "crate", "const", "static", "fn", "struct", "enum", "type", "trait", "impl"];
    let head = item.lines().find(|line| line.starts_with(char::is_alphabetic))?;
    if let Some((_, arguments)) = head.split_once('!').filter(|(name, _)| !name.contains(' ')) {
        return words(arguments).next();
    }
    let mut words = words(head).peekable();
    let first = words.next_if(|word| KEYWORDS.contains(word))?;
    let name = if first == "impl" { words.next_back() } else { words.find(|word| !KEYWORDS.contains(word)) };
    name.filter(|name| !["Real", "Complex"].contains(name))
}
