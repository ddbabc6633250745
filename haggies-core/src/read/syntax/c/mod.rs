//! C and C++, as generators write them.

mod declarations;
pub(super) mod preprocessor;
mod switch;
mod types;

use super::dialect::{Dialect, Infix, USUAL, level, usual_infix};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::options::Syntax;
use crate::read::code::{Joint, Op, Storage};

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::C,
    line_comments: &["//"],
    block_comments: &[("/*", "*/", false)],
    continuation: Some("\\"),
    symbols: &[
        "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=",
        "%=", "&=", "|=", "^=", "::", "##",
    ],
    quotes: "\"'",
    imaginary: "ij",
    infix,
    prefix: |word| match word {
        "!" | "not" => Some((level::SIGN, "_not")),
        "*" => Some((level::SIGN, "_dereference")),
        "&" => Some((level::SIGN, "_address")),
        _ => None,
    },
    operand,
    statement,
    chains_comparisons: false,
    first_index: 0,
    is_typed: true,
    product: Joint::Matrix,
    ..USUAL
};

const SIZE_OF_NUMBER: &str = "the size of a type is not known";

fn infix(word: &str) -> Option<Infix> {
    match word {
        "^" => Some(Infix::Binary(level::LOW_OR, "_exclusive_or")),
        "==" => Some(Infix::Compare(level::EQUALITY, "==")),
        "!=" => Some(Infix::Compare(level::EQUALITY, "!=")),
        "%" => Some(Infix::Binary(level::PRODUCT, "_remainder")),
        "&" => Some(Infix::Binary(level::LOW_AND, "_bit_and")),
        "|" => Some(Infix::Binary(level::LOW_OR, "_bit_or")),
        "<<" => Some(Infix::Binary(level::SHIFT, "_shift_left")),
        ">>" => Some(Infix::Binary(level::SHIFT, "_shift_right")),
        "%=" => Some(Infix::Update("_remainder")),
        "&=" => Some(Infix::Update("_bit_and")),
        "|=" => Some(Infix::Update("_bit_or")),
        "^=" | "<<=" | ">>=" => Some(Infix::Update("_exclusive_or")),
        "and" => Some(Infix::And),
        "or" => Some(Infix::Or),
        "?" => Some(Infix::Question),
        "++" => Some(Infix::Step("+")),
        "--" => Some(Infix::Step("-")),
        "." | "->" => Some(Infix::Member),
        _ => usual_infix(word),
    }
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    if parser.is("this") && parser.peek(1).word == "->" {
        parser.skip(2);
    }
    if parser.is("[") {
        return parser.c_lambda().map(|()| true);
    }
    parser.eat("::");
    let (first, next) = (parser.token, parser.peek(1).word);
    if first.word == "sizeof" && next == "(" {
        let head = parser.head_at(2, false);
        let is_number = head.is_known && head.ty.stars == 0 && !head.ty.is_array && parser.peek(head.end).word == ")";
        let fault = parser.fault(if is_number { SIZE_OF_NUMBER } else { "the size of this is not known" });
        parser.advance();
        parser.skip_brackets();
        parser.emit_fault(fault);
        return Ok(true);
    }
    if matches!(first.word, "NULL" | "nullptr") {
        parser.advance();
        parser.emit(Op::Null);
        return Ok(true);
    }
    if first.name().is_none() || !matches!(next, "::" | "<" | "(" | "{") {
        return Ok(false);
    }
    if parser.constructor()? {
        return Ok(true);
    }
    if parser.numeric_limit() {
        return Ok(true);
    }
    loop {
        let end = if parser.peek(1).word == "<" { parser.after_angles(1).unwrap_or(1) } else { 1 };
        if parser.peek(end).word != "::" || parser.peek(end + 1).name().is_none() {
            break;
        }
        parser.skip(end + 1);
    }
    let (word, mut name) = (parser.token.word, parser.name()?);
    if first.word == "std" {
        name = parser.intern(&format!("std.{word}"));
    }
    let is_own = |parser: &Parser| parser.code.functions.iter().any(|function| function.name == Some(name));
    if parser.is_integer_argument() && is_own(parser) {
        return Err(parser.fault("integers as arguments of a template are not read"));
    }
    if first.word == "std" && matches!(word, "max" | "min") && parser.is("<") && parser.peek(1).word == "double" {
        name = parser.intern(if word == "max" { "fmax" } else { "fmin" });
    }
    parser.template_lengths();
    // SymForce's types are made from their storage.
    if first.word == "sym"
        && parser.previous.word == ">"
        && parser.after_brackets(0) == 3
        && ["Rot", "Pose", "Unit", "Cal"].iter().any(|kind| word.contains(kind))
    {
        parser.emit_native("_same");
        return Ok(true);
    }
    parser.emit_at(Op::Load(name), first.at);
    Ok(true)
}

