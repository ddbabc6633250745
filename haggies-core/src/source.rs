//! The text of the files that a job reads, and places in them.

use std::ops::Range;
use std::sync::OnceLock;

use crate::error::{Diagnostic, Error, Location, Position};
use crate::id::id;

id!(
    /// A file in [`Sources`].
    FileId
);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The name, number or sign that starts at `start`. Its end is found only if it is shown.
    pub fn token(file: FileId, start: u32) -> Self {
        Self { file, start, end: start }
    }
}

const STRIDE: usize = 256;

struct File {
    name: String,
    text: String,
    /// One for every [`STRIDE`] bytes, so that many faults in a large file are located quickly.
    positions: OnceLock<Vec<Position>>,
}

/// Configuration and expression files, decoded.
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<File>,
}

impl Sources {
    /// Decodes a file's bytes and keeps the text. Every line then ends in a line feed, and bytes that are not UTF-8
    /// have become U+FFFD, which only comments may hold.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) -> Result<FileId, Error> {
        let mut text = String::from_utf8(unmark(name, bytes)?)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        if text.as_bytes().contains(&b'\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if u32::try_from(text.len()).is_err() {
            return Err(Diagnostic::new(format!("{name} is 4 GiB or larger"))
                .note("split it into several files")
                .into());
        }
        self.files.push(File { name: name.to_owned(), text, positions: OnceLock::new() });
        Ok(FileId(self.files.len() as u32 - 1))
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.files[file.index()].name
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file.index()].text
    }

    /// A diagnostic that shows the line of `span`.
    pub fn diagnostic(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        let File { name, text, positions } = &self.files[span.file.index()];
        let start = span.start as usize;
        let end = if span.end > span.start { span.end as usize } else { start + token_length(text, start) };
        let positions = positions.get_or_init(|| {
            let next = |last: &Position| Some(last.advanced(text.as_bytes(), last.offset + STRIDE));
            std::iter::successors(Some(Position::default()), next).take(text.len() / STRIDE + 1).collect()
        });
        let earlier = positions[start.min(text.len()) / STRIDE];
        Diagnostic::new(message).at(Location::after(earlier, name, text.as_bytes(), start..end))
    }
}

fn token_length(text: &str, start: usize) -> usize {
    let rest = text.get(start..).unwrap_or_default();
    match rest.find(|character: char| !character.is_alphanumeric() && character != '_') {
        Some(0) => rest.chars().next().map_or(0, char::len_utf8),
        length => length.unwrap_or(rest.len()),
    }
}

/// Drops a byte-order mark, turns marked UTF-16 into UTF-8, and refuses what is plainly not text.
pub(crate) fn unmark(name: &str, mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    let refuse = |what: &str, advice: &str| Err(Diagnostic::new(format!("{name} is {what}")).note(advice).into());
    let decode = |bytes: &[u8], unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => {
            let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
            Ok(String::from_utf16_lossy(&units).into_bytes())
        }
        _ => refuse("UTF-16 that ends within a character", "save it as UTF-8"),
    };
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => refuse("UTF-32", "save it as UTF-8"),
        [0xFF, 0xFE, ..] => decode(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => decode(&bytes[2..], u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => Ok(bytes.split_off(3)),
        [0x1F, 0x8B, ..] | [0xFD, b'7', b'z', ..] | [0x28, 0xB5, 0x2F, 0xFD, ..] | [b'P', b'K', 3, 4, ..] => {
            refuse("compressed", "unpack it first")
        }
        [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => {
            refuse("UTF-16 without a byte-order mark", "save it as UTF-8")
        }
        _ => Ok(bytes),
    }
}

/// Whether `character` only separates tokens. Pasted text brings no-break and zero-width spaces, files that were
/// joined bring byte-order marks, and old editors end a file with Ctrl-Z.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}')
}

/// The message for a character that starts no token, and what to change if it came from an editor.
fn stray_character(character: char) -> (String, Option<&'static str>) {
    let advice = match character {
        char::REPLACEMENT_CHARACTER => return ("bytes that are not UTF-8".into(), Some("save the file as UTF-8")),
        '\0' => Some("this looks like a binary file or UTF-16; save it as UTF-8 text"),
        '\u{2010}'..='\u{2015}' => Some("this is a typographic dash; write `-`"),
        '\u{2018}'..='\u{201F}' => Some("this is a typographic quotation mark; write `\"`"),
        '…' => Some("this is a typographic ellipsis; write `...`"),
        '→' => Some("write `->`"),
        '×' | '·' | '⋅' | '∗' => Some("write `*` for a product"),
        '÷' | '∕' | '⁄' => Some("write `/` for a quotient"),
        '¹' | '²' | '³' | '⁰'..='⁻' => Some("write a power as `x^2`"),
        _ => None,
    };
    let message = match character {
        '!'..='~' => format!("unexpected `{character}`"),
        _ if character.is_control() => format!("unexpected control character U+{:04X}", u32::from(character)),
        _ => format!("unexpected `{character}` (U+{:04X})", u32::from(character)),
    };
    (message, advice)
}

/// Why a lexer or a parser stopped.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub bytes: Range<usize>,
    pub message: String,
    pub advice: Option<String>,
}

impl Fault {
    pub fn new(bytes: Range<usize>, message: impl Into<String>) -> Self {
        Self { bytes, message: message.into(), advice: None }
    }

    /// At a character that starts no token.
    pub fn stray(at: usize, character: char) -> Self {
        let (message, advice) = stray_character(character);
        Self { bytes: at..at + character.len_utf8(), message, advice: advice.map(Into::into) }
    }

    pub fn advise(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    pub fn locate(self, sources: &Sources, file: FileId) -> Diagnostic {
        let span = Span { file, start: self.bytes.start as u32, end: self.bytes.end as u32 };
        self.advice.into_iter().fold(sources.diagnostic(span, self.message), Diagnostic::note)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: impl Into<Vec<u8>>) -> Result<String, String> {
        let mut sources = Sources::default();
        sources.add("e.txt", bytes.into()).map(|file| sources.text(file).to_owned()).map_err(|error| error.to_string())
    }

    #[test]
    fn marks_and_line_ends_leave_no_trace() {
        let marked = "\u{FEFF}α = 1;\r\nb = 2;\r";
        let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [marked.into(), little, big] {
            assert_eq!(decoded(bytes).unwrap(), "α = 1;\nb = 2;\n");
        }
    }

    #[test]
    fn what_cannot_be_decoded_is_named() {
        assert!(decoded(*b"y\0=\0").unwrap_err().contains("e.txt is UTF-16 without"));
        assert!(decoded(*b"\xFF\xFE\0\0y\0\0\0").unwrap_err().contains("UTF-32"));
        assert!(decoded(*b"\xFF\xFEy").unwrap_err().contains("ends within"));
        assert!(decoded(*b"\x1F\x8B\x08").unwrap_err().contains("compressed"));
    }

    #[test]
    fn a_token_span_covers_the_word() {
        let mut sources = Sources::default();
        let file = sources.add("e.txt", b"y =\n  long_name*b;".to_vec()).unwrap();
        let place = sources.diagnostic(Span::token(file, 6), "").location.unwrap();
        assert_eq!((place.line, place.column, place.bytes), (2, 3, 6..15));
    }
}
