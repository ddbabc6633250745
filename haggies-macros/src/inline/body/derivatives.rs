//! `diff`, `subs` and `sum`, whose arguments are variables as well as values.

use proc_macro2::{Group, Span};
use syn::{Error, Pat, Result};

use super::Translator;
use crate::inline::code::Code;
use crate::inline::cursor::Cursor;
use crate::inline::value::{List, Place, Value};

impl Translator<'_> {
    /// `diff(f, x)`, `diff(f, x, y)` or `diff(f, x, 2)`. The result has the indices of `f`, and then those of `x`.
    pub(super) fn derivative(&mut self, span: Span, arguments: &[Value]) -> Result<Value> {
        let [value, by @ ..] = arguments else { return Err(usage(span)) };
        let (mut value, mut rest) = (value.clone(), Some(by).filter(|by| !by.is_empty()).ok_or_else(|| usage(span))?);
        while let [by, after @ ..] = rest {
            let order = after.first().filter(|next| next.whole().is_ok());
            if let Some(Value::Scalar(name @ Code { is_name: true, .. })) = order {
                let message = "this may be an order or a variable; write `n + 0` for one, or nest `diff` for the other";
                return Err(Error::new(name.span(), message));
            }
            rest = &after[usize::from(order.is_some())..];
            let by = as_array(self.variables(by)?);
            for _ in 0..order.map_or(Ok(1), Value::index)? {
                self.repeat(span)?;
                value = as_array(value).map(&mut |value| {
                    let value = value.scalar(&mut self.script)?;
                    let value = self.script.share(value);
                    by.map(&mut |by| {
                        let call = Code::call("diff", span, [value.clone(), by.scalar(&mut self.script)?]);
                        Ok(self.script.bind(call).into())
                    })
                })?;
            }
        }
        Ok(value.used_at(span))
    }

    /// `subs(e, x, v)`, for all elements of `x` at once.
    pub(super) fn substitution(&mut self, span: Span, arguments: &[Value]) -> Result<Value> {
        let [value, variables, others] = arguments else {
            return Err(Error::new(span, "write `subs(e, x, v)` for `e` with `v` in the place of `x`"));
        };
        let mut pairs = Vec::new();
        self.variables(variables)?.zip(others, &mut |variable, other| {
            let (name, other) = (variable.clone().scalar(&mut self.script)?, other.scalar(&mut self.script)?);
            if name.whole.is_some() {
                return Err(Error::new(
                    name.span(),
                    "`subs` cannot replace a whole number, which may have been an index",
                ));
            }
            pairs.push((name, self.script.share(other)));
            Ok(variable)
        })?;
        // A new value may read the other variables, so those are first moved out of its way.
        if pairs.len() > 1 && pairs.iter().any(|(_, other)| other.whole.is_none()) {
            let aside = |(name, other)| {
                let middle = Code::name(self.script.fresh_name(), span);
                ((name, middle.clone()), (middle, other))
            };
            let (first, second): (Vec<_>, Vec<_>) = pairs.into_iter().map(aside).unzip();
            pairs = [first, second].concat();
        }
        let replaced =
            |value: Code, (name, other): &(Code, Code)| Code::call("subs", span, [value, name.clone(), other.clone()]);
        value.map(&mut |value| Ok(pairs.iter().fold(value.scalar(&mut self.script)?, replaced).into()))
    }

    /// `value`, each of whose numbers must have a name.
    fn variables(&mut self, value: &Value) -> Result<Value> {
        value.map(&mut |element| match element.scalar(&mut self.script)? {
            code if code.is_name => Ok(code.into()),
            _ => Err(Error::new(value.span(), "a variable is a parameter or a `let`, or an element of one")),
        })
    }

    /// `sum(e, i, 0, 3)`, unless the call has another number of arguments.
    pub(super) fn series(&mut self, list: &Group, span: Span) -> Result<Option<Value>> {
        let mut cursor = Cursor::within(list);
        let parts = std::iter::from_fn(|| {
            let part = cursor.peek().is_some().then(|| cursor.until_sign(","));
            cursor.signs(",");
            part
        });
        let Ok([term, mut index, first, last]) = <[Cursor; 4]>::try_from(Vec::from_iter(parts)) else {
            return Ok(None);
        };
        let index = syn::parse::Parser::parse2(Pat::parse_single, index.until(""))?;
        let mut terms = Vec::new();
        for number in self.only(first)?.whole()?..=self.only(last)?.whole()? {
            self.repeat(span)?;
            let outer = self.scope.enter();
            self.scope.bind(&index, Code::integer(number, span).into(), &mut self.script)?;
            terms.push(self.only(term.clone())?);
            self.scope.leave(outer);
        }
        if terms.iter().all(Value::is_scalar) {
            return Ok(Some(Code::sum(Value::array(terms, span).scalars(&mut self.script)?, span).into()));
        }
        let first = terms.remove(0);
        terms
            .into_iter()
            .try_fold(first, |sum, term| Ok(self.script.operation(sum, "+", span, term)?.bound(&mut self.script)))
            .map(Some)
    }

    /// `argument` with a variable of its own for each number, as a function that differentiates takes it.
    pub(super) fn separated(&mut self, argument: Value, replaces: bool) -> Value {
        match argument {
            Value::Scalar(code) => {
                self.script.variable(Code { whole: code.whole.filter(|_| !replaces), ..code }).into()
            }
            Value::List(List { elements, kind, span }) => {
                Value::list(kind, elements.iter().map(|element| self.separated(element.clone(), replaces)), span)
            }
            Value::Place(place) => {
                self.arguments += 1;
                Value::Place(Place { calls: [&place.calls[..], &[self.arguments]].concat(), ..place })
            }
        }
    }
}

/// A quaternion's derivatives are by x, y, z and w.
fn as_array(value: Value) -> Value {
    match value.unpacked() {
        Ok(list) if value.quaternion_is_unit().is_some() => Value::array(list.elements.to_vec(), list.span),
        _ => value,
    }
}

fn usage(span: Span) -> Error {
    Error::new(span, "write `diff(e, x)`, `diff(e, x, y)` or `diff(e, x, n)`")
}