/// A block in braces, with a scope of its own.
pub(super) fn braces(parser: &mut Parser) -> Parsed {
    parser.emit(Op::Enter);
    members(parser)?;
    parser.emit(Op::Leave);
    Ok(())
}

fn members(parser: &mut Parser) -> Parsed {
    parser.expect("{")?;
    parser.block(|parser| parser.is("}"))?;
    parser.expect("}")
}

fn condition(parser: &mut Parser) -> Parsed {
    parser.expect("(")?;
    parser.head(|parser| parser.is(")"));
    parser.expect(")")
}

fn body(parser: &mut Parser) -> Parsed {
    parser.statement();
    Ok(())
}

/// `if`, `for` or `while`, which `form` has too.
pub(super) fn control(parser: &mut Parser) -> Parsed {
    let at = parser.token.at;
    match parser.token.word {
        "if" => {
            let head = |parser: &mut Parser| {
                parser.advance();
                parser.eat("constexpr");
                condition(parser)
            };
            let arm = |parser: &mut Parser| {
                body(parser).map(|()| parser.is("else") && parser.peek(1).word == "if" && parser.eat("else"))
            };
            parser.branches(head, arm, |parser| {
                if parser.is("else") && parser.peek(1).word != "=" && parser.eat("else") {
                    body(parser)
                } else {
                    parser.only(Op::Nothing)
                }
            })
        }
        "while" => {
            parser.advance();
            parser.while_loop("while", at, condition, body)
        }
        _ => counted_loop(parser),
    }
}

fn counted_loop(parser: &mut Parser) -> Parsed {
    let end = parser.after_brackets(1);
    if (0..end).filter(|&distance| parser.peek(distance).word == ";").count() != 2 {
        let (at, head) = (parser.token.at, parser.head_at(2, true));
        if let (Some(name), ":", true) =
            (parser.peek(head.end).name(), parser.peek(head.end + 1).word, parser.dialect.is_typed)
            && (head.ty.is_constant || !head.is_reference)
        {
            parser.skip(head.end + 2);
            parser.head(|parser| parser.is(")"));
            parser.expect(")")?;
            let item = parser.intern("#value");
            return parser.for_loop("for", at, &[item], |parser| {
                parser.declare(name, head.ty, 0, Storage::New, at);
                parser.emit_all(&[Op::Load(item), Op::Store, Op::Pop]);
                body(parser)
            });
        }
        // A reference may change what it runs through.
        let names = (2..end).filter_map(|distance| parser.peek(distance).name()).collect();
        parser.gap(parser.fault("this `for` cannot be read"), Vec::new(), names, false);
        parser.emit(Op::Pop);
        return parser.doubtful(|parser| {
            parser.skip_brackets();
            body(parser)
        });
    }
    let at = parser.advance().at;
    parser.advance();
    parser.emit(Op::Enter);
    // In `form` the counter is no output.
    if let Some(name) = parser.token.name().filter(|_| !parser.dialect.is_typed) {
        parser.emit_all(&[Op::Unset, Op::Bind(name), Op::Pop]);
    }
    parser.statement();
    parser.emit(Op::Pop);
    let start = parser.open_loop("for", at, false);
    if parser.is(";") {
        _ = parser.emit(Op::Integer(1))
    } else {
        parser.head(|parser| parser.is(";"))
    }
    parser.emit_at(Op::Test, at);
    parser.expect(";")?;
    let step = parser.here();
    while !parser.eat(")") {
        step_of_loop(parser)?;
        parser.emit(Op::Pop);
        parser.eat(",");
    }
    let step = parser.cut(step);
    body(parser)?;
    let tail = parser.emit(Op::Pop) + 1;
    parser.paste(&step);
    parser.close_loop(start, tail, false);
    parser.emit_all(&[Op::Leave, Op::Nothing]);
    Ok(())
}

