//! Blocks, `let`, assignments, `if` and `for`. Loops are written out, and branches become choices between values.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::parse::Parser;
use syn::{Error, Pat, Result, Type};

use super::{OPERATOR, Translator};
use crate::inline::code::Code;
use crate::inline::cursor::Cursor;
use crate::inline::shape::Shape;
use crate::inline::value::{MAX_ELEMENTS, Place, Value};

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn pattern(mut cursor: Cursor) -> Result<Pat> {
    if cursor.peek().is_none() { Err(cursor.expected("a name")) } else { Pat::parse_single.parse2(cursor.until("")) }
}

impl Translator<'_> {
    /// The value of a block that must have one.
    pub(super) fn result(&mut self, block: &Group) -> Result<Value> {
        self.block(block)?.ok_or_else(|| Error::new(block.span_close(), "expected a result, with no `;` after it"))
    }

    fn block(&mut self, block: &Group) -> Result<Option<Value>> {
        let (mut cursor, outer) = (Cursor::within(block), self.scope.enter());
        let mut result = None;
        while cursor.peek().is_some() {
            result = self.statement(&mut cursor)?;
        }
        self.scope.leave(outer);
        Ok(result)
    }

    /// Only the last of a block has a value.
    fn statement(&mut self, cursor: &mut Cursor) -> Result<Option<Value>> {
        let span = cursor.span();
        if cursor.keyword("let") {
            self.binding(cursor)?;
        } else if cursor.keyword("for") {
            self.nested(span, |this| this.repetition(cursor))?;
        } else if cursor.has_assignment() {
            self.assignment(cursor)?;
            cursor.signs(";").map_or_else(|| cursor.finish(&format!("`;` or {OPERATOR}")), |_| Ok(()))?;
        } else if cursor.signs(";").is_none() {
            let first = match cursor.group(Delimiter::Brace) {
                Some(block) => Some(self.nested(span, |this| this.block(&block))?),
                None if cursor.has_keyword("if") => Some(self.branches(cursor)?),
                None => None,
            };
            match first {
                Some(None) => return Ok(None),
                Some(value) => self.first_operand = value,
                None => {}
            }
            let result = self.expression(cursor)?;
            if let Some(span) = cursor.signs(";") {
                return Err(Error::new(span, "this value is not used; a result has no `;` after it"));
            }
            return cursor.finish(OPERATOR).map(|()| Some(result));
        }
        Ok(None)
    }

    fn binding(&mut self, cursor: &mut Cursor) -> Result<()> {
        let pattern = pattern(cursor.until_sign(":=;"))?;
        let ty = cursor.signs(":").and_then(|_| syn::parse2::<Type>(cursor.until("=;")).ok());
        cursor.signs("=").ok_or_else(|| cursor.expected("`=` and a value"))?;
        let value = self.expression(cursor)?;
        cursor.signs(";").ok_or_else(|| cursor.expected(&format!("`;` or {OPERATOR}")))?;
        let value = typed(value, ty.as_ref());
        self.scope.bind(&pattern, value, &mut self.script)
    }

    fn assignment(&mut self, cursor: &mut Cursor) -> Result<()> {
        let name = cursor.name().ok_or_else(|| cursor.expected("a name"))?;
        let mut old = self.scope.assignable(&name)?.used_at(name.span());
        let mut indices = Vec::new();
        while let Some(steps) = self.step(&old, cursor)? {
            for (index, span) in steps {
                let list = Value::List(old.unpacked()?);
                old = list.element(index, matches!(list.shape(), Shape::Tuple(_)), span)?;
                indices.push(index);
            }
        }
        let (sign, span) = cursor.operator(&["=", "+=", "-=", "*=", "/="]).ok_or_else(|| cursor.expected("`=`"))?;
        let value = self.expression(cursor)?;
        let value = match sign {
            "=" if old.is_scalar() && value.is_scalar() => value,
            "=" => old.zip(&value, &mut |_, new| Ok(new)).map(|_| value)?,
            _ => self.script.operation(old, &sign[..1], span, value)?,
        };
        let mut target = self.scope.assignable(&name)?;
        for index in indices {
            *target = Value::List(target.unpacked()?).of_any_length();
            if let Value::List(list) = target {
                target = &mut Rc::make_mut(&mut list.elements)[index];
            }
        }
        *target = value.bound(&mut self.script);
        Ok(())
    }

    /// An `if` and all its `else`s. It has a value if each branch has.
    pub(super) fn branches(&mut self, cursor: &mut Cursor) -> Result<Option<Value>> {
        let mut arms = Vec::new();
        loop {
            let condition = cursor.keyword("if").then(|| cursor.before(is_block));
            let is_last = condition.is_none();
            arms.push((condition, cursor.block()?));
            if is_last || !cursor.keyword("else") {
                return self.arms(&arms);
            }
        }
    }

    fn arms(&mut self, arms: &[(Option<Cursor>, Group)]) -> Result<Option<Value>> {
        let Some(((condition, block), rest)) = arms.split_first() else { return Ok(None) };
        self.nested(block.span_open(), |this| {
            let Some(condition) = condition else { return this.block(block) };
            let condition = this.only(condition.clone())?.scalar(&mut this.script)?;
            if let Some(holds) = condition.whole {
                return if holds != 0 { this.block(block) } else { this.arms(rest) };
            }
            let (condition, before) = (this.script.share(condition), this.scope.clone());
            let first = this.block(block)?;
            let first_scope = std::mem::replace(&mut this.scope, before.clone());
            let second = this.arms(rest)?;
            let mut choose = |first: Value, second: Value| {
                first.zip(&second, &mut |a, b| {
                    let (a, b) = (a.scalar(&mut this.script)?, b.scalar(&mut this.script)?);
                    let is_same = a.is_short() && b.is_short() && a.pieces[0].0 == b.pieces[0].0;
                    Ok(if is_same { a } else { this.script.bind(condition.clone().choice(a, b)) }.into())
                })
            };
            this.scope.merge(&before, first_scope, &mut choose)?;
            match (first, second) {
                (Some(first), Some(second)) => choose(first, second).map(Some),
                (None, None) => Ok(None),
                _ => Err(Error::new(block.span_open(), "this `if` needs an `else`, and a value in each branch")),
            }
        })
    }

    fn repetition(&mut self, cursor: &mut Cursor) -> Result<()> {
        let pattern = pattern(cursor.before(|token| matches!(token, TokenTree::Ident(word) if word == "in")))?;
        if !cursor.keyword("in") {
            return Err(cursor.expected("`in`"));
        }
        let (items, body) = (cursor.before(is_block), cursor.block()?);
        for item in self.items(items)? {
            self.repeat(body.span_open())?;
            let outer = self.scope.enter();
            self.scope.bind(&pattern, item, &mut self.script)?;
            if let Some(value) = self.block(&body)? {
                return Err(Error::new(value.span(), "this value is not used; a loop has no result"));
            }
            self.scope.leave(outer);
        }
        Ok(())
    }

    /// What a loop runs over: a range or an array, perhaps with `rev`, `step_by` or `enumerate`.
    fn items(&mut self, mut cursor: Cursor) -> Result<Vec<Value>> {
        let mut ahead = cursor.clone();
        if let Some(range) = ahead.group(Delimiter::Parenthesis).filter(|group| Cursor::within(group).has_range()) {
            let items = self.nested(range.span(), |this| this.items(Cursor::within(&range)))?;
            let items = self.members(Value::array(items, range.span()), &mut ahead)?;
            ahead.finish("`{`")?;
            return Ok(items.unpacked()?.elements.to_vec());
        }
        let first = self.expression(&mut cursor)?;
        let Some((sign, span)) = cursor.operator(&["..=", ".."]) else {
            cursor.finish("`..` or `{`")?;
            return Ok(first.unpacked()?.elements.to_vec());
        };
        let (first, end) = (first.whole()?, self.only(cursor)?.whole()?.saturating_add((sign == "..=").into()));
        if end.saturating_sub(first) > MAX_ELEMENTS as i64 {
            return Err(Error::new(
                span,
                format!("a loop is written out, so it cannot have more than {MAX_ELEMENTS} rounds"),
            ));
        }
        Ok((first..end).map(|index| Code::integer(index, span).into()).collect())
    }
}

/// A type tells the shape of a constant or a field. To other values it adds nothing: all have the function's precision.
pub(super) fn typed(value: Value, ty: Option<&Type>) -> Value {
    match (value, ty.map(Shape::of)) {
        (Value::Place(place @ Place { row: None, .. }), Some(shape))
            if matches!(place.shape.without_references(), Shape::Unknown | Shape::Slice(_))
                && !matches!(shape.without_references(), Shape::Unknown | Shape::Scalar(_)) =>
        {
            Value::Place(Place { shape: shape.without_references().clone(), ..place })
        }
        (value, _) => value,
    }
}
