//! Julia, as people and Symbolics.jl write it.

use super::dialect::{Dialect, Infix, Passing, USUAL, level, usual_infix};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Function, Joint, Op, Type};

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Julia,
    block_comments: &[("#=", "=#", true)],
    symbols: &[
        "===", "!==", ".+=", ".-=", ".*=", "./=", "...", ".<=", ".>=", ".==", ".<", ".>", ".*", "./", ".^", ".+", ".-",
        ".=", "//", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "^=", "->", "=>", "::", "<:",
    ],
    quotes: "\"'",
    exponents: &["e", "E", "f"],
    ends_at_line: true,
    infix,
    prefix: |word| match word {
        "!" => Some((level::SIGN, "_not")),
        "√" => Some((level::SIGN, "_sqrt")),
        _ => None,
    },
    operand,
    statement,
    defines_by_assignment: true,
    has_implicit_locals: true,
    product: Joint::Matrix,
    by_columns: true,
    passing: Passing::Share,
    ..USUAL
};

pub(super) const MODULES: &[&str] = &[
    "Base",
    "NaNMath",
    "LinearAlgebra",
    "SpecialFunctions",
    "StaticArrays",
    "Symbolics",
    "SymbolicUtils",
    "IfElse",
    "MathConstants",
];

/// Macros that do not change what follows them.
const HINTS: &str =
    "inbounds fastmath inline noinline simd views view muladd SVector SMatrix SArray MVector propagate_inbounds";
/// Macros whose statement changes no value.
const IDLE: &str = "variables polyvar var syms vars parameters assert show info warn debug boundscheck doc";

fn infix(word: &str) -> Option<Infix> {
    usual_infix(word).or(match word {
        ".+" => Some(Infix::Add),
        ".-" => Some(Infix::Subtract),
        ".*" => Some(Infix::Multiply(Joint::Each)),
        "./" => Some(Infix::Divide(Joint::Each)),
        ".^" => Some(Infix::Power(Joint::Each)),
        "//" => Some(Infix::Binary(level::DOT, "_quotient")),
        "\\" => Some(Infix::Binary(level::PRODUCT, "_solve")),
        "%" => Some(Infix::Binary(level::PRODUCT, "_remainder")),
        "÷" => Some(Infix::Binary(level::PRODUCT, "_whole_quotient")),
        "⋅" => Some(Infix::Binary(level::PRODUCT, "_inner")),
        "×" => Some(Infix::Binary(level::PRODUCT, "_cross")),
        "&" => Some(Infix::Binary(level::PRODUCT, "_bit_and")),
        "|" => Some(Infix::Binary(level::SUM, "_bit_or")),
        ".<" | ".>" | ".<=" | ".>=" | ".==" => usual_infix(&word[1..]),
        "≤" => usual_infix("<="),
        "≥" => usual_infix(">="),
        "≠" | "!==" => usual_infix("!="),
        "===" => usual_infix("=="),
        "'" => Some(Infix::Postfix("_adjoint")),
        ".=" => Some(Infix::Fill),
        ".+=" => Some(Infix::Update(".+")),
        ".-=" => Some(Infix::Update(".-")),
        ".*=" => Some(Infix::Update(".*")),
        "./=" => Some(Infix::Update("./")),
        "^=" => Some(Infix::Update("^")),
        "?" => Some(Infix::Question),
        "->" => Some(Infix::Arrow),
        "for" => Some(Infix::For),
        ":" => Some(Infix::Range("_steps")),
        "." => Some(Infix::Member),
        "::" | "where" => Some(Infix::Annotation),
        _ => None,
    })
}

/// The words that an `end` closes.
pub(super) const OPENERS: [&str; 9] = ["begin", "do", "for", "function", "if", "let", "quote", "try", "while"];

