//! Describes fields, records and arrays to a template.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::layout::Member;
use crate::config::{Config, TypeId};
use crate::names::{NameId, Names};
use crate::options::Language;
use crate::sort::Arrange;
use crate::template::Scope;

/// A larger array or record is not put on the stack.
pub(super) const MAX_STACK_BYTES: usize = 32 << 10;
/// Rust passes records by value, so the arrays that would make one larger than this are in boxes.
pub(super) const MAX_RECORD_BYTES: usize = 256 << 10;

impl Scope {
    pub(super) fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.variables.push((name.into(), value.to_string()));
        self
    }

    pub(super) fn with_list(mut self, name: &str, elements: Vec<Scope>) -> Self {
        self.lists.push((name.into(), elements));
        self
    }
}

/// What a language needs to know in order to declare a field.
pub(super) struct Declared<'a> {
    pub representation: &'a str,
    pub shape: &'a [usize],
    pub is_boxed: bool,
    /// Whether an element is a plain number.
    pub is_copy: bool,
}

/// How one language writes the names and types of a program.
pub(super) struct View<'a> {
    /// None without a built-in target.
    pub language: Option<Language>,
    pub config: &'a Config,
    pub names: &'a Names,
    /// In the order of the configuration's types.
    pub representations: Vec<String>,
    pub is_generic: bool,
    pub real_bytes: usize,
}

/// The fields of one structure.
pub(super) struct Record<'a> {
    pub name: &'static str,
    pub members: Vec<&'a Member>,
    pub boxed: &'a FxHashSet<NameId>,
}

impl<'a> View<'a> {
    pub fn new(config: &'a Config, names: &'a Names) -> Self {
        let representations = config.types.iter().map(|ty| ty.representation.clone()).collect();
        Self { language: None, config, names, representations, is_generic: false, real_bytes: 8 }
    }

    pub fn type_name(&self, ty: TypeId) -> &str {
        &self.config.types[ty.index()].name
    }

    pub fn is_built_in(&self, ty: TypeId) -> bool {
        ty.is_literal() || matches!(self.type_name(ty), "real" | "complex")
    }

    /// The size of a type in real numbers; a guess for one of the user's.
    pub fn reals(&self, ty: TypeId) -> usize {
        match self.type_name(ty) {
            "real" if !self.is_generic => 1,
            "complex" => 2,
            _ => 16,
        }
    }

    pub fn total_reals<'b>(&self, members: impl IntoIterator<Item = &'b Member>) -> usize {
        members.into_iter().map(|member| member.size() * self.reals(member.ty)).sum()
    }

    /// The largest arrays among `members`, as many as it takes to leave a record of modest size.
    pub fn boxed(&self, members: &[Member]) -> FxHashSet<NameId> {
        let mut arrays = Vec::from_iter(members.iter().filter(|member| !member.item.shape.is_empty()));
        arrays.arrange_by(|&member| Reverse(self.total_reals([member])));
        let mut left = self.total_reals(arrays.iter().copied());
        let is_too_much = |member: &&Member| {
            let before = left;
            left -= self.total_reals([*member]);
            before * self.real_bytes > MAX_RECORD_BYTES
        };
        arrays.into_iter().take_while(is_too_much).map(|member| member.item.name).collect()
    }

    pub fn typed(&self, ty: TypeId) -> Scope {
        Scope::default().with("type.name", self.type_name(ty)).with("type.repr", &self.representations[ty.index()])
    }

    /// A type and a shape.
    pub fn array(&self, ty: TypeId, shape: &[usize], is_boxed: bool) -> Scope {
        let Some(language) = self.language else { return self.typed(ty) };
        let lengths = shape.iter().map(|length| Scope::default().with("$_", length)).collect();
        let scope = self.typed(ty).with("array.rank", shape.len()).with("array.size", shape.iter().product::<usize>());
        let (representation, is_copy) = (&self.representations[ty.index()], self.is_built_in(ty) && !self.is_generic);
        (language.description().declare)(
            scope.with_list("shape", lengths),
            &Declared { representation, shape, is_boxed, is_copy },
        )
    }

    pub fn fields(&self, record: &Record) -> Vec<Scope> {
        let field = |(position, member): (usize, &&Member)| {
            let (item, name) = (&member.item, member.item.name);
            let scope = self.array(member.ty, &item.shape, record.boxed.contains(&name));
            let scope =
                scope.with("$_", self.names.spelling(name)).with("quoted", format!("{:?}", self.names.text(name)));
            let scope = scope.with("position", position);
            if self.language.is_some() {
                scope.with("array.has_zeros", item.elements.len() < member.size())
            } else {
                scope
            }
        };
        record.members.iter().enumerate().map(field).collect()
    }

    pub fn record(&self, record: &Record) -> Scope {
        let members = || record.members.iter().copied();
        let ty = members().next().map(|member| member.ty).or(self.config.default_type).unwrap_or(TypeId::INTEGER);
        let has_arrays = members().any(|member| !member.item.shape.is_empty());
        self.typed(ty)
            .with("$_", record.name)
            .with("count", record.members.len())
            .with("is_uniform", !has_arrays && members().all(|member| member.ty == ty))
            .with("has_arrays", has_arrays)
            .with("has_boxes", members().any(|member| record.boxed.contains(&member.item.name)))
            .with_list("fields", self.fields(record))
    }
}
