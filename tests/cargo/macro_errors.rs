//! The macro's errors are at the offending token. `UPDATE_ERRORS=1` stores what the compiler says now.

use std::fs;

use crate::common::REPOSITORY;
use crate::{cargo, complaint, consumer};

#[test]
fn each_error_has_its_text_and_place() {
    for name in ["body", "keys", "signature"] {
        let [source, stored] = ["rs", "stderr"].map(|ending| format!("{REPOSITORY}/tests/cargo/ui/{name}.{ending}"));
        let (path, text) = (format!("src/bin/{name}.rs"), fs::read_to_string(source).unwrap());
        let files = [(&*path, &*text), ("build.rs", "fn main() {}")];
        let said = complaint(cargo(&consumer("faulty", &files), "build --quiet"));
        let errors = said[..said.rfind("error: could not compile").unwrap()].trim_end();
        if std::env::var_os("UPDATE_ERRORS").is_some() {
            fs::write(&stored, format!("{errors}\n")).unwrap();
        }
        assert_eq!(errors, fs::read_to_string(stored).unwrap().trim_end(), "{name}");
    }
}
