//! Evaluates a function's body symbolically. This file has its operators and operands.

mod calls;
mod derivatives;
mod members;
mod statements;

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::{Error, Lit, Result};

use super::code::Code;
use super::cursor::Cursor;
use super::function::Function;
use super::scope::Scope;
use super::script::Script;
use super::shape::Shape;
use super::value::{Kind, MAX_ELEMENTS, Place, Value, too_many};
use super::{constructors, library};
use crate::{MAX_DEPTH, too_deep};

const OPERATOR: &str = "an operator, such as `+`, `*` or `^`";

const KEYWORDS: [&str; 12] =
    ["match", "for", "while", "loop", "break", "continue", "return", "let", "const", "fn", "use", "unsafe"];

/// Calls and rounds of loops are written out, and must not multiply without end.
const MAX_REPETITIONS: usize = 100_000;
/// The bytes of the assignments that a body may stand for.
const MAX_SCRIPT: usize = 1 << 26;

pub struct Translator<'a> {
    pub script: Script,
    siblings: &'a [Function],
    knows_i: bool,
    /// Whether any value may be complex.
    has_complex: bool,
    scope: Scope,
    /// The siblings that are being written out.
    callers: Vec<&'a Ident>,
    /// A block or an `if` that started a statement, and has turned out to start an expression.
    first_operand: Option<Value>,
    repetitions: usize,
    /// How many have been made variables of their own.
    arguments: usize,
    depth: usize,
}

impl<'a> Translator<'a> {
    /// `knows_i` makes `I` the imaginary unit.
    pub fn new(siblings: &'a [Function], knows_i: bool) -> Self {
        let (script, scope, callers, first_operand) = Default::default();
        Self {
            script,
            siblings,
            knows_i,
            has_complex: knows_i,
            scope,
            callers,
            first_operand,
            repetitions: 0,
            arguments: 0,
            depth: 0,
        }
    }

    pub fn function(&mut self, function: &Function) -> Result<Value> {
        for (pattern, ty) in function.parameters() {
            self.scope.declare(pattern, Shape::of(ty))?;
        }
        self.result(&function.body)
    }

    /// Counts a call or a round of a loop.
    fn repeat(&mut self, span: Span) -> Result<()> {
        self.repetitions += 1;
        if self.repetitions > MAX_REPETITIONS || self.script.text().len() > MAX_SCRIPT {
            let message =
                format!("calls and loops are written out, here more than {MAX_REPETITIONS} times or to 64 MB");
            return Err(Error::new(span, message));
        }
        Ok(())
    }

    fn nested<T>(&mut self, span: Span, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let value = if self.depth > MAX_DEPTH { Err(too_deep(span)) } else { inner(self) };
        self.depth -= 1;
        value
    }

    fn expression(&mut self, cursor: &mut Cursor) -> Result<Value> {
        self.logic(cursor, "||", |this, cursor| this.logic(cursor, "&&", Self::comparison))
    }

    fn logic(&mut self, cursor: &mut Cursor, sign: &'static str, operand: Operand<'a>) -> Result<Value> {
        let mut value = operand(self, cursor)?;
        while let Some(span) = cursor.signs(sign) {
            let first = value.scalar(&mut self.script)?;
            // The rest may have an index that only this condition keeps in range.
            if first.whole.is_some_and(|whole| (whole == 0) == (sign == "&&")) {
                cursor.skip_operand(sign == "&&");
                value = Code::integer((sign == "||").into(), span).into();
            } else {
                value = first.operation(sign, span, operand(self, cursor)?.scalar(&mut self.script)?).into();
            }
        }
        Ok(value)
    }

    fn comparison(&mut self, cursor: &mut Cursor) -> Result<Value> {
        let first = self.sum(cursor)?;
        let Some((sign, span)) = cursor.operator(&["<=", ">=", "==", "!=", "<", ">"]) else { return Ok(first) };
        let first = first.scalar(&mut self.script)?;
        Ok(first.operation(sign, span, self.sum(cursor)?.scalar(&mut self.script)?).into())
    }

    fn sum(&mut self, cursor: &mut Cursor) -> Result<Value> {
        self.chain(cursor, &["+", "-"], |this, cursor| this.chain(cursor, &["*", "/", "%"], Self::signed))
    }

