//! Fortran, in fixed and free form.

mod declarations;
mod lines;

use self::lines::Tidied;
use super::Text;
use super::c::preprocessor::Preprocessor;
use super::dialect::{Dialect, Infix, USUAL, level, usual_infix};
use super::lexer::{Kind, Lexer};
use super::parser::{Parsed, Parser};
use crate::config::Config;
use crate::names::NameId;
use crate::options::{Limits, Syntax};
use crate::read::code::{Code, Op, Sort, Symbols};
use crate::source::Fault;

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Fortran,
    line_comments: &[],
    symbols: &[
        ".false.", ".true.", ".neqv.", ".eqv.", ".and.", ".not.", ".or.", ".eq.", ".ne.", ".lt.", ".le.", ".gt.",
        ".ge.", "**", "==", "/=", "<=", ">=", "=>", "::", "//", "&&", "||", "!=",
    ],
    name_starts: "_",
    name_continues: "_$",
    quotes: "\"'",
    exponents: &["e", "d", "q"],
    ends_at_line: true,
    infix,
    prefix: |word| (word == ".not.").then_some((level::NOT, "_not")),
    operand,
    statement,
    chains_comparisons: false,
    has_implicit_locals: true,
    is_typed: true,
    by_columns: true,
    ..USUAL
};

/// What the module or procedure that is being read has said so far.
#[derive(Clone, Default)]
pub(super) struct Unit {
    /// The sort of undeclared names by their first letter, if an `implicit` statement gives it.
    implicit: [Option<Sort>; 26],
    /// Whether an undeclared name may come from elsewhere.
    has_outer_names: bool,
    arrays: Vec<NameId>,
    has_started: bool,
    /// The label of the last statement.
    label: Option<Op>,
}

fn infix(word: &str) -> Option<Infix> {
    match word {
        "^" | "+=" | "-=" | "*=" => None,
        "/=" | ".ne." | ".neqv." => {
            Some(Infix::Compare(if word == ".neqv." { level::CHOICE } else { level::COMPARE }, "!="))
        }
        ".eqv." => Some(Infix::Compare(level::CHOICE, "==")),
        ".eq." => usual_infix("=="),
        ".lt." => usual_infix("<"),
        ".le." => usual_infix("<="),
        ".gt." => usual_infix(">"),
        ".ge." => usual_infix(">="),
        ".and." => Some(Infix::Binary(level::AND, "_and")),
        ".or." => Some(Infix::Binary(level::OR, "_or")),
        ":" => Some(Infix::Range("_section")),
        "%" => Some(Infix::Member),
        _ => usual_infix(word),
    }
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    let (word, at) = (parser.token.word, parser.token.at);
    let limit = match word {
        ".true." | ".false." => {
            parser.advance();
            return parser.only(Op::Integer((word == ".true.").into())).map(|()| true);
        }
        // Maxima writes its own constants.
        "%" if matches!(parser.peek(1).word, "pi" | "e" | "i") => {
            parser.advance();
            let constant = format!("%{}", parser.advance().word);
            let name = parser.intern(&constant);
            return parser.only(Op::Load(name)).map(|()| true);
        }
        "epsilon" => "DBL_EPSILON",
        "huge" => "DBL_MAX",
        "tiny" => "DBL_MIN",
        _ => return Ok(false),
    };
    // Kinds are not followed, so only a literal such as `1d0` shows which one is meant.
    let model = parser.peek(2);
    let is_double = matches!(model.kind, Kind::Literal(_)) && model.word.contains('d') && !model.word.contains('_');
    if !is_double || parser.peek(1).word != "(" || parser.peek(3).word != ")" {
        return Ok(false);
    }
    let name = parser.intern(limit);
    parser.skip(4);
    parser.emit_at(Op::Load(name), at);
    Ok(true)
}

pub(super) fn parse(text: &Text, symbols: &mut Symbols, config: &Config, limits: &Limits) -> Result<Code, Fault> {
    let tidied = Tidied::new(text.whole, text.bytes.clone());
    let lower = tidied.text.to_ascii_lowercase();
    let mut lexer = Lexer::new(&lower, 0, &DIALECT, limits.digits);
    lexer.cased = Some(&tidied.text);
    let mut parser = Parser::new(text.file, lexer, &DIALECT, symbols, config);
    parser.preprocessor = Some(Preprocessor::new(limits));
    let origin = |at: u32| tidied.origin(at).min(text.whole.len() as u32);
    let mut code = parser.file().map_err(|fault| {
        let start = origin(fault.bytes.start as u32) as usize;
        Fault { bytes: start..start, ..fault }
    })?;
    code.relocate(origin);
    Ok(code)
}

