//! Maple: what `lprint` writes, arrow functions and procedures.

use super::dialect::{Dialect, Infix, Special, USUAL, level, usual_infix};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::options::Syntax;
use crate::read::code::{Function, Gathering, Op};

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Maple,
    block_comments: &[("(*", "*)", true)],
    continuation: Some("\\"),
    symbols: &["**", ":=", ":-", "::", "->", "<=", ">=", "<>", "..", "+=", "-=", "*=", "/="],
    name_starts: "_%",
    exponents: &["e", "E", "d", "D"],
    terminators: &[";", ":"],
    infix,
    prefix: |word| (word == "not").then_some((level::NOT, "_not")),
    operand,
    special,
    statement,
    defines_by_assignment: true,
    has_implicit_locals: true,
    is_symbolic: true,
    ..USUAL
};

fn infix(word: &str) -> Option<Infix> {
    match word {
        ":=" => Some(Infix::Assign),
        "=" | "in" => Some(Infix::Compare(level::EQUALITY, "=")),
        "<>" => Some(Infix::Compare(level::COMPARE, "!=")),
        "and" => Some(Infix::And),
        "or" => Some(Infix::Or),
        "->" => Some(Infix::Arrow),
        ".." => Some(Infix::Range("_range")),
        "." => Some(Infix::Binary(level::DOT, "_matrix_product")),
        "!" => Some(Infix::Postfix("_factorial")),
        "::" => Some(Infix::Annotation),
        _ => usual_infix(word),
    }
}

fn special(name: &str) -> Option<Special> {
    Some(match name {
        "piecewise" => Special::Choice(true),
        "if" | "ifelse" => Special::Choice(false),
        "add" | "sum" | "Sum" => Special::Over(Some(Gathering::Sum)),
        "mul" | "product" | "Product" => Special::Over(Some(Gathering::Product)),
        "seq" => Special::Over(Some(Gathering::List)),
        "RETURN" => Special::Return,
        _ => return None,
    })
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    while parser.token.name().is_some()
        && parser.peek(1).word == ":-"
        && !parser.peek(1).is_spaced
        && parser.peek(3).word == "("
    {
        parser.skip(2);
    }
    let (at, word) = (parser.token.at, parser.token.word);
    if matches!(word, "Vector" | "log") && parser.peek(1).word == "[" && parser.peek(4).word == "(" {
        if word == "log" {
            parser.skip(2);
            parser.nested(|parser| parser.expression(level::SUM))?;
            ["]", "("].iter().try_for_each(|word| parser.expect(word))?;
            parser.nested(|parser| parser.expression(level::SUM))?;
            parser.apply("_log_base", 2, at);
            return parser.expect(")").map(|()| true);
        } else if parser.peek(2).word == "column" {
            parser.skip(4);
            parser.emit_native("_array");
            return Ok(true);
        }
    }
    if word == "<" {
        return parser.nested(angles).map(|()| true);
    }
    if !parser.is("proc") {
        return Ok(false);
    }
    let (at, mut parameters) = (parser.advance().at, Vec::new());
    parser.expect("(")?;
    while !parser.eat(")") {
        parameters.push((parser.name()?, false));
        skip_type(parser);
        parser.eat(",");
    }
    skip_type(parser);
    let start = parser.open_function(Function { at, parameters, ..Function::default() });
    body(parser, "proc")?;
    parser.close_function(start);
    Ok(true)
}

/// `<a, b>` stacks its items, and `<a | b>` puts them side by side.
fn angles(parser: &mut Parser) -> Parsed {
    let (at, mut count, mut separator) = (parser.advance().at, 0, "");
    loop {
        parser.expression(level::SUM)?;
        count += 1;
        if !matches!(parser.token.word, "," | "|") || count > 1 && !parser.is(separator) {
            break;
        }
        separator = parser.advance().word;
    }
    parser.emit_at(if separator == "|" { Op::Beside(count) } else { Op::Above(count) }, at);
    parser.expect(">")
}

fn skip_type(parser: &mut Parser) {
    if parser.is("::") {
        parser.skip_annotation();
        if parser.is("(") {
            parser.skip_brackets();
        }
    }
}

fn is_block_end(parser: &mut Parser) -> bool {
    matches!(parser.token.word, "end" | "fi" | "od" | "elif" | "else")
}

/// Statements, and the `end` of `keyword` after them.
fn body(parser: &mut Parser, keyword: &str) -> Parsed {
    parser.block(is_block_end)?;
    end(parser, keyword)
}

