//! Expression files as written.

mod tree;

pub(crate) use tree::{Node, Statement, Tree};

use crate::error::Error;
use crate::job::{Limits, Syntax};
use crate::names::Names;
use crate::source::{FileId, Sources};

/// One expression file.
#[derive(Clone, Copy)]
pub(crate) struct Input {
    pub file: FileId,
    pub syntax: Syntax,
    /// Standard input comes after all files, in whatever order those are taken.
    pub is_standard_input: bool,
}

pub(crate) struct Settings<'a> {
    /// For the built-in targets: a last `;` may be missing, a bare expression is assigned to `value`, and files
    /// are taken first to last.
    pub builtin: bool,
    pub limits: &'a Limits,
}

/// Reads `inputs`, which are in the user's order, and puts their statements in the order in which they take effect.
pub(crate) fn parse(
    sources: &Sources,
    inputs: &[Input],
    names: &mut Names,
    settings: &Settings,
) -> Result<Tree, Error> {
    todo!()
}
