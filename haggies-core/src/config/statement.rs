//! A configuration file as written.

use std::ops::Range;

use lalrpop_util::ParseError;

use super::OperatorKind;
use super::grammar::FileParser;
use super::lexer::{Lexer, Token};
use crate::source::Fault;

pub(super) struct Spanned<T> {
    pub value: T,
    pub bytes: Range<usize>,
}

/// The name of a type or a language, or a string.
pub(super) type Word = Spanned<String>;

pub(super) enum Statement {
    Language(Word, Word),
    Types(Vec<(Word, Vec<Word>)>),
    Definitions(Vec<Definition>),
    Overloads(Vec<Definition>),
    /// A function, and for each of its arguments the function that is its derivative.
    Derivatives(Vec<(Word, Vec<Word>)>),
    Coercions(Vec<(Word, Word, Vec<Word>)>),
    Operators(Vec<Operator>),
    Nullary(Vec<String>),
    Polynomial(Vec<String>),
    /// The digits of the level, if it is given.
    Brackets(Option<String>, Spanned<Split>),
    NoBrackets(Vec<NamePattern>),
}

pub(super) struct Definition {
    pub names: Vec<NamePattern>,
    pub parameters: Vec<Word>,
    pub ty: Word,
    pub strings: Vec<Word>,
}

pub(super) struct Operator {
    pub kind: OperatorKind,
    pub left: Word,
    pub right: Word,
    pub result: Word,
    pub strings: Vec<Word>,
}

pub(super) enum Split {
    /// Its digits.
    Limit(String),
    Patterns(Vec<NamePattern>),
}

/// `prefix`, or `prefix...suffix`.
pub(super) struct NamePattern {
    pub prefix: String,
    pub suffix: Option<String>,
    /// Whether it stands in parentheses.
    pub looks_inside: bool,
}

pub(super) fn parse(text: &str) -> Result<Vec<Statement>, Fault> {
    FileParser::new().parse(Lexer::new(text)).map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
            let fault = Fault::new(start..end, format!("expected {}, found `{}`", list(&expected), &text[start..end]));
            match token {
                Token::Sign('[' | ']' | '(') => fault.advise("in a name, put `\\` before each sign: `\\[1\\-x\\]`"),
                Token::Sign('=' | ';') if expected.iter().any(|token| token.contains("->")) => {
                    fault.advise("a function, a coercion or an operator ends in `-> type`")
                }
                _ => fault,
            }
        }
        ParseError::UnrecognizedEof { location, expected } => {
            Fault::new(location..location, format!("expected {}, found the end of the file", list(&expected)))
        }
        ParseError::InvalidToken { location } | ParseError::ExtraToken { token: (location, ..) } => {
            Fault::new(location..location, "expected the end of the file")
        }
    })
}

/// The grammar's terminals, for people.
fn list(expected: &[String]) -> String {
    let mut items: Vec<String> = Vec::new();
    for terminal in expected {
        let item = match terminal.trim_matches('"') {
            words if words.starts_with("a ") => words.into(),
            keyword if keyword.starts_with('@') && keyword != "@int" => "a statement such as `@define`".into(),
            sign => format!("`{sign}`"),
        };
        if !items.contains(&item) {
            items.push(item);
        }
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} or {last}", items.join(", ")) }
}
