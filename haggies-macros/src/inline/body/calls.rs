//! Calls of functions and methods.

use proc_macro2::{Group, Ident, Span};
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::Translator;
use super::statements::typed;
use crate::inline::code::Code;
use crate::inline::cursor::Cursor;
use crate::inline::function::Function;
use crate::inline::library::{self, Form};
use crate::inline::value::Value;

impl<'a> Translator<'a> {
    /// `owner::name(list)`, where `owner` may be empty, or a library's type of this `form`.
    pub(super) fn path_call(&mut self, owner: &str, form: Option<Form>, name: &Ident, list: &Group) -> Result<Value> {
        let (text, span) = (name.unraw().to_string(), name.span());
        let sibling = self.siblings.iter().find(|function| function.signature.ident == *name);
        if owner.is_empty()
            && sibling.is_none()
            && text == "sum"
            && let Some(sum) = self.series(list, span)?
        {
            return Ok(sum);
        }
        let arguments = self.list(Cursor::within(list))?;
        let unknown = || Error::new(span, format!("unknown function `{owner}::{text}`"));
        // glam's `vec3(x, y, z)` and `dvec3`.
        let shorthand =
            text.trim_start_matches('d').strip_prefix("vec").and_then(|size| library::form(&format!("Vec{size}"), &[]));
        match (owner, sibling, form, shorthand) {
            ("" | "Self", Some(sibling), ..) => self.write_out(sibling, span, arguments),
            ("Complex" | "Complex64" | "Complex32", ..) if text == "new" => {
                self.has_complex = true;
                self.call("Complex", span, arguments)
            }
            ("" | "glam", .., Some((form, _))) => {
                self.script.constructed(form, "new", span, &arguments)?.ok_or_else(unknown)
            }
            ("" | "f64" | "f32", ..) => self.call(&text, span, arguments),
            (_, _, Some(form), _) => self.script.constructed(form, &text, span, &arguments)?.ok_or_else(unknown),
            _ => Err(unknown()),
        }
    }

    /// A call of a function that the macro or the core knows, or that the core refuses.
    pub(super) fn call(&mut self, name: &str, span: Span, arguments: Vec<Value>) -> Result<Value> {
        let known = match (name, &arguments[..]) {
            ("diff", _) => Some(self.derivative(span, &arguments)?),
            ("subs", _) => Some(self.substitution(span, &arguments)?),
            ("norm_sqr", [value]) => Some(self.script.norm_squared(value, true, span)?.into()),
            ("norm", [value]) if value.is_scalar() && value.unpacked().is_err() => None,
            (_, [value]) if value.quaternion_is_unit().is_some() => {
                match self.script.of_quaternion(name, span, value)? {
                    None => self.script.of_arrays(name, span, &arguments, false)?,
                    known => known,
                }
            }
            _ => self.script.of_arrays(name, span, &arguments, self.has_complex)?,
        };
        if let Some(value) = known {
            return Ok(value);
        } else if !name.starts_with(char::is_alphabetic) {
            return Err(Error::new(span, format!("unknown function `{name}`")));
        } else if let Some(array) = arguments.iter().find(|argument| !argument.is_scalar()) {
            return Err(Error::new(span, format!("the macro knows no function `{name}` of {}", array.description())));
        }
        let arguments = arguments.into_iter().map(|argument| argument.scalar(&mut self.script));
        let mut arguments = arguments.collect::<Result<Vec<_>>>()?;
        // The methods of `f64` and `num_complex` that go by other names in the core.
        Ok(Value::Scalar(match (name, arguments.len()) {
            ("norm", 1) => Code::call("abs", span, arguments),
            ("inv", 1) => Code::call("recip", span, arguments),
            ("clamp", 3) => {
                let highest = arguments.remove(2);
                Code::call("min", span, [Code::call("max", span, arguments), highest])
            }
            _ => Code::call(name, span, arguments),
        }))
    }

    /// A call of another function of the same macro, which is optimised together with its caller.
    fn write_out(&mut self, callee: &'a Function, span: Span, arguments: Vec<Value>) -> Result<Value> {
        let (name, count) = (&callee.signature.ident, callee.signature.inputs.len());
        self.repeat(span)?;
        if self.callers.contains(&name) {
            return Err(Error::new(span, format!("`{name}` calls itself, and calls are written out")));
        } else if callee.parameters().count() != count {
            return Err(Error::new(span, format!("`{name}` takes `self`, so the other functions here cannot call it")));
        } else if arguments.len() != count {
            return Err(Error::new(span, format!("`{name}` takes {count} arguments, not {}", arguments.len())));
        }
        let outer = (std::mem::take(&mut self.scope), std::mem::replace(&mut self.knows_i, callee.has_complex()));
        self.has_complex |= self.knows_i;
        self.callers.push(name);
        let replaces = callee.mentions("subs");
        let has_variables = replaces || callee.mentions("diff");
        for ((pattern, ty), value) in callee.parameters().zip(arguments) {
            let value = typed(value, Some(ty));
            let value = if has_variables { self.separated(value, replaces) } else { value };
            self.scope.bind(pattern, value, &mut self.script)?;
        }
        let result = self.result(&callee.body)?;
        self.callers.pop();
        (self.scope, self.knows_i) = outer;
        Ok(result.used_at(span))
    }
}