/// What an operator means after `@.`.
pub(super) fn dotted(infix: Infix) -> Infix {
    match infix {
        Infix::Multiply(_) => Infix::Multiply(Joint::Each),
        Infix::Divide(_) => Infix::Divide(Joint::Each),
        Infix::Power(_) => Infix::Power(Joint::Each),
        Infix::Assign => Infix::Fill,
        Infix::Update("+") => Infix::Update(".+"),
        Infix::Update("-") => Infix::Update(".-"),
        Infix::Update("*") => Infix::Update(".*"),
        Infix::Update("/") => Infix::Update("./"),
        Infix::Update("^") => Infix::Update(".^"),
        _ => infix,
    }
}

/// A name, which may be written `var"x(t)"`.
fn variable(parser: &mut Parser) -> Parsed<NameId> {
    let ("var", Kind::Text(text)) = (parser.token.word, parser.peek(1).kind) else { return parser.name() };
    let name = parser.symbols.names.text(text)[1..].to_owned();
    parser.skip(2);
    Ok(parser.intern(&name))
}

fn is_macro(parser: &mut Parser, names: &str) -> bool {
    parser.is("@") && names.split(' ').any(|name| name == parser.peek(1).word)
}

/// Whether the name here, if a bracket follows, only says what an array holds.
fn is_type_of_items(parser: &Parser) -> bool {
    matches!(parser.token.word, "SA" | "SA_F64" | "Float64" | "Float32" | "ComplexF64" | "Real" | "Num" | "Any")
}

/// An operator that is called like a function.
fn operator_function(word: &str) -> Option<&'static str> {
    Some(match word {
        "+" => "_plus",
        "*" => "_times",
        "-" => "_minus",
        "/" | "//" => "_quotient",
        "^" => "_power",
        "<" => "_less",
        "<=" => "_less_equal",
        ">" => "_greater",
        ">=" => "_greater_equal",
        "==" => "_equal",
        "!=" => "_not_equal",
        "&" => "_bit_and",
        "|" => "_bit_or",
        "!" => "_not",
        _ => return None,
    })
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    while is_macro(parser, HINTS) || is_type_of_items(parser) && parser.peek(1).word == "[" {
        parser.skip(if parser.is("@") { 2 } else { 1 });
    }
    if parser.is(":") && parser.peek(1).word == "(" {
        parser.advance();
    }
    let (token, next) = (parser.token, parser.peek(1));
    // A block counts lines even within brackets.
    let block = |parser: &mut Parser, read: fn(&mut Parser) -> Parsed| {
        let outer = std::mem::replace(&mut parser.statement_depth, token.depth);
        let result = parser.nested(read);
        parser.statement_depth = outer;
        result
    };
    match (token.word, next.kind) {
        ("function", _) => block(parser, definition)?,
        ("if", _) => block(parser, |parser| parser.plain_if())?,
        ("for", _) => block(parser, for_statement)?,
        ("let", _) => block(parser, scope)?,
        ("begin" | "quote", _) if parser.previous.word != "[" => block(parser, |parser| {
            parser.advance();
            parser.plain_block()
        })?,
        ("return", _) => {
            parser.advance();
            let start = parser.here();
            if parser.is_at_terminator() || parser.is("end") {
                parser.emit(Op::Nothing);
            } else {
                parser.nested(|parser| parser.expression(level::TUPLE))?;
            }
            parser.note_returned(start);
            parser.emit_at(Op::Return, token.at);
        }
        ("break" | "continue" | "nothing", _) => {
            parser.advance();
            parser.emit(match token.word {
                "break" => Op::Break,
                "continue" => Op::Continue,
                _ => Op::Null,
            });
        }
        ("var", Kind::Text(_)) => {
            let name = variable(parser)?;
            parser.emit_at(Op::Load(name), token.at);
        }
        ("undef", _) => {
            parser.advance();
            parser.emit(Op::Nothing);
        }
        ("@", _) if next.word == "." => {
            parser.skip(2);
            let lowest = if parser.token.is_spaced { level::ASSIGN } else { level::POSTFIX };
            let outer = std::mem::replace(&mut parser.is_dotted, true);
            let result = parser.nested(|parser| parser.expression(lowest));
            parser.is_dotted = outer;
            result?;
        }
        ("@", _) if matches!(next.word, "evalpoly" | "horner") && parser.peek(2).word == "(" => {
            parser.skip(2);
            parser.emit_native("_horner");
        }
        ("SMatrix" | "MMatrix", _) if next.word == "{" && parser.peek(3).word == "," => {
            let (Kind::Literal(rows), Kind::Literal(columns)) = (parser.peek(2).kind, parser.peek(4).kind) else {
                return Err(parser.fault("the size of this matrix is not known"));
            };
            parser.advance();
            parser.skip_brackets();
            parser.nested(|parser| parser.expression(level::POSTFIX + 1))?;
            parser.emit_all(&[rows, columns]);
            parser.apply("_reshape", 3, token.at);
        }
        ("(", Kind::Symbol) if parser.peek(2).word == ")" && operator_function(next.word).is_some() => {
            parser.skip(3);
            parser.emit_native(operator_function(next.word).unwrap_or_default());
        }
        ("Val", _) if next.word == "{" => {
            parser.skip(2);
            parser.nested(|parser| parser.expression(level::REPLACE))?;
            ["}", "(", ")"].iter().try_for_each(|word| parser.expect(word))?;
        }
        (_, _) if next.word == "{" && !next.is_spaced && token.name().is_some() => {
            let name = parser.name()?;
            parser.skip_brackets();
            parser.emit_at(Op::Load(name), token.at);
        }
        _ => return Ok(parser.qualified_name()),
    }
    Ok(true)
}

