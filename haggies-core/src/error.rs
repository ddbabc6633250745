//! Errors, with the place and the text that caused them.

use std::fmt;
use std::ops::Range;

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
}

impl Location {
    pub(crate) fn new(file: &str, text: &[u8], bytes: Range<usize>) -> Self {
        let before = &text[..bytes.start];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        let column = 1 + before.iter().rev().take_while(|&&byte| byte != b'\n').count();
        Self { file: file.to_owned(), line, column, bytes }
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
        self.diagnostics.iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic:?}"))
    }
}

/// The rendered diagnostics, since this is what Cargo shows when a build script returns an error.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
