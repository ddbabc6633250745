//! What cannot have machine code, and what should.

use crate::common::Folder;

#[test]
fn each_refusal_says_why() {
    let folder = Folder::with(&[
        ("k.txt", "y = x*x + v;"),
        ("own.in", "@type spinor = \"Spinor\";\n@define v : spinor;\n@coerce real -> spinor = \"lift(%s)\";"),
        ("own.out", "[% @for instructions %][% $_ %] = [% expression %][% @end @for %]"),
    ]);
    for (flags, message) in [
        ("--emit python", "`native` goes with Rust, C and Fortran"),
        ("--emit rust --scalar generic", "only made for single and double precision"),
        ("--emit c --scalar f128", "only made for single and double precision"),
        ("--emit c -c own.in", "cannot be made for the type `spinor`"),
        ("--emit c -t own.out", "the template has no place for the machine code"),
    ] {
        let error = folder.haggies(&format!("--native {flags} k.txt")).failure();
        assert!(error.contains(message), "{flags}: {error}");
    }
}

#[test]
fn a_large_job_gets_a_hint() {
    let folder = Folder::with(&[("k.txt", &format!("y = {}x;", "x*x0 + x1*x + ".repeat(25_000)))]);
    assert!(folder.haggies("--emit c -O0 k.txt").stderr.contains("with `--native` it needs seconds"));
}
