//! Dynamically scoped names: a table of what each name means now, and a trail of what it meant before.

use std::collections::BTreeSet;

use super::Scope;
use super::value::Text;
use crate::names::{NameId, Names};

#[derive(Clone, Default)]
struct Binding<'a> {
    value: Option<Text>,
    /// Lists have names of their own, apart from variables.
    list: Option<&'a [Scope]>,
    /// Whether the value only stands in for want of another.
    is_weak: bool,
    /// The length of the trail when the value was bound.
    age: usize,
}

/// What to return to at the end of a block.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    trail: usize,
    exposed: Option<usize>,
}

pub(super) struct Bindings<'a> {
    pub names: Names,
    current: Vec<Binding<'a>>,
    trail: Vec<(NameId, Binding<'a>)>,
    /// Inside `@with os`, the age up to which the environment could have given a variable another value.
    exposed: Option<usize>,
    environment_prefixes: BTreeSet<String>,
    exposed_reads: BTreeSet<NameId>,
}

impl<'a> Bindings<'a> {
    pub fn new(names: Names) -> Self {
        let (environment_prefixes, exposed_reads) = Default::default();
        Self { names, current: Vec::new(), trail: Vec::new(), exposed: None, environment_prefixes, exposed_reads }
    }

    pub fn name(&mut self, prefix: &str, name: &str) -> NameId {
        if prefix.is_empty() { self.names.intern(name) } else { self.names.intern(&[prefix, name].concat()) }
    }

    pub fn get(&mut self, name: NameId) -> Option<&Text> {
        let binding = self.current.get(name.index());
        if let Some(exposed) = self.exposed
            && binding.is_none_or(|binding| binding.age <= exposed)
        {
            self.exposed_reads.insert(name);
        }
        binding?.value.as_ref()
    }

    pub fn find(&mut self, name: &str) -> Option<&Text> {
        let name = self.names.intern(name);
        self.get(name)
    }

    pub fn list(&self, name: NameId) -> Option<&'a [Scope]> {
        self.current.get(name.index())?.list
    }

    fn shadow(&mut self, name: NameId) -> &mut Binding<'a> {
        if name.index() >= self.current.len() {
            self.current.resize(self.names.len(), Binding::default());
        }
        self.trail.push((name, self.current[name.index()].clone()));
        &mut self.current[name.index()]
    }

    pub fn bind(&mut self, name: NameId, value: Text) {
        let age = self.trail.len() + 1;
        let binding = self.shadow(name);
        (binding.value, binding.is_weak, binding.age) = (Some(value), false, age);
    }

    /// Binds `name` unless that would hide a variable of the user's. Says whether it did.
    pub fn bind_weakly(&mut self, name: NameId, value: Text) -> bool {
        let is_free = self.get(name).is_none() || self.current[name.index()].is_weak;
        if is_free {
            self.bind(name, value);
            self.current[name.index()].is_weak = true;
        }
        is_free
    }

    /// Changes the value of a name that the innermost block has bound.
    pub fn assign(&mut self, name: NameId, value: Text) {
        self.current[name.index()].value = Some(value);
    }

    pub fn define(&mut self, prefix: &str, name: &str, value: Text) {
        let name = self.name(prefix, name);
        self.bind(name, value);
    }

    pub fn open(&mut self, prefix: &str, scope: &'a Scope) {
        for (name, value) in &scope.variables {
            self.define(prefix, name, value.as_str().into());
        }
        for (name, elements) in &scope.lists {
            let name = self.names.intern(name);
            self.shadow(name).list = Some(elements);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), exposed: self.exposed }
    }

    pub fn restore(&mut self, mark: Mark) {
        self.exposed = mark.exposed;
        for (name, binding) in self.trail.drain(mark.trail..).rev() {
            self.current[name.index()] = binding;
        }
    }

    /// Notes that the process environment has just been bound.
    pub fn expose(&mut self, prefix: &str) {
        self.exposed = Some(self.trail.len());
        self.environment_prefixes.insert(prefix.into());
    }

    /// The variables of the process environment on which a value that was read depends.
    pub fn environment_read(&self) -> BTreeSet<String> {
        let names = self.exposed_reads.iter().map(|&name| self.names.text(name));
        let bare =
            names.flat_map(|name| self.environment_prefixes.iter().filter_map(|prefix| name.strip_prefix(prefix)));
        bare.filter(|name| !name.is_empty()).map(Into::into).collect()
    }
}
