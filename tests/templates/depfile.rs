//! Make reads each name in a depfile as the one file that it is.
#![cfg(unix)]

use crate::common::{Folder, require};

const NAMES: [&str; 17] = [
    "a[1].txt",
    "a*.txt",
    "a?.txt",
    "a%.txt",
    "a%[1].txt",
    "a(1).txt",
    "a (1) b.txt",
    "a&",
    "~root",
    "./~root",
    "define",
    r"a\[1].txt",
    r"a\ b[1].txt",
    r"a\%",
    "a:b#c$d",
    "[d]/a.txt",
    "a{1}'\"",
];

/// `a1.txt` is what the wildcards would match.
const SCRIPT: &str = r#"
    status() { make -q "$1" && echo current || echo "stale $?"; }
    name=$(cat name); mkdir -p '[d]'
    echo 'y = x;' | tee a1.txt > "$name"
    haggies --emit python -o 'o%[1]' --depfile o.d "$name"
    touch -d '-3 hours' "$name"; touch -d '-2 hours' o%*; status 'o%[1]'
    touch "$name"; status 'o%[1]'
    rm "$name"; make -s 'o%[1]'
"#;

#[test]
fn make_watches_files_with_any_name() {
    if !require("make") {
        return;
    }
    for name in NAMES {
        let folder = Folder::with(&[("name", name), ("Makefile", "o\\%[1]:\n\t@echo made\n-include o.d\n")]);
        assert_eq!(folder.shell(SCRIPT).success(), "current\nstale 1\nmade\n", "{name}");
    }
}
