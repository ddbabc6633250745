//! The `cargo::` lines, and the variables that Cargo sets.

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};

pub fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

pub fn num_jobs() -> Option<usize> {
    env::var("NUM_JOBS").ok()?.parse().ok().filter(|&jobs| jobs > 0)
}

/// Cargo has no escapes: it reads lines of UTF-8, and trims them.
fn fits_a_line(text: &str) -> bool {
    !text.contains(char::is_control) && text.trim() == text
}

pub fn is_build_script() -> bool {
    out_dir().is_some()
}

pub fn instruct(key: &str, value: &str) {
    if is_build_script() && !value.contains(char::is_control) {
        let _ = writeln!(std::io::stdout(), "cargo::{key}={value}");
    }
}

pub fn watch_file(path: &Path) {
    // What the script has just written would count as changed on every build.
    if !out_dir().is_some_and(|out_dir| path.starts_with(out_dir)) {
        instruct("rerun-if-changed", watchable(path));
    }
}

/// The path, or else the nearest folder above it that a line can name.
fn watchable(path: &Path) -> &str {
    path.ancestors().filter_map(Path::to_str).find(|text| !text.is_empty() && fits_a_line(text)).unwrap_or(".")
}

pub fn watch_variable(name: &str) {
    if !name.is_empty() {
        instruct("rerun-if-env-changed", name);
    }
}

pub fn warn(message: &str) {
    if is_build_script() {
        message.lines().for_each(|line| instruct("warning", &line.replace(char::is_control, " ")));
    } else {
        let _ = writeln!(std::io::stderr(), "warning: {message}");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_that_would_break_the_line_gives_way_to_its_folder() {
        assert_eq!(watchable(Path::new("expr/a b.txt")), "expr/a b.txt");
        assert_eq!(watchable(Path::new("expr/a\ncargo::rustc-cfg=x")), "expr");
        assert_eq!(watchable(Path::new("expr/trailing ")), "expr");
        assert_eq!(watchable(Path::new("a\rb/c.txt")), ".");
    }
}
