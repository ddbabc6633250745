//! Maxima: batch files, and sessions under `display2d: false`.

use super::dialect::{Dialect, Infix, Special, USUAL, level, usual_infix};
use super::parser::{Parsed, Parser};
use crate::options::Syntax;
use crate::read::code::{Gathering, Joint, Op};

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Maxima,
    line_comments: &["# "],
    block_comments: &[("/*", "*/", true)],
    continuation: Some("\\"),
    symbols: &["**", ":=", "<=", ">=", "^^", "!!"],
    name_starts: "_%",
    name_continues: "_%",
    exponents: &["e", "E", "d", "D", "b", "B"],
    terminators: &[";", "$"],
    infix,
    prefix: |word| (word == "not").then_some((level::NOT, "_not")),
    operand,
    special,
    statement,
    defines_by_assignment: true,
    is_symbolic: true,
    ..USUAL
};

fn infix(word: &str) -> Option<Infix> {
    match word {
        ":" | ":=" => Some(Infix::Assign),
        "=" => Some(Infix::Compare(level::EQUALITY, "=")),
        "#" => Some(Infix::Compare(level::COMPARE, "!=")),
        "and" => Some(Infix::And),
        "or" => Some(Infix::Or),
        "." => Some(Infix::Binary(level::DOT, "_matrix_product")),
        "^^" => Some(Infix::Power(Joint::Matrix)),
        "!" => Some(Infix::Postfix("_factorial")),
        "!!" => Some(Infix::Postfix("_double_factorial")),
        _ => usual_infix(word),
    }
}

fn special(name: &str) -> Option<Special> {
    Some(match name {
        "sum" => Special::Over(Some(Gathering::Sum)),
        "product" => Special::Over(Some(Gathering::Product)),
        "makelist" => Special::Over(Some(Gathering::List)),
        "block" => Special::Scope(true),
        _ => return None,
    })
}

impl Parser<'_> {
    /// Whether `(%i1)` or `(%o1)` starts here.
    pub(super) fn is_at_label(&mut self) -> bool {
        let number = self.peek(1).word.strip_prefix('%').and_then(|name| name.strip_prefix(['i', 'o']));
        self.is("(") && number.is_some_and(|number| number.parse::<u32>().is_ok()) && self.peek(2).word == ")"
    }
}

fn part(parser: &mut Parser) -> Parsed {
    parser.nested(|parser| parser.expression(level::ASSIGN))
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    parser.eat("'");
    let (at, word) = (parser.token.at, parser.token.word);
    match word {
        "if" => {
            let condition = |parser: &mut Parser| {
                parser.advance();
                part(parser)?;
                parser.expect("then")
            };
            let arm = |parser: &mut Parser| {
                part(parser)?;
                Ok(parser.is("elseif") || parser.is("else") && parser.peek(1).word == "if" && parser.eat("else"))
            };
            parser.branches(condition, arm, |parser| {
                if parser.eat("else") { part(parser) } else { parser.only(Op::Nothing) }
            })?;
        }
        "for" => {
            parser.advance();
            let name = parser.name()?;
            if parser.eat("in") {
                part(parser)?;
            } else {
                parser.advance();
                part(parser)?;
                if parser.eat("step") {
                    part(parser)?
                } else {
                    _ = parser.emit(Op::Integer(1))
                }
                parser.expect("thru")?;
                part(parser)?;
                parser.apply("_steps", 3, at);
            }
            parser.expect("do")?;
            parser.for_loop("for", at, &[name], part)?;
        }
        // It leaves only the innermost block or loop, which a function's return cannot stand for everywhere.
        "return" if parser.peek(1).word == "(" => {
            parser.advance();
            parser.expect("(")?;
            part(parser)?;
            if parser.peek(1).word != ")" || !matches!(parser.peek(2).word, ";" | "$") {
                return Err(parser.fault_before("`return` is read only at the end of the outermost block"));
            }
            parser.expect(")")?;
        }
        "li" | "psi" if parser.peek(1).word == "[" && parser.peek(4).word == "(" => {
            parser.skip(2);
            part(parser)?;
            parser.expect("]")?;
            parser.expect("(")?;
            part(parser)?;
            parser.expect(")")?;
            parser.apply(if word == "li" { "_polylog" } else { "_polygamma" }, 2, at);
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn statement(parser: &mut Parser) -> Parsed {
    if parser.is_at_label() {
        parser.skip(3);
        parser.emit(Op::Nothing);
        return Ok(());
    }
    if matches!(
        parser.token.word,
        "display2d" | "linel" | "fpprec" | "fpprintprec" | "ratprint" | "numer" | "keepfloat"
    ) {
        return parser.pass_over_statement("a setting");
    }
    parser.equation_assigns(":");
    if parser.is_at_terminator() {
        _ = parser.emit(Op::Nothing)
    } else {
        parser.expression(level::ASSIGN)?
    }
    if parser.is_at_label() { Ok(()) } else { parser.end_statement() }
}