    /// A run of numbers has one pair of parentheses, so the core sees the grouping that was written.
    fn chain(&mut self, cursor: &mut Cursor, operators: &[&'static str], operand: Operand<'a>) -> Result<Value> {
        let (mut value, mut is_open) = (operand(self, cursor)?, false);
        let closed = |value, is_open| match value {
            Value::Scalar(code) if is_open => code.in_parentheses().into(),
            other => other,
        };
        while let Some((sign, span)) = cursor.operator(operators) {
            if cursor.signs("=").is_some() {
                return Err(Error::new(span, "only a name, or an element or a field of one, can be assigned"));
            }
            let next = operand(self, cursor)?;
            (value, is_open) = if sign == "%" {
                let remainder = value.whole()?.checked_rem(next.whole()?);
                (Code::integer(remainder.ok_or_else(|| Error::new(span, "division by zero"))?, span).into(), false)
            } else if value.is_scalar() && next.is_scalar() {
                (value.scalar(&mut self.script)?.joined(sign, span, next.scalar(&mut self.script)?).into(), true)
            } else {
                (self.script.operation(closed(value, is_open), sign, span, next)?, false)
            };
        }
        Ok(closed(value, is_open))
    }

    fn signed(&mut self, cursor: &mut Cursor) -> Result<Value> {
        if self.first_operand.is_some() {
            return self.power(cursor);
        }
        self.nested(cursor.span(), |this| match cursor.operator(&["-", "!", "&", "*"]) {
            Some(("-", span)) => {
                let operand = this.signed(cursor)?;
                operand.map(&mut |number| Ok((-number.scalar(&mut this.script)?.used_at(span)).into()))
            }
            Some(("!", span)) => {
                Ok(this.signed(cursor)?.scalar(&mut this.script)?.operation("==", span, Code::integer(0, span)).into())
            }
            Some(_) => this.signed(cursor),
            None => this.power(cursor),
        })
    }

    fn power(&mut self, cursor: &mut Cursor) -> Result<Value> {
        let base = self.first_operand.take().map_or_else(|| self.primary(cursor), Ok)?;
        let base = self.members(base, cursor)?;
        if let Some(span) = cursor.signs("**") {
            Err(Error::new(span, "write a power as `x^2`"))
        } else if let Some(span) = cursor.signs("^") {
            let base = base.scalar(&mut self.script)?;
            Ok(base.operation("^", span, self.signed(cursor)?.scalar(&mut self.script)?).into())
        } else {
            Ok(base)
        }
    }

    fn primary(&mut self, cursor: &mut Cursor) -> Result<Value> {
        match cursor.peek().cloned() {
            Some(TokenTree::Literal(literal)) => {
                cursor.advance();
                number(&literal)
            }
            Some(TokenTree::Group(group)) => {
                cursor.advance();
                match group.delimiter() {
                    Delimiter::Brace | Delimiter::None => self.result(&group),
                    Delimiter::Bracket | Delimiter::Parenthesis => self.bracketed(&group),
                }
            }
            Some(TokenTree::Ident(word)) if word == "if" => self
                .branches(cursor)?
                .ok_or_else(|| Error::new(word.span(), "this `if` needs an `else`, and a value in each branch")),
            Some(TokenTree::Ident(word)) if word == "true" || word == "false" => {
                cursor.advance();
                Ok(Code::integer((word == "true").into(), word.span()).into())
            }
            Some(TokenTree::Ident(word)) if KEYWORDS.iter().any(|keyword| word == keyword) => {
                let message =
                    format!("`{word}` cannot stand here: a body has `let`, assignments, `if`, `for` and a result");
                Err(Error::new(word.span(), message))
            }
            _ => self.path(cursor),
        }
    }

    /// An array, a tuple, or an expression in parentheses.
    fn bracketed(&mut self, group: &Group) -> Result<Value> {
        let (mut cursor, span) = (Cursor::within(group), group.span());
        let kind = if group.delimiter() == Delimiter::Parenthesis { Kind::Tuple } else { Kind::Array };
        let first = self.expression(&mut cursor)?;
        let elements = if kind == Kind::Tuple && cursor.peek().is_none() {
            return Ok(first);
        } else if kind == Kind::Array && cursor.signs(";").is_some() {
            let count = self.only(cursor)?.index()?;
            if count.saturating_mul(first.extent().0) > MAX_ELEMENTS {
                return Err(too_many(span));
            }
            let first = first.bound(&mut self.script);
            (0..count).map(|_| first.clone().named(&mut |code| self.script.variable(code))).collect::<Vec<_>>()
        } else {
            separator(&mut cursor)?;
            std::iter::once(first).chain(self.list(cursor)?).collect()
        };
        Value::list(kind, elements, span).limited()
    }

    /// The expression that is all of `cursor`.
    fn only(&mut self, mut cursor: Cursor) -> Result<Value> {
        let value = self.expression(&mut cursor)?;
        cursor.finish(OPERATOR).map(|()| value)
    }

    fn list(&mut self, mut cursor: Cursor) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        while cursor.peek().is_some() {
            values.push(self.expression(&mut cursor)?);
            separator(&mut cursor)?;
        }
        Ok(values)
    }

