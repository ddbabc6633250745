//! The parameters and `let`s that a name can refer to.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Pat, PatIdent, Result};

use super::script::Script;
use super::shape::Shape;
use super::value::{Place, Value};

#[derive(Clone)]
struct Binding {
    name: Ident,
    value: Value,
    is_mutable: bool,
    /// Changes with each assignment.
    version: usize,
}

#[derive(Clone, Default)]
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
                let (name, identity) = (&binding.ident, format!("#{}", self.bindings.len()));
                self.push(binding, Value::Place(Place::new(name.to_token_stream(), identity, shape, name.span())));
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
                self.push(binding, value.bound(script));
                return Ok(());
            }
            Pat::Slice(slice) => (&slice.elems, false),
            Pat::Tuple(tuple) => (&tuple.elems, true),
            _ => return Err(unknown_pattern(pattern)),
        };
        let elements = value.elements(parts.len(), is_tuple)?;
        parts.iter().zip(elements).try_for_each(|(part, element)| self.bind(part, element, script))
    }

    fn push(&mut self, PatIdent { ident, mutability, .. }: &PatIdent, value: Value) {
        self.bindings.push(Binding { name: ident.clone(), value, is_mutable: mutability.is_some(), version: 0 });
    }

    fn position(&self, name: &Ident) -> Option<usize> {
        let (spelling, context) = (name.unraw(), hygiene(name));
        let mut spelled = (0..self.bindings.len()).rev().filter(|&index| self.bindings[index].name.unraw() == spelling);
        spelled.clone().find(|&index| hygiene(&self.bindings[index].name) == context).or_else(|| spelled.next())
    }

    pub fn look_up(&self, name: &Ident) -> Option<&Value> {
        Some(&self.bindings[self.position(name)?].value)
    }

    /// The value of `name`, which is about to be assigned.
    pub fn assignable(&mut self, name: &Ident) -> Result<&mut Value> {
        match self.position(name).map(|index| &mut self.bindings[index]) {
            Some(Binding { value, is_mutable: true, version, .. }) => {
                *version += 1;
                Ok(value)
            }
            _ => Err(Error::new(name.span(), format!("`{name}` cannot be assigned; declare it with `let mut`"))),
        }
    }

    /// After both branches of an `if` that started from `before`: this is the scope of the `else`, and `first` the other.
    pub fn merge(
        &mut self,
        before: &Self,
        first: Self,
        mut choose: impl FnMut(Value, Value) -> Result<Value>,
    ) -> Result<()> {
        for ((binding, first), before) in self.bindings.iter_mut().zip(first.bindings).zip(&before.bindings) {
            if first.version.max(binding.version) > before.version {
                binding.value = choose(first.value, binding.value.clone())?;
                binding.version = before.version + 1;
            }
        }
        Ok(())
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
