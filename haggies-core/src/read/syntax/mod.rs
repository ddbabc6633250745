//! The nine syntaxes. Each folder describes its tokens and operators in a [`Dialect`], and reads its own statements;
//! the files beside them read what all have in common.

mod assignments;
mod brackets;
mod c;
pub(super) mod dialect;
mod expression;
pub(super) mod form;
mod fortran;
mod julia;
pub(super) mod lexer;
mod maple;
mod mathematica;
mod matlab;
mod maxima;
mod parser;
mod python;
mod special;
mod statements;
mod switches;

use std::ops::Range;

use self::dialect::Dialect;
use self::lexer::Lexer;
use self::parser::Parser;
use super::code::{Code, Symbols};
use crate::config::Config;
use crate::options::{Limits, Syntax};
use crate::source::{Fault, FileId};

pub(super) fn dialect(syntax: Syntax) -> &'static Dialect {
    match syntax {
        Syntax::Form => &form::DIALECT,
        Syntax::Mathematica => &mathematica::DIALECT,
        Syntax::Maple => &maple::DIALECT,
        Syntax::Maxima => &maxima::DIALECT,
        Syntax::Python => &python::DIALECT,
        Syntax::C => &c::DIALECT,
        Syntax::Fortran => &fortran::DIALECT,
        Syntax::Matlab => &matlab::DIALECT,
        Syntax::Julia => &julia::DIALECT,
    }
}

/// A file, or some lines of it.
pub(super) struct Text<'a> {
    pub file: FileId,
    pub whole: &'a str,
    pub bytes: Range<usize>,
    pub syntax: Syntax,
}

pub(super) fn parse(text: &Text, symbols: &mut Symbols, config: &Config, limits: &Limits) -> Result<Code, Fault> {
    let part = &text.whole[..text.bytes.end];
    let dialect = if text.syntax == Syntax::Mathematica { mathematica::dialect(part) } else { dialect(text.syntax) };
    match text.syntax {
        Syntax::Form => return form::parse(text, symbols, config, limits),
        Syntax::Fortran => return fortran::parse(text, symbols, config, limits),
        _ => {}
    }
    let mut parser =
        Parser::new(text.file, Lexer::new(part, text.bytes.start, dialect, limits.digits), dialect, symbols, config);
    match text.syntax {
        Syntax::C | Syntax::Maple => parser.preprocessor = Some(c::preprocessor::Preprocessor::new(limits)),
        Syntax::Mathematica => parser.joins_lines = !part.contains(['{', '"', '_']),
        Syntax::Python => parser.know_modules(python::MODULES),
        Syntax::Julia => parser.know_modules(julia::MODULES),
        _ => {}
    }
    parser.has_stored_values = text.syntax == Syntax::C && part.contains("valuePtr()");
    match parser.file() {
        Err(fault) if fault.advice.as_deref() == Some(matlab::STRAY_END) => {
            let lexer = Lexer::new(part, text.bytes.start, dialect, limits.digits);
            let mut parser = Parser::new(text.file, lexer, dialect, symbols, config);
            parser.nests_functions = true;
            parser.file()
        }
        code => code,
    }
}

/// Parses a definition from the vocabulary.
pub(super) fn parse_recipe(file: FileId, text: &str, symbols: &mut Symbols, config: &Config) -> Result<Code, Fault> {
    Parser::new(file, Lexer::new(text, 0, &form::RECIPES, u64::MAX), &form::RECIPES, symbols, config).file()
}
