//! Never wrong code, never a crash: random jobs, rounding errors and limits.

#[path = "../common/mod.rs"]
mod common;
mod limits;
mod properties;

use common::{Folder, require, require_python};

/// With `--nocapture` this prints the table in docs/accuracy.md.
#[test]
fn accuracy_is_that_of_the_input_as_written() {
    if require("python3") {
        print!(
            "{}",
            Folder::with(&[("accuracy.py", include_str!("accuracy.py"))]).run("python3", "accuracy.py").success()
        );
    }
}

/// `floating.py FIRST END` tries other seeds than the usual ones.
#[test]
fn where_the_input_as_written_works_so_does_the_code() {
    if require("gcc") && require_python("mpmath") {
        Folder::with(&[("floating.py", include_str!("floating.py"))]).run("python3", "floating.py").success();
    }
}
