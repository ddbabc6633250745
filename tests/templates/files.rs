//! Includes, encodings, and what a template tells a build system.

use crate::common::Folder;
use crate::{job, run};

#[test]
fn an_error_shows_the_chain_of_includes() {
    for inner in ["\n\n  [% missing %]", "\n\n  [% @else %]"] {
        let folder = Folder::with(&[("outer.inc", "\n[% include file=inner.inc %]"), ("inner.inc", inner)]);
        let error = run(&job("text [% include file=outer.inc %]", folder.path())).unwrap_err();
        assert!(error.to_string().contains("inner.inc:3:6"), "{error}");
        assert_eq!(error.diagnostics()[0].notes, ["included from outer.inc:2:4", "included from t.out:1:9"]);
    }
}

#[test]
fn a_long_chain_is_shown_by_its_ends() {
    let folder = Folder::with(&[("self.inc", "[% include file=self.inc %]")]);
    let error = run(&job("[% include file=self.inc %]", folder.path())).unwrap_err();
    let notes = &error.diagnostics()[0].notes;
    assert_eq!(
        (notes.len(), &*notes[5], &*notes[10]),
        (11, "... through 190 more includes", "included from t.out:1:4")
    );
}

#[test]
fn files_and_environment_variables_that_were_read_are_reported() {
    let folder = Folder::with(&[("a.inc", "[% @with env file=b.txt %][% @end @with %]"), ("b.txt", "")]);
    let template = "[% include file=a.inc %][% include file=a.inc %][% e.BEFORE default %][% @with os prefix=e. %]
        [% e.PATH %][% eval expression=\"=e.UNSET\" %][% @with env e.OWN %][% e.OWN %][% @end @with %][% @end @with %]";
    let generated = run(&job(template, folder.path())).unwrap();
    assert_eq!(generated.files_read, ["a.inc", "b.txt"].map(|name| folder.path().join(name)));
    assert_eq!(generated.environment_read, ["PATH", "UNSET"]);
}

#[test]
fn a_template_may_be_saved_in_other_encodings() {
    let folder = Folder::new();
    let marked = "\u{FEFF}é[% LINE\r\nformat=\"ü%s\" %]\r\n";
    for bytes in [marked.into(), marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()] {
        assert_eq!(run(&job(bytes, folder.path())).unwrap().text, "éü1\r\n".as_bytes());
    }
    assert_eq!(run(&job(*b"\xE9[% ' caf\xE9 %]", folder.path())).unwrap().text, b"\xE9");
    assert!(run(&job(*b"[% caf\xE9 %]", folder.path())).unwrap_err().to_string().contains("save the file as UTF-8"));
}
