//! Indices, fields, methods and casts.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenTree};
use syn::{Error, Result};

use super::Translator;
use crate::inline::code::Code;
use crate::inline::cursor::Cursor;
use crate::inline::place::component;
use crate::inline::shape::Shape;
use crate::inline::value::{Kind, List, Value};

/// Indices, each with where it is written.
type Indices = Vec<(usize, Span)>;

impl Translator<'_> {
    /// `value` with all that follows it and binds tighter than any operator.
    pub(super) fn members(&mut self, mut value: Value, cursor: &mut Cursor) -> Result<Value> {
        loop {
            value = if let Some(group) = cursor.group(Delimiter::Bracket) {
                self.indices(&group)?
                    .into_iter()
                    .try_fold(value, |value, (index, span)| value.element(index, false, span))?
            } else if !cursor.has_signs(0, "..") && cursor.signs(".").is_some() {
                self.member(value, cursor)?
            } else if cursor.keyword("as") {
                let ty = cursor.name().ok_or_else(|| cursor.expected("a type"))?;
                if ty != "f64" && ty != "f32" {
                    value.whole()?;
                }
                value
            } else {
                return Ok(value);
            };
        }
    }

    /// Those of `[i]`, `[i, j]` or `[(i, j)]`.
    fn indices(&mut self, group: &Group) -> Result<Indices> {
        let values = match &self.list(Cursor::within(group))?[..] {
            [] => return Err(Error::new(group.span(), "expected an index")),
            [Value::List(List { elements, kind: Kind::Tuple, .. })] => elements.to_vec(),
            values => values.to_vec(),
        };
        values.iter().map(|value| Ok((value.index()?, group.span()))).collect()
    }

    /// The next index or field on the left side of an assignment to `value`.
    pub(super) fn step(&mut self, value: &Value, cursor: &mut Cursor) -> Result<Option<Indices>> {
        if let Some(group) = cursor.group(Delimiter::Bracket) {
            return self.indices(&group).map(Some);
        } else if cursor.signs(".").is_none() {
            return Ok(None);
        }
        match cursor.advance() {
            Some(TokenTree::Literal(indices)) => tuple_indices(&indices).map(Some),
            Some(TokenTree::Ident(name)) => field_indices(value, &name).ok_or_else(|| no_field(value, &name)).map(Some),
            _ => Err(cursor.expected("a field")),
        }
    }

    /// What follows a `.`.
    fn member(&mut self, receiver: Value, cursor: &mut Cursor) -> Result<Value> {
        if let Some(TokenTree::Literal(indices)) = cursor.peek().cloned() {
            cursor.advance();
            return tuple_indices(&indices)?
                .into_iter()
                .try_fold(receiver, |value, (index, span)| value.element(index, true, span));
        }
        let name = cursor.name().ok_or_else(|| cursor.expected("a method or a field"))?;
        let (text, span) = (name.to_string(), name.span());
        if let Some(list) = cursor.group(Delimiter::Parenthesis) {
            let arguments = self.list(Cursor::within(&list))?;
            return match adapted(&receiver, &text, &arguments, span)? {
                Some(items) => Ok(items),
                None => self.call(&text, span, std::iter::once(receiver).chain(arguments).collect()),
            };
        }
        let axis = ["x_axis", "y_axis", "z_axis", "w_axis"].iter().position(|axis| name == axis);
        match (&receiver, axis) {
            (_, Some(axis)) if receiver.is_matrix() => {
                self.call("column", span, vec![receiver, Code::integer(axis as i64, span).into()])
            }
            _ if name == "coords" && !receiver.is_scalar() => {
                Ok(Value::array(receiver.unpacked()?.elements.to_vec(), span))
            }
            (Value::Place(place), _) if !receiver.is_matrix() || field_indices(&receiver, &name).is_none() => {
                place.field(&name).map_or_else(|| self.computed_field(&receiver, &name), Ok)
            }
            _ => self.computed_field(&receiver, &name),
        }
    }

    fn computed_field(&mut self, receiver: &Value, name: &Ident) -> Result<Value> {
        match field_indices(receiver, name) {
            Some(indices) => {
                indices.into_iter().try_fold(receiver.clone(), |value, (index, span)| value.element(index, false, span))
            }
            None if name == "re" || name == "im" => self.call(&name.to_string(), name.span(), vec![receiver.clone()]),
            None => Err(no_field(receiver, name)),
        }
    }
}

fn no_field(value: &Value, name: &Ident) -> Error {
    Error::new(name.span(), format!("{} has no field `{name}`", value.description()))
}

/// In `pair.0.1`, the indices are one token.
fn tuple_indices(literal: &Literal) -> Result<Indices> {
    let index =
        |text: &str| Ok((text.parse().map_err(|_| Error::new(literal.span(), "expected a field"))?, literal.span()));
    literal.to_string().split('.').map(index).collect()
}

/// Those that `v.x`, `q.w` or nalgebra's `m.m12` stand for.
fn field_indices(value: &Value, name: &Ident) -> Option<Indices> {
    let indices = match name.to_string().as_bytes() {
        _ if value.is_scalar() || matches!(value.shape(), Shape::Tuple(_)) => return None,
        &[b'm', row @ b'1'..=b'6', column @ b'1'..=b'6'] if value.is_matrix() => {
            [row, column].map(|digit| usize::from(digit - b'1')).into()
        }
        _ if value.is_matrix() => return None,
        _ => vec![component(name, value.quaternion_is_unit().is_some())?],
    };
    Some(indices.into_iter().map(|index| (index, name.span())).collect())
}

/// The methods that only arrange values, as for a loop.
fn adapted(receiver: &Value, method: &str, arguments: &[Value], span: Span) -> Result<Option<Value>> {
    let items = || Ok::<_, Error>(receiver.unpacked()?.elements.to_vec().into_iter());
    let pair = |(a, b)| Value::list(Kind::Tuple, [a, b], span);
    Ok(Some(match (method, arguments) {
        ("clone" | "into", []) => receiver.clone(),
        ("iter" | "into_iter", []) if matches!(receiver.shape(), Shape::Library(_)) && receiver.is_matrix() => {
            return Err(Error::new(span, "loop over the indices of a matrix, so that the order is plain"));
        }
        ("iter" | "into_iter", []) => Value::array(items()?, span),
        ("rev", []) => Value::array(items()?.rev(), span),
        ("step_by", [step]) if step.index()? > 0 => Value::array(items()?.step_by(step.index()?), span),
        ("enumerate", []) => {
            Value::array((0..).map(|index| Code::integer(index, span).into()).zip(items()?).map(pair), span)
        }
        ("zip", [other]) => {
            Value::array(items()?.zip(other.unpacked()?.elements.to_vec()).map(pair), span).limited()?
        }
        _ => return Ok(None),
    }))
}
