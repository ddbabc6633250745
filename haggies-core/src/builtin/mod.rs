//! The built-in targets. Each is an ordinary configuration and template; the code here settles what the inputs and
//! outputs are, and describes them to the template.

mod config;
mod functions;
mod interface;
mod parts;
mod powers;
mod range;
mod reserved;
mod scope;
mod spelling;
mod vocabulary;

pub(crate) use config::config;
pub(crate) use interface::Interface;
pub(crate) use range::check_constants;
pub(crate) use scope::plain_scope;

use crate::job::Language;

/// The Rust module that calls generated C or Fortran.
pub(crate) const LINK_TEMPLATE: &str =
    concat!(include_str!("templates/records.rs.out"), include_str!("templates/link.rs.out"));

/// prettyplease lays out no more than this. Unoptimised it is slow, and nobody reads a larger module.
const MAX_FORMATTED_BYTES: usize = 48 << 10;

const END_OF_HEADER: &[u8] = b"/* The header ends here. */\n";

pub(crate) fn template(language: Language) -> &'static str {
    match language {
        Language::Rust => concat!(
            include_str!("templates/records.rs.out"),
            include_str!("templates/eval.rs.out"),
            include_str!("templates/batch.rs.out"),
        ),
        Language::C => include_str!("templates/c.out"),
        Language::Fortran => include_str!("templates/fortran.out"),
        Language::Python => include_str!("templates/python.out"),
    }
}

/// Lays out a small module, unless that would lose comments. Text that is not Rust stays for the compiler to explain.
pub(crate) fn format_rust(text: Vec<u8>) -> Vec<u8> {
    let small = std::str::from_utf8(&text).ok().filter(|text| text.len() <= MAX_FORMATTED_BYTES);
    let has_comment = |text: &&str| text.contains("/*") || text.replace("///", "").contains("//");
    match small.filter(|text| !has_comment(text)).and_then(|text| syn::parse_file(text).ok()) {
        Some(file) => prettyplease::unparse(&file).into_bytes(),
        None => text,
    }
}

/// The declarations with which generated C starts, if the template marks their end.
pub(crate) fn c_header(text: &[u8]) -> Option<&[u8]> {
    text.windows(END_OF_HEADER.len()).position(|window| window == END_OF_HEADER).map(|end| &text[..end])
}
