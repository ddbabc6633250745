//! Mathematica, as `InputForm` and `FullForm` write it and as people do.

use super::dialect::{Dialect, Infix, Special, USUAL, level, usual_infix};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::options::Syntax;
use crate::read::code::{Function, Gathering, Op};

/// Each `&` moves the steps before it.
const MOST_PURE_FUNCTIONS: usize = 100;

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Mathematica,
    block_comments: &[("(*", "*)", true), ("/*", "*/", true)],
    continuation: Some("\\"),
    symbols: &[
        "===", "=!=", "//.", "@@@", ":=", ":>", "->", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "/.",
        "//", "/@", "/;", "@@", "<|", "|>", "<>", "<<", ">>", ";;", "::", "!!",
    ],
    name_starts: "`$",
    name_continues: "`$",
    exponents: &["*^"],
    infix,
    prefix: |word| (word == "!").then_some((level::NOT, "_not")),
    operand,
    special,
    statement,
    defines_by_assignment: true,
    is_symbolic: true,
    ..USUAL
};

/// For a file with pure functions, in which `#` starts no comment.
const WITH_SLOTS: Dialect = Dialect { line_comments: &[], ..DIALECT };

/// Looks for the `&` that ends a pure function.
pub(super) fn dialect(text: &str) -> &'static Dialect {
    let ends_function = |(at, _): (usize, &str)| {
        let after = text[at + 1..].trim_start_matches([' ', '\t']);
        !text[..at].ends_with('&')
            && (after.is_empty() || after.starts_with(['[', ']', ')', '}', ',', ';', '/', '@', '\n']))
    };
    if text.match_indices('&').any(ends_function) { &WITH_SLOTS } else { &DIALECT }
}

fn infix(word: &str) -> Option<Infix> {
    usual_infix(word).or(match word {
        ":=" => Some(Infix::Assign),
        ";" => Some(Infix::Sequence),
        "->" | ":>" | "\\[Rule]" => Some(Infix::Binary(level::RULE, "_rule")),
        "/." => Some(Infix::Binary(level::REPLACE, "_replace")),
        "//" => Some(Infix::Pipe),
        "." => Some(Infix::Binary(level::DOT, "_matrix_product")),
        ";;" => Some(Infix::Range("_section")),
        "@" => Some(Infix::Binary(level::POSTFIX - 1, "_call")),
        "/@" => Some(Infix::Map),
        "@@" => Some(Infix::Binary(level::POSTFIX - 1, "_apply")),
        "&" => Some(Infix::Slots),
        "!" => Some(Infix::Postfix("_factorial")),
        "!!" => Some(Infix::Postfix("_double_factorial")),
        _ => None,
    })
}

fn special(name: &str) -> Option<Special> {
    Some(match name {
        "If" | "Which" => Special::Choice(false),
        "Sum" => Special::Over(Some(Gathering::Sum)),
        "Product" => Special::Over(Some(Gathering::Product)),
        "Table" => Special::Over(Some(Gathering::List)),
        "Map" => Special::Map,
        "Do" => Special::Over(None),
        "Module" | "With" => Special::Scope(false),
        "Block" => Special::Scope(true),
        "While" | "For" => Special::While,
        "Return" => Special::Return,
        "Hold" | "HoldForm" | "Experimental`OptimizedExpression" => Special::Same,
        _ => return None,
    })
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    let (token, next) = (parser.token, parser.peek(1));
    if token.word == "<|" {
        let fault = parser
            .fault("an association is not algebra")
            .advise("name the assigned values that you want with --outputs");
        parser.skip_brackets();
        parser.emit_fault(fault);
        return Ok(true);
    }
    if token.word == "#" {
        let number = match (next.kind, next.is_spaced) {
            (Kind::Literal(Op::Integer(number @ 1..10)), false) => Some(number),
            (Kind::Symbol | Kind::End, _) | (_, true) if next.word != "#" || next.is_spaced => None,
            _ => return Err(parser.fault("only the slots `#` and `#1` to `#9` are read")),
        };
        parser.skip(1 + usize::from(number.is_some()));
        let slot = parser.intern(&format!("#{}", number.unwrap_or(1)));
        parser.emit_at(Op::Pattern(slot), token.at);
        return Ok(true);
    }
    let Some(name) = token.name() else { return Ok(false) };
    if matches!(token.word, "Function" | "Compile") && next.word == "[" {
        return pure_function(parser).map(|()| true);
    }
    // `f''` is `Derivative[2][f]`.
    if next.word == "'" {
        let (derivative, mut order) = (parser.intern("Derivative"), 0);
        parser.advance();
        while parser.eat("'") {
            order += 1;
        }
        for op in [Op::Place(derivative), Op::Integer(order), Op::Call(1), Op::Load(name), Op::Call(1)] {
            parser.emit_at(op, token.at);
        }
        return Ok(true);
    }
    if next.word == "_" && !next.is_spaced {
        parser.skip(2);
        // A head or a test, as in `x_Real` and `x_?NumericQ`.
        if parser.eat("?") || parser.token.name().is_some() && !parser.token.is_spaced {
            if !matches!(
                parser.token.word,
                "Real" | "NumericQ" | "NumberQ" | "List" | "VectorQ" | "MatrixQ" | "Integer"
            ) {
                return Err(parser.unexpected("a Mathematica name has no `_`, and this pattern is not read"));
            }
            parser.advance();
        }
        parser.emit_at(Op::Pattern(name), token.at);
        return Ok(true);
    }
    // `a++b` is a sum in the files of other programs, so only a step that ends an argument is one.
    if matches!(next.word, "+" | "-")
        && parser.peek(2).word == next.word
        && matches!(parser.peek(3).word, "," | ";" | "]")
    {
        parser.skip(3);
        parser.assignments += 1;
        parser.emit(Op::Load(name));
        parser.apply(if next.word == "+" { "_increment" } else { "_decrement" }, 1, token.at);
        let undone = [Op::Integer(1), Op::Negate];
        parser.emit_all(&undone[..if next.word == "+" { 2 } else { 1 }]);
        parser.emit(Op::Sum(2));
        return Ok(true);
    }
    Ok(false)
}

