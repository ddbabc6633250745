//! Evaluates a function's body symbolically.

mod calls;

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Error, Lit, Pat, Result};

use super::cursor::Cursor;
use super::function::Function;
use super::scope::Scope;
use super::script::{Code, Script};
use super::shape::Shape;
use super::value::{MAX_ELEMENTS, Place, Value, too_many};
use crate::{MAX_DEPTH, too_deep};

const OPERATOR: &str = "an operator: `+`, `-`, `*`, `/` or `^`";

const KEYWORDS: [&str; 11] = ["if", "match", "for", "while", "loop", "return", "let", "const", "fn", "use", "unsafe"];

pub struct Translator<'a> {
    pub script: Script,
    siblings: &'a [Function],
    knows_i: bool,
    scope: Scope,
    /// The siblings that are being written out.
    callers: Vec<&'a Ident>,
    calls: usize,
    depth: usize,
}

impl<'a> Translator<'a> {
    /// `knows_i` makes `I` the imaginary unit.
    pub fn new(siblings: &'a [Function], knows_i: bool) -> Self {
        Self {
            script: Script::default(),
            siblings,
            knows_i,
            scope: Scope::default(),
            callers: Vec::new(),
            calls: 0,
            depth: 0,
        }
    }

    pub fn function(&mut self, function: &Function) -> Result<Value> {
        for (pattern, ty) in function.parameters() {
            self.scope.declare(pattern, Shape::of(ty))?;
        }
        self.block(&function.body)
    }

    fn block(&mut self, block: &Group) -> Result<Value> {
        let (mut cursor, outer) = (Cursor::within(block), self.scope.enter());
        while cursor.keyword("let") {
            let pattern = cursor.until(":=;");
            if pattern.is_empty() {
                return Err(cursor.expected("a name"));
            }
            let pattern = Pat::parse_single.parse2(pattern)?;
            // A type adds nothing: all values have the function's precision.
            cursor.until("=;");
            cursor.signs("=").ok_or_else(|| cursor.expected("`=` and a value"))?;
            let value = self.sum(&mut cursor)?;
            cursor.signs(";").ok_or_else(|| cursor.expected(&format!("`;` or {OPERATOR}")))?;
            self.scope.bind(&pattern, value, &mut self.script)?;
        }
        let result = self.sum(&mut cursor)?;
        if let Some(span) = cursor.signs(";").or_else(|| cursor.signs("=")) {
            return Err(Error::new(span, "a body holds only `let`s and then its result, with no `;` after it"));
        }
        cursor.finish(OPERATOR)?;
        self.scope.leave(outer);
        Ok(result)
    }

    fn sum(&mut self, cursor: &mut Cursor) -> Result<Value> {
        self.chain(cursor, ["+", "-"], |this, cursor| this.chain(cursor, ["*", "/"], Self::signed))
    }

    fn chain(
        &mut self,
        cursor: &mut Cursor,
        operators: [&'static str; 2],
        operand: fn(&mut Self, &mut Cursor) -> Result<Value>,
    ) -> Result<Value> {
        let next = |cursor: &mut Cursor| operators.into_iter().find_map(|sign| Some((sign, cursor.signs(sign)?)));
        let first = operand(self, cursor)?;
        let mut operator = next(cursor);
        if operator.is_none() {
            return Ok(first);
        }
        let mut code = first.scalar(&mut self.script)?;
        while let Some((sign, span)) = operator {
            if cursor.signs("=").is_some() {
                return Err(Error::new(span, "nothing can be assigned here; bind the new value with `let`"));
            }
            code = code.then(sign, span).followed_by(operand(self, cursor)?.scalar(&mut self.script)?);
            operator = next(cursor);
        }
        Ok(Value::Scalar(code.in_parentheses()))
    }

    fn signed(&mut self, cursor: &mut Cursor) -> Result<Value> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(too_deep(cursor.peek().map_or_else(Span::call_site, TokenTree::span)));
        }
        let value = if let Some(span) = cursor.signs("-") {
            let operand = self.signed(cursor)?.scalar(&mut self.script)?;
            Value::Scalar(Code::new("-", span).followed_by(operand).in_parentheses())
        } else if cursor.signs("&").is_some() {
            self.signed(cursor)?
        } else {
            self.power(cursor)?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self, cursor: &mut Cursor) -> Result<Value> {
        let mut base = self.primary(cursor)?;
        loop {
            if let Some(index) = cursor.group(Delimiter::Bracket) {
                base = base.element(whole_number(&mut Cursor::within(&index))?, false, index.span())?;
            } else if cursor.signs(".").is_some() {
                base = self.member(base, cursor)?;
            } else if let Some(span) = cursor.signs("**") {
                return Err(Error::new(span, "write a power as `x^2`"));
            } else if let Some(span) = cursor.signs("^") {
                let base = base.scalar(&mut self.script)?.then("^", span);
                let exponent = self.signed(cursor)?.scalar(&mut self.script)?;
                return Ok(Value::Scalar(base.followed_by(exponent).in_parentheses()));
            } else {
                return Ok(base);
            }
        }
    }

