//! The parameters and `let`s that a name can refer to.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Pat, Result};

use super::script::Script;
use super::shape::Shape;
use super::value::{Place, Value};

struct Binding {
    name: Ident,
    value: Value,
}

#[derive(Default)]
pub struct Scope {
    /// Innermost last.
    bindings: Vec<Binding>,
}

impl Scope {
    /// Rust itself takes a parameter apart, so each name in the pattern is a place.
    pub fn declare(&mut self, pattern: &Pat, shape: Shape) -> Result<()> {
        let parts = match (pattern, &shape) {
            (Pat::Wild(_), _) => return Ok(()),
            (Pat::Reference(inner), Shape::Reference(target)) => return self.declare(&inner.pat, (**target).clone()),
            (Pat::Ident(binding), _) if binding.subpat.is_none() && binding.by_ref.is_none() => {
                let (name, identity) = (binding.ident.clone(), format!("#{}", self.bindings.len()));
                let place = Place { tokens: name.to_token_stream(), identity, shape, span: name.span() };
                self.bindings.push(Binding { name, value: Value::Place(place) });
                return Ok(());
            }
            (Pat::Slice(slice), _) => &slice.elems,
            (Pat::Tuple(tuple), _) => &tuple.elems,
            _ => return Err(unknown_pattern(pattern)),
        };
        parts.iter().enumerate().try_for_each(|(index, part)| match &shape {
            Shape::Reference(_) => self.declare(part, Shape::Reference(Box::new(shape.element(index)))),
            _ => self.declare(part, shape.element(index)),
        })
    }

    pub fn bind(&mut self, pattern: &Pat, value: Value, script: &mut Script) -> Result<()> {
        let (parts, is_tuple) = match pattern {
            Pat::Wild(_) => return Ok(()),
            Pat::Reference(inner) => return self.bind(&inner.pat, value, script),
            Pat::Ident(binding) if binding.subpat.is_none() => {
                let value = value.bound(script);
                self.bindings.push(Binding { name: binding.ident.clone(), value });
                return Ok(());
            }
            Pat::Slice(slice) => (&slice.elems, false),
            Pat::Tuple(tuple) => (&tuple.elems, true),
            _ => return Err(unknown_pattern(pattern)),
        };
        let elements = value.elements(parts.len(), is_tuple)?;
        parts.iter().zip(elements).try_for_each(|(part, element)| self.bind(part, element, script))
    }

    pub fn look_up(&self, name: &Ident) -> Option<&Value> {
        let (spelling, context) = (name.unraw(), hygiene(name));
        let mut spelled = self.bindings.iter().rev().filter(|binding| binding.name.unraw() == spelling);
        spelled
            .clone()
            .find(|binding| hygiene(&binding.name) == context)
            .or_else(|| spelled.next())
            .map(|binding| &binding.value)
    }

    /// Marks the start of a block, for [`Self::leave`].
    pub fn enter(&self) -> usize {
        self.bindings.len()
    }

    pub fn leave(&mut self, start: usize) {
        self.bindings.truncate(start);
    }
}

/// Tells apart names that different `macro_rules!` expansions wrote. Stable Rust shows this only through `Debug`;
/// where that says nothing, names count by their spelling alone.
fn hygiene(name: &Ident) -> String {
    let shown = format!("{:?}", name.span());
    shown.strip_prefix('#').and_then(|rest| rest.split(' ').next()).unwrap_or_default().into()
}

fn unknown_pattern(pattern: &Pat) -> Error {
    Error::new_spanned(pattern, "expected a name, or an array or tuple of names")
}