/// The first word of the statement here, after any label, with `end if` as `endif`. None if it is an assignment.
fn keyword(parser: &mut Parser) -> String {
    let start = usize::from(matches!(parser.token.kind, Kind::Literal(_)) && parser.peek(1).name().is_some());
    let (first, second) = (parser.peek(start), parser.peek(start + 1));
    match (first.word, second.word) {
        _ if start == 0 && parser.sign_after_left_side(&["="]).is_some() || second.word == "=" => String::new(),
        ("end" | "else" | "go" | "double" | "error", next)
            if !second.starts_line && second.name().is_some() && (first.word != "else" || next == "if") =>
        {
            format!("{}{next}", first.word)
        }
        (word, _) => word.into(),
    }
}

fn skip_line(parser: &mut Parser) {
    parser.advance();
    while !parser.is_at_terminator() {
        parser.advance();
    }
}

/// Statements, up to one whose keyword starts with one of `ends`.
fn block(parser: &mut Parser, ends: &'static [&'static str]) -> Parsed {
    parser.block(|parser| {
        (parser.is("end") || parser.token.word.starts_with(['e', 'c']) || parser.token.name().is_none())
            && ends.contains(&keyword(parser).as_str())
    })
}

fn condition(parser: &mut Parser) -> Parsed {
    parser.expect("(")?;
    parser.head(|parser| parser.is(")"));
    parser.expect(")")
}

fn statement(parser: &mut Parser) -> Parsed {
    let mut label = None;
    if let (Kind::Literal(number), true) = (parser.token.kind, parser.peek(1).name().is_some()) {
        label = Some(number);
        parser.advance();
    }
    if parser.token.name().is_some() && parser.peek(1).word == ":" {
        parser.skip(2);
    }
    let result = unlabelled(parser);
    parser.unit.label = label.or(parser.unit.label);
    result
}

fn unlabelled(parser: &mut Parser) -> Parsed {
    let (word, at) = (keyword(parser), parser.token.at);
    if parser.specification(&word)? {
        return Ok(());
    }
    let is_first = !std::mem::replace(&mut parser.unit.has_started, true);
    match word.as_str() {
        "" if is_first && parser.statement_function()? => parser.unit.has_started = false,
        "if" => return choice(parser),
        "do" | "dowhile" => return repeat(parser),
        "select" | "selectcase" if parser.peek(1).word == "case" || word == "selectcase" => parser.whole(select)?,
        "associate" => parser.whole(associate)?,
        "select" | "block" | "critical" => parser.doubtful(|parser| {
            while !parser.is_at_terminator() {
                parser.advance();
            }
            block(parser, &["endselect", "endblock", "endcritical"]).map(|()| skip_line(parser))
        })?,
        "where" | "forall" | "goto" | "entry" | "include" | "equivalence" | "pointer" => {
            let fault = parser.fault(format!("`{word}` cannot be read"));
            skip_line(parser);
            parser.gap(fault, Vec::new(), Vec::new(), true);
        }
        "call" => {
            parser.advance();
            let start = parser.here();
            parser.expression(level::POSTFIX)?;
            if parser.as_place(start).is_some() {
                parser.emit_at(Op::Call(0), at);
            }
        }
        "return" => {
            parser.advance();
            parser.emit_all(&[Op::Nothing, Op::Return]);
        }
        "exit" => return parser.jump(Op::Break),
        "cycle" => return parser.jump(Op::Continue),
        "continue" => return parser.jump(Op::Nothing),
        "allocate"
            if (2..parser.after_brackets(1)).any(|distance| matches!(parser.peek(distance).word, ":" | "source")) =>
        {
            let fault = parser.fault("`allocate` is not read with first indices or a source");
            skip_line(parser);
            parser.gap(fault, Vec::new(), Vec::new(), true);
        }
        "write" | "print" | "format" | "stop" | "errorstop" | "case" | "allocate" | "deallocate" | "flush" => {
            return parser.pass_over_statement("a statement that changes no value");
        }
        _ => return parser.simple_statement(),
    }
    parser.end_statement()
}

fn choice(parser: &mut Parser) -> Parsed {
    let end = parser.after_brackets(1);
    let nothing = |parser: &mut Parser| parser.only(Op::Nothing);
    let head = |parser: &mut Parser| {
        while !parser.is("(") && !parser.is_at_end() {
            parser.advance();
        }
        condition(parser)
    };
    if matches!(parser.peek(end).kind, Kind::Literal(_)) {
        let fault = parser.fault("an arithmetic `if` cannot be read");
        skip_line(parser);
        parser.gap(fault, Vec::new(), Vec::new(), true);
        return Ok(());
    }
    if parser.peek(end).word != "then" || parser.peek(end + 1).word == "=" {
        let arm = |parser: &mut Parser| {
            parser.statement();
            Ok(false)
        };
        return parser.branches(head, arm, nothing);
    }
    let arm = |parser: &mut Parser| {
        skip_line(parser);
        block(parser, &["elseif", "else", "endif"]).map(|()| keyword(parser) == "elseif")
    };
    parser.branches(head, arm, |parser| {
        if keyword(parser) == "else" {
            skip_line(parser);
        }
        block(parser, &["endif"]).map(|()| skip_line(parser))
    })
}