fn end(parser: &mut Parser, keyword: &str) -> Parsed {
    if !parser.eat("fi") && !parser.eat("od") {
        parser.expect("end")?;
        parser.eat(keyword);
    }
    Ok(())
}

fn statement(parser: &mut Parser) -> Parsed {
    let word = parser.token.word;
    match word {
        "if" => {
            let condition = |parser: &mut Parser| {
                parser.advance();
                parser.head(|parser| parser.is("then"));
                parser.expect("then")
            };
            let arm = |parser: &mut Parser| parser.block(is_block_end).map(|()| parser.is("elif"));
            parser.branches(condition, arm, |parser| {
                parser.eat("else");
                body(parser, "if")
            })?;
        }
        "for" => counted_loop(parser)?,
        "while" => {
            let at = parser.advance().at;
            let condition = |parser: &mut Parser| {
                parser.head(|parser| parser.is("do"));
                parser.expect("do")
            };
            parser.while_loop("while", at, condition, |parser| body(parser, "do"))?;
        }
        "return" => {
            parser.advance();
            return parser.return_statement();
        }
        "break" => return parser.jump(Op::Break),
        "next" if parser.peek(1).word != ":=" => return parser.jump(Op::Continue),
        "local" => {
            while {
                parser.advance();
                let name = parser.name()?;
                parser.note_local(name);
                skip_type(parser);
                if parser.eat(":=") {
                    parser.emit(Op::Place(name));
                    parser.expression(level::REPLACE)?;
                    parser.emit_all(&[Op::Store, Op::Pop]);
                }
                parser.is(",")
            } {}
            parser.emit(Op::Nothing);
        }
        "restart" | "option" | "options" | "description" | "uses" | "error" if parser.peek(1).word != ":=" => {
            return parser.pass_over_statement("a setting");
        }
        "[" if parser.peek(1).name().is_some() && parser.peek(2).word == "=" && parser.functions.is_empty() => {
            parser.advance();
            computation(parser)?;
            parser.expect("]")?;
        }
        // FORM writes `w(1) = ...` for an element.
        _ if (parser.peek(1).word != "(" || matches!(parser.peek(2).kind, Kind::Literal(_)))
            && parser.sign_after_left_side(&["="]).is_some() =>
        {
            computation(parser)?
        }
        _ => {
            return parser.simple_statement();
        }
    }
    parser.end_statement()
}

/// `t1 = x^2, y = t1 + 1`, in which each value may read those before it, as Maple's code generators have it.
fn computation(parser: &mut Parser) -> Parsed {
    loop {
        let (start, at) = (parser.here(), parser.token.at);
        parser.expression(level::POSTFIX)?;
        parser.as_place(start).into_iter().for_each(|name| parser.note_local(name));
        let last = parser.here() - 1;
        if let Op::Call(count) = parser.code.ops[last] {
            parser.code.ops[last] = Op::Index(count);
        }
        parser.expect("=")?;
        parser.assignments += 1;
        let right = parser.here();
        parser.expression(level::REPLACE)?;
        parser.finish_assignment(Op::Store, start, right, at);
        if !parser.eat(",") {
            return Ok(());
        }
        parser.emit(Op::Pop);
    }
}

/// `for i from a by s to b do`, or `for i in items do`.
fn counted_loop(parser: &mut Parser) -> Parsed {
    let (at, name) = (parser.advance().at, parser.name()?);
    let is_counted = !parser.eat("in");
    if !is_counted {
        parser.expression(level::REPLACE)?;
    } else {
        let mut bounds = [Some(vec![(Op::Integer(1), at)]), None, Some(vec![(Op::Integer(1), at)])];
        while let Some(position) = ["from", "to", "by"].iter().position(|word| parser.is(word)) {
            let start = parser.here();
            parser.advance();
            parser.expression(level::REPLACE)?;
            bounds[position] = Some(parser.cut(start));
        }
        bounds.into_iter().for_each(|steps| parser.paste(&steps.unwrap_or(vec![(Op::Nothing, at)])));
    }
    if !parser.is("do") {
        let fault = parser.unexpected("`do` belongs here");
        return Err(parser.fatal.insert(fault).clone());
    }
    parser.advance();
    // Outside a procedure the counter would be an output.
    if is_counted && !parser.functions.is_empty() {
        return parser.counting_loop("for", at, name, |parser| body(parser, "do"));
    }
    if is_counted {
        parser.apply("_range", 3, at);
    }
    parser.for_loop("for", at, &[name], |parser| body(parser, "do"))
}