/// `Function[{x, y}, body]`, or `Compile[{{x, _Real}, y}, body, options]`.
fn pure_function(parser: &mut Parser) -> Parsed {
    let (first, mut names) = (parser.advance(), Vec::new());
    parser.advance();
    while !(parser.is_at_end() || parser.token.depth <= first.depth + 1 && matches!(parser.token.word, "," | "]")) {
        let (before, token) = (parser.previous, parser.advance());
        names.extend(token.name().filter(|_| before.word != "_"));
    }
    parser.expect(",")?;
    parser.lambda(names, first.at)?;
    if first.word == "Compile" && parser.eat(",") {
        while parser.token.depth > first.depth && !parser.is_at_end() {
            parser.advance();
        }
    }
    parser.expect("]")
}

fn statement(parser: &mut Parser) -> Parsed {
    if parser.is("<<") || parser.token.name().is_some() && parser.peek(1).word == "::" {
        let at = parser.advance().at;
        parser.pass_over(at, "a package or a message");
        while !(parser.is_at_terminator() || parser.token.starts_line && parser.previous.word != "=") {
            parser.advance();
        }
        parser.emit(Op::Nothing);
        return parser.end_statement();
    }
    parser.simple_statement()
}

/// Whether the operand here, which follows a complete expression, starts a new statement.
pub(super) fn starts_statement(parser: &mut Parser) -> bool {
    let is_assigned = |parser: &mut Parser| parser.sign_after_left_side(&["=", ":=", "::"]).is_some();
    match parser.token {
        token if token.starts_line => !parser.joins_lines || is_assigned(parser),
        token => matches!(token.kind, Kind::Name(_)) && parser.peek(1).word == "=",
    }
}

impl Parser<'_> {
    /// At the `&` after the body whose steps start at `start`. Its slots are patterns until now.
    pub(super) fn close_slots(&mut self, start: usize, at: u32) -> Parsed {
        let (mut body, mut count) = (self.cut(start), 1);
        if body.iter().filter(|step| matches!(step.0, Op::Function(_))).count() > MOST_PURE_FUNCTIONS {
            return Err(self.fault("too many pure functions lie within each other"));
        }
        let slots = Vec::from_iter((1..10).map(|number| self.intern(&format!("#{number}"))));
        for (op, _) in &mut body {
            if let Some(position) = slots.iter().position(|&slot| *op == Op::Pattern(slot)) {
                (*op, count) = (Op::Load(slots[position]), count.max(position + 1));
            }
        }
        let parameters = slots[..count].iter().map(|&slot| (slot, false)).collect();
        let from = self.open_function(Function { at, parameters, ..Function::default() });
        self.paste(&body);
        self.close_function(from);
        Ok(())
    }

    /// Calls the value below the top on each item of the top.
    pub(super) fn map_items(&mut self, at: u32) {
        let [function, items, item] = ["#function", "#items", "#each"].map(|hidden| self.intern(hidden));
        self.emit_all(&[Op::Enter, Op::Bind(items), Op::Pop, Op::Bind(function), Op::Pop]);
        self.emit_all(&[Op::Mark, Op::Enter, Op::Load(items)]);
        self.finish_comprehension(&[item], &[Op::Place(function), Op::Load(item), Op::Call(1)].map(|op| (op, at)), at);
        self.emit(Op::Leave);
    }
}
