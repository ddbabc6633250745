//! The template of the C target, and the source files that it includes.

use std::sync::LazyLock;

use super::support;
use crate::target::compose::{compose, helper, paragraphs, replace_word, templates, words};

const TEMPLATES: &[(&str, &str)] = templates![
    "allocate.c.out",
    "assignment.c.out",
    "batch.c.out",
    "both-stages.c.out",
    "columns.c.out",
    "each-lane.c.out",
    "eval.c.out",
    "header.h.out",
    "includes.c.out",
    "instructions.c.out",
    "lanes.c.out",
    "module.c.out",
    "runs.c.out",
    "sparse.c.out",
];

/// What a source file defines in order to compile by itself, and what the template has in its place.
const STAND_INS: [(&str, &str); 5] = [
    ("real_t", "[% real %]"),
    ("complex_t", "[% complex %]"),
    ("wide_t", "[% wide %]"),
    ("wide_complex_t", "[% wide %] _Complex"),
    ("LANES", "[% lanes %]"),
];

/// The macros that append a suffix to their argument.
const SUFFIXES: [(&str, &str); 2] = [("SUFFIXED(", "[% suffix %]"), ("WIDE(", "[% quad %]")];

pub(super) fn template() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| compose("module.c.out", TEMPLATES, source));
    &TEXT
}

fn source(name: &str) -> String {
    let mut text = match name {
        "support/*" => support::FILES.iter().copied().map(helpers).collect(),
        "library/compilers.h" => macros(include_str!("library/compilers.h")),
        "library/lanes.c" => helpers(include_str!("library/lanes.c")),
        _ if name.starts_with("native") => return crate::target::native::source(name),
        _ => unreachable!("a built-in template includes {name}"),
    };
    for (opening, suffix) in SUFFIXES {
        let mut pieces = text.split(opening);
        let first = pieces.next().unwrap_or_default().to_owned();
        text = first + &String::from_iter(pieces.map(|piece| piece.replacen(')', suffix, 1)));
    }
    STAND_INS.iter().fold(text, |text, (word, variable)| replace_word(&text, word, variable))
}

/// Each paragraph defines some macros, and has its own guard.
fn macros(source: &str) -> String {
    let block = |paragraph: String| {
        let mut names = Vec::from_iter(paragraph.split("#define ").skip(1).filter_map(|rest| words(rest).next()));
        names.sort_unstable();
        names.dedup();
        (!names.is_empty()).then(|| helper(&names.join(" "), &format!("\n{paragraph}")))
    };
    paragraphs(source, 0).into_iter().filter_map(block).collect()
}

/// Each has a guard, since one file may include several modules.
fn helpers(source: &str) -> String {
    let block = |paragraph: String| {
        let (name, has_suffix) = defined(&paragraph)?;
        let names = if has_suffix { format!("{name} {name}f {name}f128") } else { name.into() };
        let stem = name.trim_start_matches("haggies_");
        let guard = if has_suffix { format!("SUFFIXED(HAGGIES_{stem})") } else { format!("HAGGIES_{stem}") };
        Some(helper(&names, &format!("\n#ifndef {guard}\n#define {guard}\n{paragraph}#endif\n")))
    };
    paragraphs(source, 0).into_iter().filter_map(block).collect()
}

/// The name of a static function or table, and whether there is one for each precision.
fn defined(item: &str) -> Option<(&str, bool)> {
    let head = item.lines().find(|line| line.starts_with("static ") || line.starts_with("HAGGIES_"))?;
    let (before, after) = head.split_once(['(', '[', '='])?;
    match words(before).next_back()? {
        "HAGGIES_FUNCTION" | "HAGGIES_ROOTS" => Some((words(after).nth(1)?, true)),
        "SUFFIXED" => Some((words(after).next()?, true)),
        name => Some((name, false)),
    }
}
