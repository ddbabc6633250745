//! MATLAB and Octave.

use super::dialect::{Dialect, Infix, USUAL, level, usual_infix};
use super::parser::{Parsed, Parser};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Function, Joint, Op, Storage, Type};

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Matlab,
    line_comments: &["%", "#"],
    block_comments: &[("%{", "%}", true)],
    continuation: Some("..."),
    symbols: &[".*", "./", ".^", ".\\", ".'", "**", "<=", ">=", "==", "~=", "!=", "&&", "||", "+=", "-=", "*=", "/="],
    name_starts: "",
    quotes: "\"'",
    exponents: &["e", "E", "d", "D"],
    imaginary: "ij",
    terminators: &[";", ","],
    ends_at_line: true,
    infix,
    prefix: |word| matches!(word, "~" | "!").then_some((level::SIGN, "_not")),
    operand,
    statement,
    chains_comparisons: false,
    has_implicit_locals: true,
    product: Joint::Matrix,
    by_columns: true,
    ..USUAL
};

/// An `end` too many shows that functions lie within each other.
pub(super) const STRAY_END: &str = "no block is open here, and classes are not read";

fn infix(word: &str) -> Option<Infix> {
    usual_infix(word).or(match word {
        ".*" => Some(Infix::Multiply(Joint::Each)),
        "./" => Some(Infix::Divide(Joint::Each)),
        ".^" => Some(Infix::Power(Joint::Each)),
        "\\" => Some(Infix::Binary(level::PRODUCT, "_solve")),
        "'" => Some(Infix::Postfix("_adjoint")),
        ".'" => Some(Infix::Postfix("_transpose")),
        "~=" => Some(Infix::Compare(level::COMPARE, "!=")),
        "&" => Some(Infix::Binary(level::LOW_AND, "_and")),
        "|" => Some(Infix::Binary(level::LOW_OR, "_or")),
        ":" => Some(Infix::Range("_steps")),
        "." => Some(Infix::Member),
        _ => None,
    })
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    match (parser.token.word, parser.peek(1).word) {
        ("@", "(") => {
            let at = parser.advance().at;
            parser.advance();
            let names = names(parser, ")")?;
            parser.lambda(names, at)?;
        }
        ("@", _) => {
            let (at, name) = (parser.advance().at, parser.name()?);
            parser.emit_at(Op::Load(name), at);
        }
        ("{", _) => {
            let (at, mut count) = (parser.advance().at, 0);
            while count == 0 || parser.eat(",") {
                parser.nested(|parser| parser.expression(level::CHOICE))?;
                count += 1;
            }
            parser.expect("}")?;
            parser.emit_at(Op::List(count), at);
            parser.apply("_cell", 1, at);
        }
        (_, "{") if parser.token.name().is_some() && !parser.peek(1).is_spaced => cell_item(parser)?,
        ("~", "," | "]") => {
            let unused = parser.intern("#unused");
            parser.advance();
            parser.emit(Op::Load(unused));
        }
        (word @ ("nargout" | "nargin"), _) if !parser.functions.is_empty() => {
            let count = parser.function().map_or(0, |function| function.results.len());
            let at = parser.advance().at;
            if word == "nargin" {
                parser.apply("_arguments", 0, at)
            } else {
                parser.emit(Op::Integer(count as u32));
                parser.apply("_results", 1, at)
            }
        }
        _ => return Ok(false),
    }
    Ok(true)
}

/// `c{2}`, or the right side of `[a, b] = c{:}`.
fn cell_item(parser: &mut Parser) -> Parsed {
    let (is_unpacked, at) = (parser.previous.word == "=", parser.token.at);
    let end = parser.after_brackets(1);
    if parser.peek(end).word == "=" || parser.peek(2).word == ":" && !is_unpacked {
        return Err(parser.fault("a cell array is read only as a list of numbers"));
    }
    let name = parser.name()?;
    parser.advance();
    if parser.eat(":") {
        parser.emit_at(Op::Load(name), at);
        parser.apply("_contents", 1, at);
    } else {
        parser.emit_at(Op::Place(name), at);
        parser.nested(|parser| parser.expression(level::SUM))?;
        parser.emit_at(Op::Index(1), at);
    }
    parser.expect("}")
}

/// Names or `~`, up to and with `close`.
fn names(parser: &mut Parser, close: &str) -> Parsed<Vec<NameId>> {
    let mut names = Vec::new();
    while !parser.eat(close) {
        names.push(if parser.eat("~") { parser.intern("#unused") } else { parser.name()? });
        parser.eat(",");
    }
    Ok(names)
}

