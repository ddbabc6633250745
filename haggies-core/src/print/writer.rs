//! The generated text, with its long lines broken.

use std::ops::Range;

use super::format::{BREAK, LATE_BREAK, starts_value};
use super::fortran::Cutter;
use super::wrap::wrap;
use crate::config::Dialect;

/// A line ends at the first [`BREAK`] from this column on.
const COLUMN: usize = 80;
/// Or at the first [`LATE_BREAK`] from this one on.
const LATE_COLUMN: usize = 88;
/// Under a deep indent a line still gets this much of an expression.
const MIN_LENGTH: usize = 16;

/// Whether a right side gets parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Enclose {
    Never,
    Always,
    /// Not if the template puts it between delimiters.
    IfNeeded,
    /// Not if the template makes it the whole right side of a statement.
    UnlessAssigned,
}

/// The generated text. It breaks Fortran lines as they are completed.
pub(crate) struct Writer {
    dialect: Dialect,
    /// Whether right sides are laid out as for a built-in target.
    is_tidy: bool,
    text: Vec<u8>,
    line_start: usize,
    complete_lines: usize,
    cutter: Option<Cutter>,
    /// A right side, parentheses included, that can do without them if a delimiter comes next.
    enclosed: Option<Range<usize>>,
}

impl Writer {
    pub fn new(dialect: Dialect) -> Self {
        let cutter = dialect.is_fortran().then(|| Cutter::new(dialect == Dialect::Fortran77));
        Self { dialect, is_tidy: false, text: Vec::new(), line_start: 0, complete_lines: 0, cutter, enclosed: None }
    }

    pub(super) fn tidy(dialect: Dialect) -> Self {
        Self { is_tidy: true, cutter: dialect.is_fortran().then(Cutter::widest), ..Self::new(dialect) }
    }

    /// The bytes of the complete lines, which no longer change.
    pub fn settled_lines(&mut self) -> usize {
        self.enclosed = None;
        self.line_start
    }

    /// Appends template text.
    pub fn write(&mut self, mut bytes: &[u8]) {
        if self.enclosed.is_some() {
            self.settle_parentheses(bytes);
        }
        while let Some(end) = bytes.iter().position(|&byte| byte == b'\n') {
            self.text.extend_from_slice(&bytes[..end]);
            self.cut_line();
            self.text.push(b'\n');
            self.complete_lines += 1;
            self.line_start = self.text.len();
            bytes = &bytes[end + 1..];
        }
        self.text.extend_from_slice(bytes);
    }

    /// The bytes written so far.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// The bytes of the current line.
    pub fn column(&self) -> usize {
        self.text.len() - self.line_start
    }

    /// The number of the current output line, from 1.
    pub fn line(&self) -> usize {
        let cuts =
            self.cutter.clone().map_or(0, |mut cutter| cutter.cut(&mut self.text[self.line_start..].to_vec(), 0));
        1 + self.complete_lines + cuts
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.cut_line();
        self.text
    }

    /// Appends a right side, which has marks where a line may end.
    pub(super) fn expression(&mut self, text: &[u8], enclose: Enclose) {
        self.enclosed = None;
        let start = self.text.len();
        let is_assigned = || [&b"="[..], b"return"].iter().any(|end| self.text.trim_ascii_end().ends_with(end));
        let is_optional = starts_value(&self.text)
            && (enclose == Enclose::IfNeeded || enclose == Enclose::UnlessAssigned && is_assigned());
        if enclose != Enclose::Never {
            self.text.push(b'(');
        }
        if self.is_tidy {
            self.write_wrapped(text, start);
        } else {
            self.write_broken(text, start);
        }
        if enclose != Enclose::Never {
            self.text.push(b')');
        }
        self.enclosed = is_optional.then_some(start..self.text.len());
    }

    fn write_wrapped(&mut self, marked: &[u8], start: usize) {
        let mut text = marked.to_vec();
        text.retain(|&byte| byte < LATE_BREAK);
        let line = &self.text[self.line_start..];
        if !self.must_stay_whole(start) {
            text = wrap(&text, line.len(), self.indent(), self.newline(), self.dialect);
        }
        self.write(&text);
    }

    fn write_broken(&mut self, mut text: &[u8], start: usize) {
        // Found at the first break, since most right sides have none.
        let mut continuation = None;
        while let Some(end) = text.iter().position(|&byte| byte >= LATE_BREAK) {
            self.write(&text[..end]);
            let length = self.text.len() - self.line_start;
            if length >= if text[end] == BREAK { COLUMN } else { LATE_COLUMN } {
                let continuation = continuation.get_or_insert_with(|| self.continuation(start));
                if length >= continuation.len() + MIN_LENGTH {
                    self.text.truncate(self.text.trim_ascii_end().len().max(self.line_start));
                    self.write(continuation);
                }
            }
            text = &text[end + 1..];
        }
        self.write(text);
    }

    /// What ends this line and starts the next; nothing if the expression at `start` is in a comment or a directive.
    fn continuation(&self, start: usize) -> Vec<u8> {
        let escape: &[u8] = if matches!(self.dialect, Dialect::Python | Dialect::Bc) { b"\\" } else { b"" };
        if self.must_stay_whole(start) { Vec::new() } else { [escape, self.newline(), self.indent()].concat() }
    }

    /// Whether the expression at `start` is in a comment or a directive, or in a string that only the cutter can break.
    fn must_stay_whole(&self, start: usize) -> bool {
        let line = &self.text[self.line_start..];
        let before = &line[..start.saturating_sub(self.line_start)];
        let follows = |marker: &[u8]| before.windows(marker.len()).any(|window| window == marker);
        let is_open = |quote: u8| before.iter().filter(|&&byte| byte == quote).count() % 2 == 1;
        match self.dialect {
            Dialect::C => line[self.indent().len()..].starts_with(b"#") || follows(b"//"),
            Dialect::Rust => follows(b"//"),
            Dialect::Python | Dialect::Bc | Dialect::Maple => follows(b"#"),
            Dialect::Ada => follows(b"--"),
            Dialect::Lisp => follows(b";"),
            Dialect::Fortran90 | Dialect::Fortran77 => {
                follows(b"!") || follows(b"#") || is_open(b'"') || is_open(b'\'')
            }
            Dialect::Mathematica => false,
        }
    }

    fn indent(&self) -> &[u8] {
        let line = &self.text[self.line_start..];
        &line[..line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()]
    }

    fn newline(&self) -> &'static [u8] {
        if self.text[..self.line_start].ends_with(b"\r\n") { b"\r\n" } else { b"\n" }
    }

    /// Takes back the parentheses of the last right side if the text that follows starts with a delimiter.
    fn settle_parentheses(&mut self, following: &[u8]) {
        let ends_statement = |byte: u8| byte == b'\n' && self.dialect != Dialect::Rust;
        if let Some(next) = following.iter().find(|&&byte| !byte.is_ascii_whitespace() || ends_statement(byte))
            && let Some(enclosed) = self.enclosed.take()
            && b";,)]}\n".contains(next)
        {
            for index in [enclosed.end - 1, enclosed.start] {
                self.text.remove(index);
                self.line_start -= usize::from(index < self.line_start);
            }
        }
    }

    fn cut_line(&mut self) {
        if let Some(cutter) = &mut self.cutter {
            self.complete_lines += cutter.cut(&mut self.text, self.line_start);
        }
    }
}
