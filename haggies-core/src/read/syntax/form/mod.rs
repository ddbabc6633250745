//! Plain assignments, FORM's output and source, and the polynomial systems of PHCpack, msolve and FireFly.

pub(in crate::read) mod brackets;
pub(in crate::read) mod log;
pub(in crate::read) mod preamble;

use self::preamble::Preamble;
use super::dialect::{Dialect, Infix, Special, USUAL, level, usual_infix};
use super::lexer::Lexer;
use super::parser::{Parsed, Parser};
use super::{Text, c};
use crate::config::Config;
use crate::options::Limits;
use crate::read::code::{Code, Gathering, Joint, Op, Storage, Symbols, Type};
use crate::source::Fault;

pub(super) const DIALECT: Dialect = Dialect {
    block_comments: &[("/*", "*/", true)],
    symbols: &["**", ":=", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "->"],
    name_starts: "%",
    exponents: &["e", "E", "d", "D", "b"],
    terminators: &[";", ":", "$"],
    infix,
    prefix: |word| (word == "!").then_some((level::SIGN, "_not")),
    operand: |parser| Ok(parser.qualified_name()),
    special,
    statement,
    defines_by_assignment: true,
    first_index: 0,
    is_symbolic: true,
    product: Joint::Matrix,
    ..USUAL
};

/// For the definitions in the vocabulary, which call built-in names and work on each element of an array.
pub(in crate::read) const RECIPES: Dialect = Dialect { name_starts: "_", product: Joint::Each, ..DIALECT };

const MSOLVE: Dialect = Dialect { terminators: &[","], ..DIALECT };

const DECLARATIONS: &str = "s symbol symbols v vector vectors i index indices f function functions cf cfun cfunction \
    cfunctions nf nfunction nfunctions t tensor tensors auto autodeclare dimension on off format print b bracket \
    brackets ab antibracket nwrite write";
const EXPRESSIONS: [&str; 4] = ["l", "local", "g", "global"];
const PROGRAM: &str = "this looks like a FORM program; run it, and give haggies what `Print;` or `#write` writes";

fn infix(word: &str) -> Option<Infix> {
    usual_infix(word).or(match word {
        ":=" => Some(Infix::Assign),
        "?" => Some(Infix::Question),
        "!" => Some(Infix::Postfix("_factorial")),
        "." => Some(Infix::Binary(level::POSTFIX, "_scalar_product")),
        "->" => Some(Infix::Binary(level::RULE, "_rule")),
        _ => None,
    })
}

fn special(name: &str) -> Option<Special> {
    match name {
        "sum" => Some(Special::Over(Some(Gathering::Sum))),
        "product" => Some(Special::Over(Some(Gathering::Product))),
        "seq" => Some(Special::Over(Some(Gathering::List))),
        "piecewise" => Some(Special::Choice(true)),
        _ => None,
    }
}

pub(super) fn parse(text: &Text, symbols: &mut Symbols, config: &Config, limits: &Limits) -> Result<Code, Fault> {
    let (offset, part) = (text.bytes.start, &text.whole[text.bytes.clone()]);
    let (system, variables) = (preamble::phcpack(part), preamble::msolve(part));
    let bytes = system.clone().or(variables.as_ref().map(|found| found.start..part.len())).unwrap_or(0..part.len());
    let dialect = if variables.is_some() { &MSOLVE } else { &DIALECT };
    let mut lexer = Lexer::new(&text.whole[..offset + bytes.end], offset + bytes.start, dialect, limits.digits);
    lexer.preamble = Some(Preamble::new(part));
    let mut parser = Parser::new(text.file, lexer, dialect, symbols, config);
    parser.joins_lines = part.contains(';');
    parser.know_modules(&["math", "cmath", "mpmath", "numpy", "np", "sympy"]);
    if system.is_some() {
        if !part[bytes.end..].trim().is_empty() {
            parser.pass_over((offset + bytes.end) as u32, "the text after the system");
        }
        parser.import("i", "i_");
        parser.import("I", "i_");
    }
    if let Some(header) = variables {
        if header.characteristic != "0" {
            return Err(
                Fault::new(offset..offset, "this system is over a finite field").advise("its second line must be `0`")
            );
        }
        for name in header.variables {
            let name = parser.intern(name);
            parser.declare(name, Type::default(), 0, Storage::Input, offset as u32);
            parser.emit(Op::Pop);
        }
    }
    parser.file()
}

fn statement(parser: &mut Parser) -> Parsed {
    let (first, second) = (parser.token, parser.peek(1));
    let is_source = parser.lexer.preamble.as_ref().is_some_and(|preamble| preamble.is_source);
    let is_command = first.name().is_some()
        && second.name().is_some()
        && (!second.starts_line || is_source || first.word == "input");
    let command = if is_command || is_source { first.word.to_ascii_lowercase() } else { String::new() };
    match (first.word, second.word) {
        ("input", _) if is_command => inputs(parser),
        ("if" | "for" | "while", "(") if !is_source => c::control(parser),
        ("{", _) if !is_source => c::braces(parser),
        (".", "sort" | "end" | "store" | "global") => {
            parser.skip(2);
            parser.emit(Op::Nothing);
            Ok(())
        }
        _ if is_command && EXPRESSIONS.contains(&command.as_str()) => {
            parser.advance();
            parser.simple_statement()
        }
        (_, next) if next != "=" && DECLARATIONS.split_whitespace().any(|word| word == command) && is_source => {
            parser.pass_over_statement("a declaration or setting of FORM")
        }
        _ if first.word != ";" && is_source && parser.sign_after_left_side(&["="]).is_none() || command == "id" => {
            let fault = parser.fault(format!("`{}` could change the expressions, and is not read", first.word));
            Err(parser.fatal.insert(fault.advise(PROGRAM)).clone())
        }
        ("*" | "/", _) => Err(parser.unexpected("a comment starts with `#`")),
        _ => parser.simple_statement(),
    }
}

/// `input a[3], m[3][3], s;`
fn inputs(parser: &mut Parser) -> Parsed {
    parser.advance();
    loop {
        let (at, name, mut rank) = (parser.token.at, parser.name()?, 0);
        while parser.eat("[") {
            while {
                parser.emit(Op::Integer(0));
                parser.expression(level::CHOICE)?;
                parser.emit_all(&[Op::Integer(1), Op::Negate, Op::Sum(2)]);
                rank += 1;
                parser.eat(",")
            } {}
            parser.expect("]")?;
        }
        parser.declare(name, Type { is_array: rank > 0, ..Type::default() }, rank, Storage::Input, at);
        parser.emit(Op::Pop);
        if !parser.eat(",") {
            parser.emit(Op::Nothing);
            return parser.end_statement();
        }
    }
}
