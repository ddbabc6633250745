//! The configuration: languages, types, definitions and operators.

mod builder;
#[allow(clippy::all, missing_docs, private_interfaces, unused)]
#[rustfmt::skip]
mod grammar;
mod lexer;
mod name_table;
mod statement;
#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::name_table::NameTable;
use crate::error::Error;
use crate::id::id;
use crate::options::Syntax;
use crate::source::{FileId, Sources, Span};

id!(
    /// An entry of [`Config::types`].
    TypeId
);
id!(
    /// An entry of [`Config::definitions`].
    DefinitionId
);
id!(
    /// An entry of [`Config::operators`].
    OperatorId
);

impl TypeId {
    /// `@int`
    pub const INTEGER: Self = Self(0);
    /// `@int/@int`
    pub const FRACTION: Self = Self(1);

    pub fn is_literal(self) -> bool {
        self.0 < 2
    }
}

/// The output language of `@language`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Fortran90,
    Fortran77,
    C,
    Python,
    Lisp,
    Mathematica,
    Maple,
    Ada,
    Bc,
    Rust,
}

/// A format string, unescaped. A fault in it is an error only when it is used.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub name: String,
    pub representation: String,
    pub add: Option<Pattern>,
    pub subtract: Option<Pattern>,
    pub negate: Option<Pattern>,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// Empty for a symbol.
    pub parameters: Vec<TypeId>,
    pub ty: TypeId,
    pub pattern: Option<Pattern>,
}

#[derive(Clone, Debug)]
pub(crate) struct Coercion {
    pub from: TypeId,
    pub to: TypeId,
    pub pattern: Option<Pattern>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum OperatorKind {
    Product,
    Dot,
    Power,
}

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    pub kind: OperatorKind,
    pub left: TypeId,
    pub right: TypeId,
    pub result: TypeId,
    /// The operation; for a product also left over right, and right over left.
    pub patterns: [Option<Pattern>; 3],
}

/// How one level of `@brackets` splits a sum.
#[derive(Clone, Debug)]
pub(crate) enum BracketLevel {
    /// Into brackets of at most this many terms.
    Limit(usize),
    /// By the factors that match. The value says whether the pattern also looks inside a factor.
    Patterns(NameTable<bool>),
}

/// The names that one file defines.
#[derive(Clone, Default)]
struct Layer {
    definitions: NameTable<DefinitionId>,
    overloads: NameTable<DefinitionId>,
}

#[derive(Clone)]
pub(crate) struct Config {
    pub syntax: Syntax,
    pub dialect: Dialect,
    /// Starts with the two literal types.
    pub types: Vec<Type>,
    pub definitions: Vec<Definition>,
    pub coercions: Vec<Coercion>,
    /// In file order, each pair of types once per kind.
    pub operators: Vec<Operator>,
    /// The type of an undefined left side whose value is a number; without it, that of the literal.
    pub default_type: Option<TypeId>,
    /// Outermost first.
    pub brackets: Vec<BracketLevel>,
    /// The left sides of `@nobrackets`.
    pub unbracketed: NameTable<()>,
    layers: Vec<Layer>,
    inputs: FxHashMap<String, DefinitionId>,
    type_ids: FxHashMap<String, TypeId>,
    coercion_indices: FxHashMap<(TypeId, TypeId), usize>,
    derivatives: FxHashMap<String, Vec<String>>,
    nullary: FxHashSet<String>,
    polynomial: FxHashSet<String>,
}

impl Config {
    /// Reads `files` as one. The entries of an earlier file win over those of a later one.
    pub fn parse(sources: &Sources, files: &[FileId]) -> Result<Self, Error> {
        builder::build(sources, files)
    }

    fn empty() -> Self {
        Self {
            syntax: Syntax::Form,
            dialect: Dialect::C,
            types: Vec::new(),
            definitions: Vec::new(),
            coercions: Vec::new(),
            operators: Vec::new(),
            default_type: None,
            brackets: Vec::new(),
            unbracketed: NameTable::default(),
            layers: Vec::new(),
            inputs: FxHashMap::default(),
            type_ids: FxHashMap::default(),
            coercion_indices: FxHashMap::default(),
            derivatives: FxHashMap::default(),
            nullary: FxHashSet::default(),
            polynomial: FxHashSet::default(),
        }
    }

