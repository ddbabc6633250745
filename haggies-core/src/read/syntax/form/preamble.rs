//! What stands round the expressions in the files of FORM, PHCpack and msolve.

use std::ops::Range;

use super::log::FormLog;
use crate::read::syntax::lexer::{Kind, Token};

pub(in crate::read) struct Preamble {
    log: FormLog,
    /// Whether the file is written for FORM, and not by it.
    pub is_source: bool,
}

/// Whether `line` starts like `Local y =` or `Symbols x`.
fn is_form_statement(line: &str) -> bool {
    let Some((word, rest)) = line.trim_start().split_once([' ', '\t']).filter(|(word, _)| word.len() < 12) else {
        return false;
    };
    let is_known = ["l", "local", "g", "global", "s", "symbol", "symbols", "autodeclare", "cfunction", "cfunctions"];
    is_known.iter().any(|known| known.eq_ignore_ascii_case(word))
        && rest.trim_start().starts_with(|first: char| first.is_alphabetic() || first == '[')
}

impl Preamble {
    pub fn new(text: &str) -> Self {
        let log = FormLog::new(text);
        let mut is_comment = false;
        let mut lines = text.lines().take(2000).filter(|line| {
            let was_comment = is_comment;
            is_comment = (is_comment || line.contains("/*")) && !line.contains("*/");
            !was_comment
        });
        Self { is_source: !log.has_header && lines.any(is_form_statement), log }
    }

    pub fn skip(&mut self, text: &str, at: usize) -> usize {
        self.log.skip(text, at)
    }

    /// Whether the `*` at `at` starts a comment. Elsewhere than in FORM's source it may continue a product.
    pub fn is_comment(&self, text: &str, at: usize, previous: &Token) -> bool {
        (at == 0 || text.as_bytes()[at - 1] == b'\n')
            && (self.is_source || previous.word == ";" || previous.kind == Kind::End)
    }

    /// Whether `text` starts with an instruction to FORM's preprocessor that could change an expression.
    pub fn is_instruction(&self, text: &str) -> bool {
        let instructions = ["#do", "#if", "#call", "#include", "#procedure", "#switch"];
        self.is_source
            && instructions
                .iter()
                .any(|word| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))
    }
}

/// Where the polynomials are, if the first line counts them. Anything may follow.
pub(in crate::read) fn phcpack(text: &str) -> Option<Range<usize>> {
    let (first, rest) = text.trim_start().split_once('\n')?;
    let counts: Vec<usize> = first.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let (&count, start) = (counts.first().filter(|_| counts.len() <= 2)?, text.len() - rest.len());
    let continues = counts == [1] && rest.trim_start().starts_with(['+', '-', '*', '/', '^', ';']);
    let (last, _) = rest.match_indices(';').nth(count.checked_sub(1)?)?;
    (!continues).then_some(start..start + last + 1)
}

pub(super) struct Header<'a> {
    pub variables: Vec<&'a str>,
    pub characteristic: &'a str,
    /// Where the polynomials start.
    pub start: usize,
}

/// The first two lines of msolve's input.
pub(super) fn msolve(text: &str) -> Option<Header<'_>> {
    let (first, rest) = text.trim_start().split_once('\n')?;
    let (second, rest) = rest.split_once('\n')?;
    let is_name =
        |word: &str| word.starts_with(char::is_alphabetic) && word.chars().all(|it| it.is_alphanumeric() || it == '_');
    let variables: Vec<_> =
        first.split(',').map(str::trim).map(|word| is_name(word).then_some(word)).collect::<Option<_>>()?;
    let characteristic = Some(second.trim()).filter(|digits| digits.parse::<u64>().is_ok())?;
    Some(Header { variables, characteristic, start: text.len() - rest.len() })
}