    /// What follows a `.`.
    fn member(&mut self, receiver: Value, cursor: &mut Cursor) -> Result<Value> {
        if let Some(TokenTree::Literal(indices)) = cursor.peek().cloned() {
            // In `pair.0.1`, the indices are one token.
            let step = |value: Value, index: &str| {
                value.element(index.parse().map_err(|_| cursor.expected("a field"))?, true, indices.span())
            };
            let value = indices.to_string().split('.').try_fold(receiver, step);
            cursor.advance();
            return value;
        }
        let name = cursor.name().ok_or_else(|| cursor.expected("a method or a field"))?;
        match (cursor.group(Delimiter::Parenthesis), &receiver) {
            (Some(list), _) => {
                let arguments = std::iter::once(receiver).chain(self.list(Cursor::within(&list))?).collect();
                self.call(&name.to_string(), name.span(), arguments)
            }
            (None, Value::Place(place)) if matches!(receiver.shape(), Shape::Unknown) => {
                Ok(place.within(quote_spanned!(name.span()=> .#name), Shape::Unknown))
            }
            (None, _) if name == "re" || name == "im" => self.call(&name.to_string(), name.span(), vec![receiver]),
            (None, _) => {
                Err(Error::new(name.span(), format!("{} has no field `{name}`", receiver.shape().description())))
            }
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
                    Delimiter::Brace | Delimiter::None => self.block(&group),
                    Delimiter::Bracket | Delimiter::Parenthesis => self.bracketed(&group),
                }
            }
            Some(TokenTree::Ident(word)) if KEYWORDS.iter().any(|keyword| word == keyword) => {
                Err(Error::new(word.span(), format!("`{word}` cannot stand here: a body is `let`s and one expression")))
            }
            _ => self.path(cursor),
        }
    }

    /// An array, a tuple, or an expression in parentheses.
    fn bracketed(&mut self, group: &Group) -> Result<Value> {
        let (mut cursor, span) = (Cursor::within(group), group.span());
        let is_tuple = group.delimiter() == Delimiter::Parenthesis;
        let first = self.sum(&mut cursor)?;
        let elements = if is_tuple && cursor.peek().is_none() {
            return Ok(first);
        } else if !is_tuple && cursor.signs(";").is_some() {
            let count = whole_number(&mut cursor)?;
            if count.saturating_mul(first.extent().0) > MAX_ELEMENTS {
                return Err(too_many(span));
            }
            vec![first.bound(&mut self.script); count]
        } else {
            separator(&mut cursor)?;
            std::iter::once(first).chain(self.list(cursor)?).collect()
        };
        let list = Value::List { elements, is_tuple, span };
        match list.extent() {
            (size, _) if size > 2 * MAX_ELEMENTS => Err(too_many(span)),
            (_, depth) if depth > MAX_DEPTH => Err(too_deep(span)),
            _ => Ok(list),
        }
    }

    fn list(&mut self, mut cursor: Cursor) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        while cursor.peek().is_some() {
            values.push(self.sum(&mut cursor)?);
            separator(&mut cursor)?;
        }
        Ok(values)
    }

    /// A name or a path, perhaps called.
    fn path(&mut self, cursor: &mut Cursor) -> Result<Value> {
        let mut tokens = cursor.signs("::").map_or_else(TokenStream::new, |span| quote_spanned!(span=> ::));
        let mut name = cursor.name().ok_or_else(|| cursor.expected("an expression"))?;
        let mut owner = String::new();
        while let Some(span) = cursor.signs("::") {
            tokens.extend(quote_spanned!(span=> #name ::));
            owner = name.to_string();
            name = cursor.name().ok_or_else(|| cursor.expected("a name"))?;
        }
        let (text, span) = (name.unraw().to_string(), name.span());
        if let Some(list) = cursor.group(Delimiter::Parenthesis) {
            let arguments = self.list(Cursor::within(&list))?;
            let sibling = self.siblings.iter().find(|function| function.signature.ident == name);
            return match (owner.as_str(), sibling) {
                ("" | "Self", Some(sibling)) => self.write_out(sibling, span, arguments),
                ("Complex" | "Complex64" | "Complex32", _) if text == "new" => self.call("Complex", span, arguments),
                ("" | "f64" | "f32", _) => self.call(&text, span, arguments),
                _ => Err(Error::new(span, format!("unknown function `{owner}::{text}`"))),
            };
        }
        if tokens.is_empty() {
            if let Some(value) = self.scope.look_up(&name) {
                return Ok(value.used_at(span));
            }
            if text == "pi" || text == "Pi" || (text == "I" && self.knows_i) {
                return Ok(Value::Scalar(Code::new(text, span)));
            }
        }
        tokens.extend(name.to_token_stream());
        Ok(Value::Place(Place { identity: tokens.to_string(), tokens, shape: Shape::Unknown, span }))
    }
}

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
    Ok(Value::Scalar(Code::new(digits, literal.span()).in_parentheses()))
}

fn is_numeric_suffix(suffix: &str) -> bool {
    ["", "f32", "f64", "i32", "i64", "u32", "u64", "usize"].contains(&suffix)
}

/// An index or a length, which is all that is left of `cursor`.
fn whole_number(cursor: &mut Cursor) -> Result<usize> {
    let fault = cursor.expected("a whole number, written as a literal");
    let literal: syn::LitInt = syn::parse2(cursor.until("")).map_err(|_| fault)?;
    literal.base10_parse()
}