/// `let a = 1, b = 2 ... end`
fn scope(parser: &mut Parser) -> Parsed {
    parser.advance();
    parser.emit(Op::Enter);
    let mut has_more = !parser.is_at_terminator();
    while has_more {
        let name = variable(parser)?;
        if parser.is("::") {
            parser.skip_annotation();
        }
        parser.expect("=")?;
        parser.expression(level::REPLACE)?;
        parser.emit_all(&[Op::Bind(name), Op::Pop]);
        has_more = parser.eat(",");
    }
    parser.plain_block()?;
    parser.emit(Op::Leave);
    Ok(())
}

fn parameters(parser: &mut Parser) -> Parsed {
    while !parser.eat(")") {
        if parser.eat(";") {
            continue;
        }
        let name = if parser.is("::") { parser.intern("#unused") } else { variable(parser)? };
        let is_typed = parser.is("::");
        if let Some(function) = parser.function() {
            function.parameters.push((name, false));
            function.types.extend(is_typed.then(Type::default));
        }
        if is_typed {
            if parser.peek(1).word.starts_with("Complex") {
                parser.declare_complex(name);
            }
            parser.skip_annotation();
        }
        if parser.eat("=") {
            parser.default_value(name)?;
        }
        parser.eat(",");
    }
    Ok(())
}

/// The `a, b = p` of `@unpack`, or the `a, b) = p` after `(;`.
fn members(parser: &mut Parser, close: &str) -> Parsed {
    let (at, whole) = (parser.token.at, parser.intern("#whole"));
    let names = parser.names_until(close)?;
    parser.eat("=");
    parser.assignments += 1;
    parser.emit(Op::Enter);
    parser.expression(level::CHOICE)?;
    parser.emit_all(&[Op::Refer(whole), Op::Pop]);
    for name in names {
        parser.note_local(name);
        parser.emit_all(&[Op::Place(name), Op::Place(whole), Op::Member(name)]);
        parser.emit_at(Op::Store, at);
        parser.emit(Op::Pop);
    }
    parser.emit_all(&[Op::Leave, Op::Nothing]);
    parser.end_statement()
}