/// `form` has no token `++`, since `a++b` is a sum there.
fn step_of_loop(parser: &mut Parser) -> Parsed {
    let tokens = [0, 1, 2, 3].map(|distance| parser.peek(distance));
    let (name, sign) = match tokens.map(|token| token.word) {
        [_, "+", "+", ")"] | [_, "-", "-", ")"] => (tokens[0].name(), tokens[1].word),
        ["+", "+", _, ")"] | ["-", "-", _, ")"] => (tokens[2].name(), tokens[1].word),
        _ => (None, ""),
    };
    let Some(name) = name else { return parser.expression(level::ASSIGN) };
    parser.skip(3);
    parser.emit(Op::Load(name));
    parser.apply(if sign == "+" { "_increment" } else { "_decrement" }, 1, tokens[0].at);
    Ok(())
}

/// As in `double (*p)[2] = ...`, which would otherwise be taken for a call.
fn declares_pointer_to_array(parser: &mut Parser) -> bool {
    let words = (0..4).take_while(|&distance| parser.peek(distance).name().is_some()).count();
    let rest = [0, 1, 3, 4].map(|distance| parser.peek(words + distance).word);
    words > 0 && rest == ["(", "*", ")", "["]
}

/// Spoils the variables that the statement here declares, so that they are not taken for inputs.
fn unread_declaration(parser: &mut Parser, message: &str) -> Parsed {
    let (fault, depth) = (parser.fault(message), parser.token.depth);
    let (mut declared, mut mentioned, mut is_value) = (Vec::new(), Vec::new(), false);
    while !(parser.is_at_end() || parser.token.depth < depth || parser.token.depth == depth && parser.is(";")) {
        let (before, token) = (parser.previous, parser.advance());
        is_value = if token.depth == depth && token.word == "," { false } else { is_value || token.word == "=" };
        match token.name() {
            Some(name) if is_value => mentioned.push(name),
            Some(name) if token.depth == depth || before.word == "*" && parser.is(")") => declared.push(name),
            _ => {}
        }
    }
    parser.gap(fault, declared, mentioned, false);
    parser.end_statement()
}

