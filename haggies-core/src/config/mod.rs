//! The configuration: languages, types, definitions and operators.

use crate::error::Error;
use crate::id::id;
use crate::job::Syntax;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

impl Config {
    /// Reads `files` as one. The entries of an earlier file win over those of a later one.
    pub fn parse(sources: &Sources, files: &[FileId]) -> Result<Self, Error> {
        todo!()
    }

    /// The entry that decides what `name` is when it is read without arguments.
    pub fn symbol(&self, name: &str) -> Option<DefinitionId> {
        todo!()
    }

    /// The entries to try, in order, for a call of `name`: the first that matches, then its `@overload`s.
    pub fn signatures(&self, name: &str) -> Vec<DefinitionId> {
        todo!()
    }

    /// The type that the files give `name` as a left side.
    pub fn declared(&self, name: &str) -> Option<TypeId> {
        todo!()
    }

    /// Adds an entry for reads of exactly `name`, after all others. It says nothing of `name` as a left side.
    pub fn define(&mut self, name: &str, definition: Definition) -> DefinitionId {
        todo!()
    }

    pub fn type_named(&self, name: &str) -> Option<TypeId> {
        todo!()
    }

    /// The coercion declared for exactly this pair.
    pub fn coercion(&self, from: TypeId, to: TypeId) -> Option<&Coercion> {
        todo!()
    }

    /// Whether `name` is in `@nullary`.
    pub fn is_nullary(&self, name: &str) -> bool {
        todo!()
    }

    /// Adds `name` to `@polynomial`.
    pub fn add_polynomial(&mut self, name: &str) {
        todo!()
    }

    /// Whether `name` is in `@polynomial`.
    pub fn is_polynomial(&self, name: &str) -> bool {
        todo!()
    }
}
