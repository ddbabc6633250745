//! Runs the `.case` files, which record the behaviour of haggies 1.1.
//!
//! A case is a comment and then sections, each opened by `-- NAME --`:
//!
//! | Section | Content |
//! |---|---|
//! | `run` | a bash script, run in a folder that holds the other sections as files |
//! | `stdout` | what it must print |
//! | `fails` | instead: it must fail, with each of these lines in its standard error |
//!
//! A comment line that starts with `differs:` marks a case where 1.1 has a fault or lacks the feature.

#[path = "../common/mod.rs"]
mod common;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use common::{Folder, REPOSITORY, require};

/// What scripts may call that a machine with Rust need not have.
const TOOLS: [&str; 6] = ["awk", "bc", "cc", "gcc", "gfortran", "python3"];

fn sections(text: &str) -> BTreeMap<&str, String> {
    let (mut sections, mut current) = (BTreeMap::new(), "");
    for line in text.split_inclusive('\n') {
        match line.strip_prefix("-- ").and_then(|rest| rest.strip_suffix(" --\n")).filter(|name| !name.contains(' ')) {
            Some(name) => {
                current = name;
                sections.insert(name, String::new());
            }
            None => sections.get_mut(current).into_iter().for_each(|text| text.push_str(line)),
        }
    }
    sections
}

/// Why the case fails, if it does.
fn fault(case: &Path) -> Option<String> {
    let text = fs::read_to_string(case).unwrap();
    let mut sections = sections(&text);
    let [script, stdout, fails] = ["run", "stdout", "fails"].map(|name| sections.remove(name));
    let script = script.unwrap();
    let is_called = |tool: &&str| script.split(|it: char| !it.is_alphanumeric()).any(|word| word == *tool);
    if !TOOLS.into_iter().filter(is_called).all(require) {
        return None;
    }
    let folder = Folder::new();
    sections.iter().for_each(|(name, content)| folder.write(name, content));
    let outcome = folder.shell(&script);
    let without_last_newline = |text: &str| text.strip_suffix('\n').unwrap_or(text).to_owned();
    let passes = match fails {
        Some(lines) => outcome.status == Some(1) && lines.lines().all(|line| outcome.stderr.contains(line)),
        None => {
            outcome.status == Some(0) && without_last_newline(&outcome.stdout) == without_last_newline(&stdout.unwrap())
        }
    };
    (!passes).then(|| format!("{}: status {:?}\n{}{}", case.display(), outcome.status, outcome.stdout, outcome.stderr))
}

fn run_topic(topic: &str) {
    let entries = fs::read_dir(Path::new(REPOSITORY).join("tests/conformance").join(topic)).unwrap();
    let mut cases: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    cases.sort();
    assert!(!cases.is_empty());
    if require("bash") {
        let faults: Vec<_> = cases.iter().filter_map(|case| fault(case)).collect();
        assert!(faults.is_empty(), "{} of {} cases failed\n\n{}", faults.len(), cases.len(), faults.join("\n"));
    }
}

macro_rules! topics {
    ($($topic:ident),*) => {
        $(
            #[test]
            fn $topic() {
                run_topic(stringify!($topic));
            }
        )*
    };
}

topics!(brackets, calculator, cli, config, expressions, languages, templates, types);
