//! The macro's file form in a crate whose files change.

use crate::{KERNEL, cargo, complaint, consumer, program};

#[test]
fn an_edit_causes_a_rebuild_and_a_fault_shows_its_line() {
    let main = r#"haggies_macros::haggies!(input = "expr/kernel.txt", template = "t.out");
        println!("{NAMES}");"#;
    let folder = consumer(
        "edited",
        &[
            ("src/main.rs", &program(&[], main)),
            ("expr/kernel.txt", KERNEL),
            ("t.out", "const NAMES: &str = \"[% include file=part.out %]\";"),
            ("part.out", "[% @for outputs %]o[% @end @for %]"),
        ],
    );
    assert_eq!(cargo(&folder, "run").success(), "oo\n");
    folder.write("expr/kernel.txt", "y = x;");
    assert_eq!(cargo(&folder, "run").success(), "o\n");
    folder.write("part.out", "included");
    assert_eq!(cargo(&folder, "run").success(), "included\n");

    folder.write("part.out", "\"");
    assert!(complaint(cargo(&folder, "run")).contains("the generated text is not Rust"));
    folder.write("expr/kernel.txt", "y = x;\nz = y + * 2;");
    let error = complaint(cargo(&folder, "run"));
    assert!(
        ["expr/kernel.txt:2:9", "2 | z = y + * 2;", "src/main.rs:3:34"].iter().all(|part| error.contains(part)),
        "{error}"
    );
    std::fs::remove_file(folder.path().join("expr/kernel.txt")).unwrap();
    assert!(complaint(cargo(&folder, "run")).contains("cannot read"));
}
