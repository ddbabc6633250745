//! The C target.

pub(super) mod config;
pub(super) mod reserved;

pub(super) const TEMPLATE: &str = include_str!("templates/c.out");

const END_OF_HEADER: &[u8] = b"/* The header ends here. */\n";

/// The declarations with which generated C starts, if the template marks their end.
pub(super) fn header(text: &[u8]) -> Option<&[u8]> {
    text.windows(END_OF_HEADER.len()).position(|window| window == END_OF_HEADER).map(|end| &text[..end])
}
