//! What sets one built-in target apart. Each language's folder fills it in.

use super::fields::Declared;
use super::{c, fortran, python, rust};
use crate::options::Language;
use crate::schedule::Branches;
use crate::template::Scope;

pub(super) struct Description {
    /// The template, in one piece.
    pub template: fn() -> &'static str,

    pub is_reserved_field: fn(&str) -> bool,
    /// For the name of the module or function.
    pub is_reserved_item: fn(&str) -> bool,
    pub ignores_case: bool,
    pub longest_name: usize,
    /// What is kept of a name that needs room for an ending.
    pub longest_stem: usize,
    /// What follows an array's name to give the element with these indices, which count from 0.
    pub subscripts: fn(&[usize]) -> String,
    /// Adds the variables with which a template declares a field or an array.
    pub declare: fn(Scope, &Declared) -> Scope,

    /// The operations in one part. Measured: in small parts, compilers spill less.
    pub part_size: usize,
    /// Up to this many operations are one part all the same.
    pub whole_size: usize,
    /// Whether a product can be fused into a sum without calling a library, which costs more than it saves.
    pub fuses: bool,
    /// Whether a constant expression without a finite value is an error, even in a branch that is not taken.
    pub refuses_bad_constants: bool,
    pub branches: Branches,
    /// Without it, a batch needs no code of its own.
    pub lanes: Option<Lanes>,
}

/// What a target can do for all lanes of a vector at once.
pub(super) struct Lanes {
    /// The real functions that are as good as arithmetic, and give the bits of single calls.
    pub exact: &'static str,
    /// The real functions that `eval_columns` approximates.
    pub approximate: &'static str,
    /// Whether the support code divides by a complex number, which is then a call.
    pub calls_to_divide: bool,
    /// Above this many bytes, the vectors are on the heap.
    pub stack_bytes: usize,
}

impl Language {
    pub(super) fn description(self) -> &'static Description {
        match self {
            Self::Rust => &rust::DESCRIPTION,
            Self::C => &c::DESCRIPTION,
            Self::Fortran => &fortran::DESCRIPTION,
            Self::Python => &python::DESCRIPTION,
        }
    }
}

/// `[1][2]`
pub(super) fn bracketed(indices: &[usize]) -> String {
    indices.iter().map(|index| format!("[{index}]")).collect()
}

/// `1, 2`
pub(super) fn listed(numbers: impl IntoIterator<Item = usize>) -> String {
    Vec::from_iter(numbers.into_iter().map(|number| number.to_string())).join(", ")
}