fn definition(parser: &mut Parser) -> Parsed {
    let at = parser.advance().at;
    while parser.peek(1).word == "." {
        parser.skip(2);
    }
    let name = if parser.is("(") { None } else { Some(parser.name()?) };
    // One without a name, which is all that a file holds, can still be read as that file's function.
    let name =
        name.or_else(|| (parser.functions.is_empty() && parser.assignments == 0).then(|| parser.intern("function")));
    let start = parser.open_function(Function { name, at, ..Function::default() });
    let depth = parser.token.depth;
    parser.expect("(")?;
    // The body is still read to its end, so that the functions after it can be.
    if let Err(fault) = parameters(parser) {
        parser.cut(start + 1);
        while !parser.is_at_end() && parser.advance().depth > depth {}
        parser.gap(fault, Vec::new(), Vec::new(), true);
        parser.emit(Op::Pop);
    }
    while matches!(parser.token.word, "::" | "where") {
        // The names of types stand for no value.
        let end = if parser.peek(1).word == "{" { parser.after_brackets(1) } else { 2 };
        for distance in 1..if parser.is("where") { end } else { 1 } {
            if let (Some(name), "where" | "{" | ",") = (parser.peek(distance).name(), parser.peek(distance - 1).word) {
                parser.emit_all(&[Op::Nothing, Op::Bind(name), Op::Pop]);
            }
        }
        parser.skip_annotation();
    }
    let (body, assignments) = (parser.here(), parser.assignments);
    parser.plain_block()?;
    let last = parser.code.ops[body..].iter().rposition(|&op| op == Op::Pop).map_or(body, |pop| body + pop + 1);
    parser.note_returned(last);
    parser.close_function(start);
    parser.assignments = assignments;
    Ok(())
}

fn statement(parser: &mut Parser) -> Parsed {
    while is_macro(parser, HINTS) || parser.is("const") {
        parser.skip(if parser.is("@") { 2 } else { 1 });
    }
    if parser.eat("local") && !parser.functions.is_empty() {
        let mut distance = 0;
        while let Some(name) = parser.peek(distance).name() {
            parser.emit_all(&[Op::Unset, Op::Bind(name), Op::Pop]);
            if parser.peek(distance + 1).word != "," {
                break;
            }
            distance += 2;
        }
    }
    let at = parser.token.at;
    let word = parser.token.word;
    match word {
        "for" => return for_statement(parser),
        "while" => {
            parser.emit(Op::Enter);
            parser.plain_while()?;
            parser.emit(Op::Leave);
        }
        "try" | "macro" => parser.doubtful(Parser::plain_block)?,
        "module" => {
            parser.skip(2);
            parser.plain_block()?;
        }
        "struct" | "mutable" | "abstract" => {
            while !parser.is_at_end() && !parser.eat("end") {
                parser.advance();
            }
            parser.pass_over(at, "a type");
            parser.emit(Op::Nothing);
        }
        "using" | "import" | "export" | "catch" | "finally" => {
            return parser.pass_over_statement("an import or export");
        }
        "@" if is_macro(parser, IDLE) => return parser.pass_over_statement("a macro that changes no value"),
        "@" | "(" if is_macro(parser, "unpack") || word == "(" && parser.peek(1).word == ";" => {
            parser.skip(2);
            return members(parser, if word == "@" { "=" } else { ")" });
        }
        "end" | "else" | "elseif" => {
            let fault = parser.unexpected("no block that can be read is open here");
            return Err(parser.fatal.insert(fault).clone());
        }
        _ => return parser.simple_statement(),
    }
    Ok(())
}

fn for_statement(parser: &mut Parser) -> Parsed {
    let at = parser.advance().at;
    loops(parser, at)
}

/// `i in 1:3, j in 1:3`, and the block that they run.
fn loops(parser: &mut Parser, at: u32) -> Parsed {
    let names = if parser.eat("(") { parser.names_until(")")? } else { vec![parser.name()?] };
    parser.advance();
    parser.expression(level::REPLACE)?;
    parser.for_loop("for", at, &names, |parser| {
        if !parser.eat(",") {
            return parser.plain_block();
        }
        let (start, fault) =
            (parser.here(), parser.fault_before("a `break` is not read in a loop with several counters"));
        parser.nested(|parser| loops(parser, at))?;
        if parser.code.ops[start..].contains(&Op::Break) {
            parser.emit(Op::Pop);
            parser.gap(fault, Vec::new(), Vec::new(), true);
        }
        Ok(())
    })
}
