//! Never wrong code, never a crash: random jobs, rounding errors and limits.

#[path = "../common/mod.rs"]
mod common;
mod limits;
mod properties;

use common::{Folder, require};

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
