//! The parsers are checked in, so that users need not build `lalrpop`. After a change to a grammar, run
//!
//! ```text
//! UPDATE_PARSERS=1 cargo test -p haggies-grammars
//! ```
#![cfg(test)]

use std::path::Path;
use std::{env, fs, process};

fn check(folder: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../haggies-core/src").join(folder);
    let scratch = env::temp_dir().join(format!("haggies-{}-{}", folder.file_name().unwrap().display(), process::id()));
    fs::create_dir_all(&scratch).unwrap();
    let grammar = fs::read_to_string(folder.join("grammar.lalrpop")).unwrap().replace("\r\n", "\n");
    fs::write(scratch.join("grammar.lalrpop"), grammar).unwrap();
    lalrpop::Configuration::new().emit_whitespace(false).process_file(scratch.join("grammar.lalrpop")).unwrap();
    let generated = fs::read_to_string(scratch.join("grammar.rs")).unwrap();
    fs::remove_dir_all(&scratch).unwrap();

    let parser = folder.join("grammar.rs");
    if env::var_os("UPDATE_PARSERS").is_some() {
        fs::write(&parser, &generated).unwrap();
    }
    let fresh = fs::read_to_string(&parser).unwrap().lines().eq(generated.lines());
    assert!(fresh, "{} is stale: run UPDATE_PARSERS=1 cargo test -p haggies-grammars", parser.display());
}

#[test]
fn the_configuration_parser_is_fresh() {
    check("config");
}

#[test]
fn the_expression_parser_is_fresh() {
    check("read");
}