fn statement(parser: &mut Parser) -> Parsed {
    let (at, next) = (parser.token.at, parser.peek(1));
    let word = parser.token.word;
    match word {
        "function" => return definition(parser),
        "if" => parser.plain_if()?,
        "while" => parser.plain_while()?,
        "for" | "parfor" if parser.peek(2 + usize::from(next.word == "(")).word == "=" => {
            parser.advance();
            let (is_bracketed, name) = (parser.eat("("), parser.name()?);
            parser.advance();
            parser.head(|parser| if is_bracketed { parser.is(")") } else { parser.is_at_terminator() });
            parser.eat(")");
            parser.for_loop("for", at, &[name], Parser::plain_block)?;
        }
        "switch" => parser.whole(switch)?,
        "for" | "parfor" | "try" => parser.doubtful(Parser::plain_block)?,
        "do" if next.starts_line || matches!(next.word, ";" | ",") => {
            let fault = parser.fault("`do` cannot be read").advise("write it with `while`");
            return Err(parser.fatal.insert(fault).clone());
        }
        "global" if next.name().is_some() && !parser.functions.is_empty() => {
            parser.advance();
            while !parser.is_at_terminator() {
                let (at, name) = (parser.token.at, parser.name()?);
                parser.declare(name, Type::default(), 0, Storage::Shared(name), at);
                parser.emit(Op::Pop);
            }
            parser.emit(Op::Nothing);
        }
        // AceGen keeps its room to work in between calls, but none of the values.
        "persistent" if (3..6).map(|distance| parser.peek(distance).word).eq(["if", "size", "("]) => {
            parser.advance();
            let name = parser.name()?;
            parser.note_local(name);
            parser.pass_over(at, "the first value of a persistent variable");
            let start = parser.here();
            parser.advance();
            parser.statement();
            parser.cut(start);
            parser.emit(Op::Nothing);
        }
        "catch" => return parser.pass_over_statement("a case"),
        "arguments" if next.starts_line || next.word == "(" => {
            while !parser.is_at_end() && !parser.eat("end") {
                parser.advance();
            }
            parser.pass_over(at, "a block of arguments");
            parser.emit(Op::Nothing);
        }
        "return" => {
            parser.advance();
            return parser.return_statement();
        }
        "break" => return parser.jump(Op::Break),
        "continue" => return parser.jump(Op::Continue),
        "end" | "else" | "elseif" | "classdef" => {
            let fault = parser.unexpected(STRAY_END);
            return Err(parser.fatal.insert(fault).clone());
        }
        "syms" | "clear" | "clearvars" | "clc" | "close" | "format" | "hold" | "warning" | "global" | "import"
        | "tic" | "toc" | "pkg" | "coder"
            if parser.sign_after_left_side(&["="]).is_none() && parser.peek(2).word != "ceval" =>
        {
            return parser.pass_over_statement("a command");
        }
        "coder" if parser.peek(2).word == "ceval" => {
            return Err(parser.fault("this calls a function in C; give haggies that file"));
        }
        _ => return parser.simple_statement(),
    }
    Ok(())
}

fn switch(parser: &mut Parser) -> Parsed {
    let is_over = |parser: &mut Parser| matches!(parser.token.word, "case" | "otherwise" | "end" | "endswitch");
    parser.advance();
    parser.head(Parser::is_at_terminator);
    parser.open_switch();
    let (start, mut cases) = (parser.here(), Vec::new());
    parser.block(is_over)?;
    parser.cut(start);
    while let word @ ("case" | "otherwise") = parser.advance().word {
        if word == "case" {
            parser.test_selector("_is_among", level::CHOICE)?;
        }
        let test = Some(parser.cut(start)).filter(|_| word == "case");
        parser.block(is_over)?;
        cases.push((test, parser.cut(start)));
    }
    parser.close_switch(&cases);
    Ok(())
}

fn definition(parser: &mut Parser) -> Parsed {
    parser.advance();
    let results = match (parser.token.word, parser.peek(1).word) {
        ("[", _) => parser.expect("[").and_then(|()| names(parser, "]"))?,
        (_, "=") => vec![parser.name()?],
        _ => Vec::new(),
    };
    parser.eat("=");
    let (at, name) = (parser.token.at, parser.name()?);
    let parameters =
        if parser.is("(") && !parser.token.starts_line && parser.eat("(") { names(parser, ")")? } else { Vec::new() };
    let parameters = parameters.into_iter().map(|name| (name, false)).collect();
    parser.note_local(name);
    let start = parser.open_function(Function { name: Some(name), at, parameters, results, ..Function::default() });
    // In a script these may be the names of symbols.
    for (name, meaning) in [("eps", "DBL_EPSILON"), ("realmax", "DBL_MAX"), ("realmin", "DBL_MIN")] {
        parser.import(name, meaning);
    }
    let is_over =
        |parser: &mut Parser| parser.is_at_end() || matches!(parser.token.word, "end" | "endfunction" | "function");
    parser.block(is_over)?;
    // Inner functions are defined before the statements that call them.
    while parser.nests_functions && parser.is("function") {
        let inner = parser.here();
        parser.nested(definition)?;
        parser.emit(Op::Pop);
        parser.exchange(start + 1, inner);
        parser.emit(Op::Pop);
        parser.block(is_over)?;
    }
    parser.skip(usize::from(!parser.is("function")));
    parser.close_function(start);
    Ok(())
}
