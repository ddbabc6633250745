//! The rule for tools that may be missing.
#![allow(dead_code, reason = "each test binary uses only some of this")]

use std::env;
use std::io::Write;
use std::process::Command;

/// Whether `tool` is on the `PATH`. If not, the test should return; when `CI` is set it fails instead.
pub fn require(tool: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    let file = format!("{tool}{}", env::consts::EXE_SUFFIX);
    require_that(env::split_paths(&path).any(|folder| folder.join(&file).is_file()), tool)
}

/// As [`require`], for a module of `python3`.
pub fn require_python(module: &str) -> bool {
    let import = Command::new("python3").args(["-c", &format!("import {module}")]).output();
    require_that(import.is_ok_and(|output| output.status.success()), &format!("the Python module {module}"))
}

/// As [`require`], for anything else.
pub fn require_that(is_present: bool, what: &str) -> bool {
    if !is_present {
        assert!(env::var_os("CI").is_none(), "{what} is missing, and CI must not skip tests");
        // The harness would swallow `eprintln!`.
        let test = std::thread::current();
        let _ = writeln!(std::io::stderr(), "skipped (part of) {}: {what} is missing", test.name().unwrap_or("a test"));
    }
    is_present
}