    fn is_symbol(&self, id: DefinitionId) -> bool {
        self.definitions[id.index()].parameters.is_empty()
    }

    /// The first entry of `layer` that matches `name`. A `...` does not capture the names with a leading `_` that
    /// the last file, a built-in one, keeps for itself.
    fn first(&self, layer: &Layer, name: &str) -> Option<DefinitionId> {
        let is_reserved = |last: &Layer| name.starts_with('_') && last.definitions.exact(name).is_some();
        if self.layers.last().is_some_and(is_reserved) {
            layer.definitions.exact(name)
        } else {
            layer.definitions.matches(name).min()
        }
    }

    /// The first entry that matches `name` in each file.
    fn entries(&self, name: &str) -> impl Iterator<Item = DefinitionId> {
        self.layers.iter().filter_map(move |layer| self.first(layer, name))
    }

    /// The entry that decides what `name` is when it is read without arguments: that of the first file in which it
    /// is a symbol. Failing that, it may be a function's.
    pub fn symbol(&self, name: &str) -> Option<DefinitionId> {
        self.entries(name).chain(self.inputs.get(name).copied()).min_by_key(|&id| !self.is_symbol(id))
    }

    /// The entries to try, in order, for a call of `name`: those of the first file in which it is a function, after
    /// any `@overload`s in earlier files. Failing that, the entry may be a symbol's.
    pub fn signatures(&self, name: &str) -> Vec<DefinitionId> {
        let mut signatures = Vec::new();
        for layer in &self.layers {
            let function = self.first(layer, name).filter(|&id| !self.is_symbol(id));
            let mut overloads: Vec<_> = layer.overloads.matches(name).collect();
            overloads.sort_unstable();
            signatures.extend(function.into_iter().chain(overloads));
            if function.is_some() {
                return signatures;
            }
        }
        signatures.extend(self.symbol(name));
        signatures
    }

    /// The type that the files give `name` as a left side.
    pub fn declared(&self, name: &str) -> Option<TypeId> {
        self.entries(name).find(|&id| self.is_symbol(id)).map(|id| self.definitions[id.index()].ty)
    }

    /// Adds an entry for reads of exactly `name`, after all others. It says nothing of `name` as a left side.
    pub fn define(&mut self, name: &str, definition: Definition) -> DefinitionId {
        let id = DefinitionId(self.definitions.len() as u32);
        self.definitions.push(definition);
        self.inputs.entry(name.into()).or_insert(id);
        id
    }

    /// Adds a signature for exactly `name`, as if the last file ended with it.
    pub fn define_function(&mut self, name: &str, definition: Definition) {
        if let Some(layer) = self.layers.last_mut() {
            let table =
                if layer.definitions.exact(name).is_some() { &mut layer.overloads } else { &mut layer.definitions };
            let pattern = statement::NamePattern { prefix: name.into(), suffix: None, looks_inside: false };
            table.insert(pattern, DefinitionId(self.definitions.len() as u32));
            self.definitions.push(definition);
        }
    }

    pub fn type_named(&self, name: &str) -> Option<TypeId> {
        self.type_ids.get(name).copied()
    }

    /// The coercion declared for exactly this pair.
    pub fn coercion(&self, from: TypeId, to: TypeId) -> Option<&Coercion> {
        self.coercion_indices.get(&(from, to)).map(|&index| &self.coercions[index])
    }

    /// For each argument of the function `name`, the function that `@derivative` names as the derivative by it.
    pub fn derivatives(&self, name: &str) -> Option<&[String]> {
        self.derivatives.get(name).map(Vec::as_slice)
    }

    /// Whether `name` is in `@nullary`.
    pub fn is_nullary(&self, name: &str) -> bool {
        self.nullary.contains(name)
    }

    /// Adds `name` to `@polynomial`.
    pub fn add_polynomial(&mut self, name: &str) {
        self.polynomial.insert(name.into());
    }

    /// Whether `name` is in `@polynomial`.
    pub fn is_polynomial(&self, name: &str) -> bool {
        self.polynomial.contains(name)
    }
}
