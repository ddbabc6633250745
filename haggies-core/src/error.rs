//! Errors, with the place and the text that caused them.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

/// More faults than this are counted but not shown.
const SHOWN: usize = 20;
/// How many bytes of a line are shown on either side of a fault, and of the fault itself.
const CONTEXT: usize = 60;
/// How many characters of a message are shown: it may quote a name or a number of any length.
const MESSAGE_LENGTH: usize = 8000;

/// Why a job failed: every fault that one stage found.
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

/// One fault.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// Where, if the fault lies in a file.
    pub location: Option<Box<Location>>,
    /// Further lines: what to change, or how the place was reached.
    pub notes: Vec<String>,
}

/// A place in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Location {
    /// The file's name, as the job was given it.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// The offending bytes of the decoded text.
    pub bytes: Range<usize>,
    /// The line, or the part of it round the fault.
    excerpt: String,
    marked: Range<usize>,
}

fn continues_character(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Replaces what a terminal would obey rather than show.
fn harmless(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| match character {
        '\n' | '\t' => character,
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    })
}

fn shortened(message: &str) -> String {
    let mut characters = harmless(message);
    let start: String = characters.by_ref().take(MESSAGE_LENGTH).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

/// A place in a text, from which a later one can be found without reading what lies before.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub offset: usize,
    line_start: usize,
    /// The lines before it, and the characters before it in its own line.
    lines: usize,
    characters: usize,
}

impl Position {
    pub fn advanced(mut self, text: &[u8], to: usize) -> Self {
        while self.offset < to.min(text.len()) {
            let byte = text[self.offset];
            self.offset += 1;
            if byte == b'\n' {
                (self.line_start, self.lines, self.characters) = (self.offset, self.lines + 1, 0);
            } else if !continues_character(byte) {
                self.characters += 1;
            }
        }
        self
    }
}

impl Location {
    pub(crate) fn new(file: &str, text: &[u8], bytes: Range<usize>) -> Self {
        Self::after(Position::default(), file, text, bytes)
    }

    pub(crate) fn after(earlier: Position, file: &str, text: &[u8], bytes: Range<usize>) -> Self {
        let Position { offset: start, line_start, lines, characters } = earlier.advanced(text, bytes.start);

        let boundary = |from: usize| (from..text.len()).take(3).find(|&at| !continues_character(text[at]));
        let boundary = |from: usize| boundary(from).unwrap_or((from + 3).min(text.len()));
        let reach = boundary(bytes.end.clamp(start, start + CONTEXT) + CONTEXT);
        let line_end = (start..reach).find(|&at| matches!(text[at], b'\n' | b'\r'));
        let last = line_end.unwrap_or(reach);
        let end = boundary(bytes.end.clamp(start, start + CONTEXT)).min(last);
        let first = if start - line_start > CONTEXT { boundary(start - CONTEXT) } else { line_start };

        let mut excerpt = String::from(if first > line_start { "..." } else { "" });
        let mut append = |part: Range<usize>| {
            excerpt.extend(harmless(&String::from_utf8_lossy(&text[part])));
            excerpt.len()
        };
        let marked = append(first..start)..append(start..end);
        append(end..last);
        if line_end.is_none() && last < text.len() {
            excerpt.push_str("...");
        }

        Self { file: file.to_owned(), line: lines + 1, column: characters + 1, bytes, excerpt, marked }
    }
}

impl Diagnostic {
    /// A fault that has no place in a file.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), location: None, notes: Vec::new() }
    }

    pub(crate) fn at(self, location: Location) -> Self {
        Self { location: Some(Box::new(location)), ..self }
    }

    /// Adds a line below the message.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }
}

/// The message, the place, the line there and the notes.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut group = Group::with_title(Level::ERROR.primary_title(shortened(&self.message)));
        if let Some(place) = &self.location {
            let file = shortened(&place.file).replace('\n', " ");
            // The excerpt may start within the line, so the renderer cannot work out the column.
            group = group.element(Origin::path(file).line(place.line).char_column(place.column));
            let mark = AnnotationKind::Primary.span(place.marked.clone());
            group = group.element(Snippet::source(&place.excerpt).line_start(place.line).annotation(mark));
        }
        group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(shortened(note))));
        let rendered = Renderer::plain().term_width(8 * CONTEXT).render(&[group]);
        // The renderer gives the excerpt an empty heading of its own.
        f.write_str(&rendered.lines().filter(|line| line.trim() != ":::").collect::<Vec<_>>().join("\n"))
    }
}

impl Error {
    /// The faults, in the order found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Fails if `diagnostics` holds any.
    pub(crate) fn if_any(diagnostics: Vec<Diagnostic>) -> Result<(), Self> {
        if diagnostics.is_empty() { Ok(()) } else { Err(Self { diagnostics }) }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown: Vec<_> = self.diagnostics.iter().take(SHOWN).map(ToString::to_string).collect();
        f.write_str(&shown.join("\n\n"))?;
        match self.diagnostics.len() - shown.len() {
            0 => Ok(()),
            hidden => write!(f, "\n\n... and {hidden} more"),
        }
    }
}

/// The rendered diagnostics, since this is what Cargo shows when a build script returns an error.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &[u8], bytes: Range<usize>) -> String {
        Diagnostic::new("wrong").at(Location::new("e.txt", text, bytes)).note("mend it").to_string()
    }

    #[test]
    fn shows_the_place_the_line_and_the_notes() {
        let expected = "error: wrong\n --> e.txt:2:5\n  |\n2 | α = bad;\n  |     ^^^\n  |\n  = note: mend it";
        assert_eq!(shown("y = 1;\nα = bad;\nz = 2;".as_bytes(), 12..15), expected);
    }

    #[test]
    fn a_long_line_is_cut_but_keeps_its_column() {
        let text = format!("{0}bad{0}", "α+".repeat(500_000));
        let shown = shown(text.as_bytes(), 1_500_000..1_500_003);
        assert!(shown.contains("e.txt:1:1000001") && shown.contains("+badα") && shown.len() < 500, "{shown}");
    }

    #[test]
    fn any_range_of_any_bytes_is_shown_harmlessly() {
        let text = b"\x1b[2J\xce\xb1\xff\x80\x80\x80\x80\r\n\t\0x\n";
        for start in 0..=text.len() {
            for end in start..=text.len() + 1 {
                assert!(!shown(text, start..end).contains(['\x1b', '\0', '\r']));
            }
        }
    }

    #[test]
    fn only_the_first_faults_are_shown() {
        let shown = Error::if_any(vec![Diagnostic::new("wrong"); 1000]).unwrap_err().to_string();
        assert_eq!(shown.matches("wrong").count(), SHOWN);
        assert!(shown.ends_with("and 980 more"));
    }
}