    /// A name or a path, perhaps called.
    fn path(&mut self, cursor: &mut Cursor) -> Result<Value> {
        let mut tokens = cursor.signs("::").map_or_else(TokenStream::new, |span| quote_spanned!(span=> ::));
        let mut name = cursor.name().ok_or_else(|| cursor.expected("an expression"))?;
        let (mut owner, mut sizes) = (String::new(), Vec::new());
        while let Some(span) = cursor.signs("::") {
            // The arguments of `SMatrix::<f64, 2, 6>::zeros()`.
            if cursor.signs("<").is_some() {
                sizes = cursor
                    .until(">")
                    .into_iter()
                    .filter_map(|token| token.to_string().parse::<u16>().ok().map(usize::from))
                    .collect();
                while cursor.signs(">").is_some() {}
                continue;
            }
            tokens.extend(quote_spanned!(span=> #name ::));
            owner = name.to_string();
            name = cursor.name().ok_or_else(|| cursor.expected("a name"))?;
        }
        let (text, span, form) = (name.unraw().to_string(), name.span(), library::form(&owner, &sizes).map(|it| it.0));
        if matches!(form, Some(library::Form::Matrix(rows, columns)) if rows * columns > MAX_ELEMENTS) {
            return Err(too_many(span));
        } else if let Some(list) = cursor.group(Delimiter::Parenthesis) {
            return self.path_call(&owner, form, &name, &list);
        } else if let Some(value) = form.and_then(|form| constructors::constant(form, &text, span)) {
            return Ok(value);
        } else if tokens.is_empty() {
            if let Some(value) = self.scope.look_up(&name) {
                return Ok(value.used_at(span));
            }
            if text == "pi" || text == "Pi" || (text == "I" && self.knows_i) {
                return Ok(Code::new(text, span).into());
            }
        }
        tokens.extend(name.to_token_stream());
        Ok(Value::Place(Place::new(tokens.clone(), tokens.to_string(), Shape::Unknown, span)))
    }
}

type Operand<'a> = fn(&mut Translator<'a>, &mut Cursor) -> Result<Value>;

fn separator(cursor: &mut Cursor) -> Result<()> {
    cursor.signs(",").map_or_else(|| cursor.finish(&format!("`,` or {OPERATOR}")), |_| Ok(()))
}

fn number(literal: &Literal) -> Result<Value> {
    let digits = match Lit::new(literal.clone()) {
        Lit::Int(integer) if is_numeric_suffix(integer.suffix()) => integer.base10_digits().to_owned(),
        Lit::Float(float) if is_numeric_suffix(float.suffix()) => float.base10_digits().to_owned(),
        Lit::Int(_) | Lit::Float(_) => return Err(Error::new(literal.span(), "a product needs its `*`")),
        _ => return Err(Error::new(literal.span(), "expected a number")),
    };
    Ok(Code { whole: digits.parse().ok(), ..Code::new(format!("({digits})"), literal.span()) }.into())
}

fn is_numeric_suffix(suffix: &str) -> bool {
    ["", "f32", "f64", "i32", "i64", "u32", "u64", "usize"].contains(&suffix)
}
