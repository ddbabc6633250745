//! The text of the files that a job reads, and places in them.

use crate::error::{Diagnostic, Error, Location};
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

/// Configuration and expression files, decoded.
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<(String, String)>,
}

impl Sources {
    /// Decodes a file's bytes and keeps the text.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) -> Result<FileId, Error> {
        self.files.push((name.to_owned(), String::from_utf8_lossy(&bytes).into_owned()));
        Ok(FileId(self.files.len() as u32 - 1))
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file.index()].1
    }

    /// A diagnostic that shows the line of `span`.
    pub fn diagnostic(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        let (name, text) = &self.files[span.file.index()];
        Diagnostic::new(message).at(Location::new(name, text.as_bytes(), span.start as usize..span.end as usize))
    }
}