fn select(parser: &mut Parser) -> Parsed {
    parser.advance();
    parser.eat("case");
    condition(parser)?;
    parser.open_switch();
    let (start, mut cases) = (parser.here(), Vec::new());
    while {
        parser.eat(";");
        parser.eat("case")
    } {
        let mut count = 0;
        while parser.eat(if count == 0 { "(" } else { "," }) {
            let at = parser.token.at;
            let is_range = (0..)
                .map(|distance| parser.peek(distance))
                .take_while(|token| token.kind != Kind::End && !matches!(token.word, "," | ")"))
                .any(|token| token.word == ":");
            if parser.is(":") {
                parser.emit(Op::Integer(1));
            } else {
                parser.test_selector(if is_range { "_greater_equal" } else { "_equal" }, level::SUM)?;
            }
            if is_range && parser.eat(":") && !matches!(parser.token.word, "," | ")") {
                parser.test_selector("_less_equal", level::SUM)?;
                parser.apply("_and", 2, at);
            }
            count += 1;
        }
        parser.expect(if count == 0 { "default" } else { ")" })?;
        if !parser.is_at_terminator() {
            skip_line(parser);
        }
        parser.apply("_or", count, parser.previous.at);
        let test = Some(parser.cut(start)).filter(|_| count > 0);
        block(parser, &["case", "endselect"])?;
        cases.push((test, parser.cut(start)));
    }
    if keyword(parser) != "endselect" {
        return Err(parser.unexpected("`case` belongs here"));
    }
    skip_line(parser);
    parser.close_switch(&cases);
    Ok(())
}

fn associate(parser: &mut Parser) -> Parsed {
    parser.advance();
    parser.emit(Op::Enter);
    let mut names = Vec::new();
    while parser.eat(if names.is_empty() { "(" } else { "," }) {
        names.push(parser.name()?);
        parser.expect("=>")?;
        parser.expression(level::CHOICE)?;
    }
    parser.expect(")")?;
    names.iter().rev().for_each(|&name| parser.emit_all(&[Op::Refer(name), Op::Pop]));
    block(parser, &["endassociate"])?;
    skip_line(parser);
    parser.only(Op::Leave)
}

fn repeat(parser: &mut Parser) -> Parsed {
    let at = parser.advance().at;
    let label = if let (Kind::Literal(number), false) = (parser.token.kind, parser.token.starts_line) {
        Some(number)
    } else {
        None
    };
    parser.skip(usize::from(label.is_some()));
    parser.eat(",");
    parser.unit.label = None;
    let body = |parser: &mut Parser| {
        let is_over = |parser: &mut Parser| label.is_some() && parser.unit.label == label;
        parser.block(|parser| is_over(parser) || keyword(parser) == "enddo")?;
        if !is_over(parser) {
            skip_line(parser);
        }
        Ok(())
    };
    if parser.is_at_terminator() {
        return parser.while_loop("do", at, |parser| parser.only(Op::Integer(1)), body);
    }
    if parser.eat("while") || parser.is("(") {
        return parser.while_loop("do while", at, condition, body);
    }
    let is_plain = |parser: &mut Parser| {
        let end = parser.after_brackets(1);
        let is_mask = |parser: &mut Parser, at| parser.peek(at).word == "," && parser.peek(at + 2).word != "=";
        parser.peek(3).word == "=" && parser.peek(end).starts_line && !(2..end).any(|at| is_mask(parser, at))
    };
    if parser.is("concurrent") && label.is_none() && is_plain(parser) {
        parser.skip(2);
        return parser.whole(concurrent);
    }
    if parser.peek(1).word != "=" {
        return parser.doubtful(|parser| {
            skip_line(parser);
            body(parser)
        });
    }
    let (name, mut count) = (parser.name()?, 0);
    while count < 3 && (parser.eat("=") || parser.eat(",")) {
        parser.head(|parser| parser.is(",") || parser.is_at_terminator());
        count += 1;
    }
    (count..3).for_each(|_| _ = parser.emit(Op::Integer(1)));
    parser.counting_loop("do", at, name, body)
}

/// The rest of `do concurrent (i = 1:3, j = 1:3)`, whose counters are its own.
fn concurrent(parser: &mut Parser) -> Parsed {
    let (at, name) = (parser.token.at, parser.name()?);
    parser.expect("=")?;
    parser.emit(Op::Enter);
    parser.expression(level::RANGE)?;
    parser.emit_all(&[Op::Unset, Op::Bind(name), Op::Pop]);
    parser.for_loop("do concurrent", at, &[name], |parser| {
        if parser.eat(",") {
            return parser.nested(concurrent);
        }
        parser.expect(")")?;
        block(parser, &["enddo"]).map(|()| skip_line(parser))
    })?;
    parser.only(Op::Leave)
}