fn statement(parser: &mut Parser) -> Parsed {
    let (at, next) = (parser.token.at, parser.peek(1));
    match (parser.token.word, next.word) {
        ("{", _) if parser.previous.kind == Kind::End && !parser.lexer.text.contains(';') => parser.simple_statement(),
        ("{", _) => braces(parser),
        ("if", _) if parser.has_stored_values && parser.peek(4).word == "nonZeros" => {
            parser.pass_over(at, "the layout of a sparse matrix");
            let (start, next) = (parser.here(), parser.after_brackets(1));
            parser.skip(next);
            body(parser)?;
            parser.cut(start);
            parser.only(Op::Nothing)
        }
        ("if" | "for" | "while", _) => control(parser),
        ("do", _) => do_while(parser),
        ("switch", _) => parser.c_switch(),
        ("case" | "default", _) => {
            let fault = parser.fault("a case is read only directly within its `switch`");
            Err(parser.fatal.insert(fault).clone())
        }
        ("try" | "catch", _) => parser.doubtful(|parser| {
            if parser.is("(") {
                parser.skip_brackets();
            }
            body(parser)
        }),
        ("public" | "private" | "protected", _) | (_, ":") => {
            while !parser.is_at_end() && !parser.eat(":") {
                parser.advance();
            }
            parser.only(Op::Nothing)
        }
        ("return", _) => {
            parser.advance();
            parser.return_statement()
        }
        ("break", _) => parser.jump(Op::Break),
        ("continue", _) => parser.jump(Op::Continue),
        // A fault of the preprocessor has this word too, since it may hide a jump.
        ("goto", _) if matches!(parser.token.kind, Kind::Bad(_)) => Err(parser.unexpected("")),
        ("goto", _) => Err(parser.fault("`goto` cannot be read")),
        ("namespace", _) | ("extern", "\"C\"") => {
            while !matches!(parser.token.word, "{" | "=") && !parser.is_at_end() && (parser.previous.word != "\"C\"") {
                parser.advance();
            }
            match parser.token.word {
                "{" => {
                    parser.namespaces += 1;
                    let result = members(parser);
                    parser.namespaces -= 1;
                    result
                }
                "=" => parser.pass_over_statement("a namespace"),
                _ => body(parser),
            }
        }
        ("template", "struct" | "class") => parser.pass_over_statement("an instance of a template"),
        ("template", "<") => {
            parser.template_head();
            body(parser)
        }
        ("assert" | "static_assert" | "_Static_assert" | "throw", _) => parser.pass_over_statement("an assertion"),
        (word, "(")
            if word.contains("ASSERT")
                || word.contains("UNUSED")
                || word.ends_with("_assert")
                || word.starts_with("CHECK")
                || word.starts_with("DCHECK") =>
        {
            parser.pass_over_statement("an assertion")
        }
        ("std" | "cout" | "cerr", _)
            if [0, 2].iter().any(|&distance| matches!(parser.peek(distance).word, "cout" | "cerr")) =>
        {
            parser.pass_over_statement("output to the terminal")
        }
        ("union", _) if !parser.functions.is_empty() => unread_declaration(parser, "a union cannot be read"),
        _ if declares_pointer_to_array(parser) => unread_declaration(parser, "a pointer to an array cannot be read"),
        ("auto", "[" | "&") | ("const", "auto") if parser.bindings()? => Ok(()),
        _ if parser.type_definition()? || parser.declaration()? => Ok(()),
        _ => {
            let start = parser.here();
            if parser.is(";") {
                _ = parser.emit(Op::Nothing)
            } else {
                parser.expression(level::ASSIGN)?
            }
            // Eigen's `m << a, b, c;`
            let shift = parser.intern("_shift_left");
            let is_filling = parser.here() > start && parser.code.ops.last() == Some(&Op::Apply(shift, 2));
            parser.cut(parser.here() - usize::from(is_filling));
            let mut count = 1;
            while parser.eat(",") {
                if !is_filling {
                    parser.emit(Op::Pop);
                }
                parser.expression(level::ASSIGN)?;
                count += 1;
            }
            if is_filling {
                parser.emit_at(Op::List(count), at);
                parser.apply("_commas", 2, at);
            } else if count == 1 {
                count_elements(parser, start);
            }
            parser.end_statement()
        }
    }
}

/// Makes a call of `memcpy` or `memset`, whose steps start at `start`, count elements if its size shows how many.
fn count_elements(parser: &mut Parser, start: usize) {
    let [Op::Place(name), .., Op::Call(3)] = parser.code.ops[start..] else { return };
    let native = match parser.symbols.names.text(name).trim_start_matches("std.") {
        "memcpy" | "memmove" => "#_move_items",
        "memset" => "#_clear_items",
        _ => return,
    };
    let is_size = |at: &usize| matches!(parser.code.ops[*at], Op::Fault(id) if parser.code.faults[id as usize].message == SIZE_OF_NUMBER);
    if let [at] = Vec::from_iter((start..parser.here()).filter(is_size))[..] {
        parser.code.ops[start] = Op::Place(parser.intern(native));
        parser.code.ops[at] = Op::Integer(1);
    }
}

fn do_while(parser: &mut Parser) -> Parsed {
    let at = parser.advance().at;
    let start = parser.open_loop("do", at, false);
    body(parser)?;
    let tail = parser.emit(Op::Pop) + 1;
    parser.expect("while")?;
    condition(parser)?;
    parser.emit_at(Op::Test, at);
    parser.close_loop(start, tail, false);
    parser.emit(Op::Nothing);
    parser.end_statement()
}
