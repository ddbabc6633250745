//! The Rust target.

pub(super) mod config;
pub(super) mod reserved;

pub(super) const TEMPLATE: &str = concat!(
    include_str!("templates/records.rs.out"),
    include_str!("templates/eval.rs.out"),
    include_str!("templates/batch.rs.out")
);

/// The Rust module that calls generated C or Fortran.
pub(super) const LINK_TEMPLATE: &str =
    concat!(include_str!("templates/records.rs.out"), include_str!("templates/link.rs.out"));

/// prettyplease lays out no more than this. Unoptimised it is slow, and nobody reads a larger module.
const MAX_FORMATTED_BYTES: usize = 48 << 10;

/// Lays out a small module, unless that would lose comments. Text that is not Rust stays for the compiler to explain.
pub(super) fn format(text: Vec<u8>) -> Vec<u8> {
    let small = std::str::from_utf8(&text).ok().filter(|text| text.len() <= MAX_FORMATTED_BYTES);
    let has_comment = |text: &&str| text.contains("/*") || text.replace("///", "").contains("//");
    match small.filter(|text| !has_comment(text)).and_then(|text| syn::parse_file(text).ok()) {
        Some(file) => prettyplease::unparse(&file).into_bytes(),
        None => text,
    }
}
