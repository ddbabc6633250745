//! Calls of functions and methods.

use proc_macro2::Span;
use syn::{Error, Result};

use super::Translator;
use crate::inline::function::Function;
use crate::inline::script::Code;
use crate::inline::value::Value;

/// Calls among the functions of one macro are written out, and must not multiply without end.
const MAX_CALLS: usize = 100_000;

impl<'a> Translator<'a> {
    /// A call of a function that the core knows, or refuses.
    pub(super) fn call(&mut self, name: &str, span: Span, arguments: Vec<Value>) -> Result<Value> {
        if name == "diff" {
            if let Some(caller) = self.callers.last() {
                let message =
                    format!("`{caller}` differentiates by its parameters, so the other functions here cannot call it");
                return Err(Error::new(span, message));
            }
            if let Some(other) = arguments.iter().skip(1).take(1).find(|by| !matches!(by, Value::Place(_))) {
                return Err(Error::new(other.span(), "`diff` differentiates by a parameter, or by an element of one"));
            }
        }
        if !name.starts_with(char::is_alphabetic) {
            return Err(Error::new(span, format!("unknown function `{name}`")));
        }
        let arguments = arguments.into_iter().map(|argument| argument.scalar(&mut self.script));
        let mut arguments = arguments.collect::<Result<Vec<_>>>()?;
        // The methods of `num_complex` that go by other names in the core.
        Ok(Value::Scalar(match (name, arguments.len()) {
            ("norm", 1) => Code::call("abs", span, arguments),
            ("inv", 1) => Code::call("recip", span, arguments),
            ("norm_sqr", 1) => {
                let value = self.script.bind(arguments.remove(0));
                let square = |part| Code::call(part, span, vec![value.clone()]).then("^2", span);
                square("re").then("+", span).followed_by(square("im")).in_parentheses()
            }
            _ => Code::call(name, span, arguments),
        }))
    }

    /// A call of another function of the same macro, which is optimised together with its caller.
    pub(super) fn write_out(&mut self, callee: &'a Function, span: Span, arguments: Vec<Value>) -> Result<Value> {
        let (name, count) = (&callee.signature.ident, callee.signature.inputs.len());
        self.calls += 1;
        if self.callers.contains(&name) {
            return Err(Error::new(span, format!("`{name}` calls itself, and so would never return")));
        } else if self.calls > MAX_CALLS {
            return Err(Error::new(span, format!("this leads to more than {MAX_CALLS} calls")));
        } else if callee.parameters().count() != count {
            return Err(Error::new(span, format!("`{name}` takes `self`, so the other functions here cannot call it")));
        } else if arguments.len() != count {
            return Err(Error::new(span, format!("`{name}` takes {count} arguments, not {}", arguments.len())));
        }
        let outer = (std::mem::take(&mut self.scope), std::mem::replace(&mut self.knows_i, callee.has_complex()));
        self.callers.push(name);
        callee
            .parameters()
            .zip(arguments)
            .try_for_each(|((pattern, _), value)| self.scope.bind(pattern, value, &mut self.script))?;
        let result = self.block(&callee.body)?;
        self.callers.pop();
        (self.scope, self.knows_i) = outer;
        Ok(result.used_at(span))
    }
}
