//! Runs each page of the manual from top to bottom in an empty folder.
//!
//! A fence such as `` ```text file=NAME `` is written to NAME. A `` ```console `` fence holds `$ command` lines, each
//! followed by all that it prints, where `...` stands for any lines. A command goes on after a line that ends in `\`.
//! In a `Cargo.toml`, `../haggies` is this checkout.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{Folder, REPOSITORY, require, require_python};

/// What samples may call that a machine with Rust need not have.
const TOOLS: [&str; 12] =
    ["bc", "cc", "form", "g++", "gcc", "gfortran", "gnatmake", "java", "javac", "make", "python3", "sbcl"];
const PYTHON_MODULES: [&str; 3] = ["mpmath", "numpy", "sympy"];

/// Each fence's first line, without the backticks, and its content.
fn fences(page: &str) -> Vec<(&str, Vec<&str>)> {
    let (mut lines, mut fences) = (page.lines(), Vec::new());
    while let Some(opening) = lines.find(|line| line.starts_with("```")) {
        let info = opening.trim_start_matches('`');
        let closing = &opening[..opening.len() - info.len()];
        fences.push((info, lines.by_ref().take_while(|&line| line != closing).collect()));
    }
    fences
}

fn commands<'a>(lines: &[&'a str]) -> Vec<(String, Vec<&'a str>)> {
    let mut commands: Vec<(String, Vec<&str>)> = Vec::new();
    for &line in lines {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (_, Some((command, _))) if command.ends_with('\\') => command.extend(["\n", line]),
            (Some(command), _) => commands.push((command.into(), Vec::new())),
            (None, Some((_, output))) => output.push(line),
            (None, None) => panic!("`{line}` comes before any command"),
        }
    }
    commands
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        ([first, rest @ ..], [line, others @ ..]) => first.trim_end() == line.trim_end() && matches(rest, others),
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn has_what_it_needs(page: &str) -> bool {
    let samples = fences(page).into_iter().filter(|(info, _)| *info == "console" || info.contains(" file="));
    let lines = samples
        .flat_map(|(info, lines)| lines.into_iter().filter(move |line| info != "console" || line.starts_with("$ ")));
    let words: Vec<&str> = lines.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '+')).collect();
    // `form` is also the name of a syntax.
    let is_called = |tool: &&str| if *tool == "form" { page.contains("\n$ form ") } else { words.contains(tool) };
    TOOLS.into_iter().filter(is_called).all(require)
        && (!words.contains(&"Fortran") || !words.contains(&"link") || require("gfortran"))
        && PYTHON_MODULES.into_iter().filter(is_called).all(require_python)
}

/// The macro turns on features of the core's dependencies. With it in every sample's build, though out of the
/// sample's reach, they can all share one compilation of the core.
fn manifest(sample: &str) -> String {
    let unused = "[target.'cfg(all())'.build-dependencies]\nhaggies-macros.path = \"../haggies/haggies-macros\"\n";
    format!("{sample}{unused}").replace("\"../haggies", &format!("\"{}", REPOSITORY.escape_default()))
}

/// The first sample that goes wrong.
fn fault(path: &Path) -> Option<String> {
    let page = fs::read_to_string(path).unwrap();
    if !has_what_it_needs(&page) {
        return None;
    }
    let folder = Folder::new();
    for (info, lines) in fences(&page) {
        if let Some((_, name)) = info.split_once(" file=") {
            let text = lines.join("\n") + "\n";
            if name.ends_with("Cargo.toml") {
                folder.write_manifest(name, &manifest(&text));
            } else {
                folder.write(name, text);
            }
        } else if info == "console" {
            for (command, expected) in commands(&lines) {
                let outcome = folder.shell(&format!("exec 2>&1; set +eo pipefail\n{command}"));
                let shows_failure = outcome.stdout.contains("error");
                let printed: Vec<_> = outcome.stdout.lines().collect();
                let is_expected =
                    outcome.status == Some(0) || (shows_failure && expected.iter().any(|it| it.contains("error")));
                if !is_expected || !matches(&expected, &printed) {
                    return Some(format!(
                        "{}: status {:?}\n$ {command}\n{}",
                        path.display(),
                        outcome.status,
                        outcome.stdout
                    ));
                }
            }
        }
    }
    None
}

/// With `PAGE` set, only the pages whose name holds it.
#[test]
fn samples_work() {
    let mut pending = vec![Path::new(REPOSITORY).join("docs"), Path::new(REPOSITORY).join("README.md")];
    let mut pages: Vec<PathBuf> = Vec::new();
    while let Some(path) = pending.pop() {
        pending.extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        pages.extend(Some(path).filter(|path| path.is_file() && path.extension().is_some_and(|ending| ending == "md")));
    }
    let wanted = std::env::var("PAGE").unwrap_or_default();
    pages.retain(|page| page.file_name().unwrap().to_string_lossy().contains(&wanted));
    pages.sort();
    assert!(!pages.is_empty());
    if require("bash") {
        let faults: Vec<_> = pages.iter().filter_map(|page| fault(page)).collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}

#[test]
fn a_sample_must_match_line_for_line() {
    assert!(matches(&["a", "...", "d"], &["a", "b", "c", "d"]) && matches(&["..."], &[]));
    assert!(!matches(&["a"], &["a", "b"]) && !matches(&["...", "d"], &["d", "e"]));
}

#[test]
fn the_man_page_is_fresh() {
    let stored = fs::read_to_string(Path::new(REPOSITORY).join("docs/haggies.1")).unwrap();
    let printed = Folder::new().haggies("--print-man-page").success();
    assert!(stored == printed, "run `cargo run -- --print-man-page > docs/haggies.1`");
}

#[test]
fn the_manual_lists_every_option() {
    let page = fs::read_to_string(Path::new(REPOSITORY).join("docs/options.md")).unwrap();
    for setting in haggies_core::SETTINGS {
        assert!(page.contains(&format!("| `{}` |", setting.name)), "{}", setting.name);
    }
}
