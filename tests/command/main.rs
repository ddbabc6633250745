//! The command line as its users meet it, and the samples in the manual.

#[path = "../common/mod.rs"]
mod common;

mod manual;
mod options;
#[cfg(unix)]
mod output;

use common::Folder;

const CONFIG: &str = "@language form -> c;
@type R = \"double\";
@coerce @int -> R = \"%s.0\"; @int/@int -> R = \"%s.0/%s.0\";
@operator R * R -> R;
@define ... : R;
";

/// A folder with a small job: `c.in`, `e.txt`, and `t.out`, which includes `part.out`.
fn job() -> Folder {
    let part = "[% @for instructions %][% $_ %] = [% expression %];\n[% @end @for %]";
    Folder::with(&[
        ("c.in", CONFIG),
        ("e.txt", "y = a*b;"),
        ("t.out", "[% include file=part.out %]"),
        ("part.out", part),
    ])
}
