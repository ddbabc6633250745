//! Expression files as written.

mod advice;
mod builder;
mod code;
mod detect;
mod factors;
mod machine;
mod reading;
mod syntax;
mod vocabulary;
#[allow(clippy::all, missing_docs, private_interfaces, unused)]
#[rustfmt::skip]
mod grammar;
mod habits;
mod lexer;
mod literal;
#[cfg(test)]
mod tests;
mod tree;

use std::cell::RefCell;

pub(crate) use reading::{DERIVATIVE, Item, Reading, Rule, SUBSTITUTION, read, select};
pub(crate) use tree::{Node, Statement, Tree};

use self::builder::Builder;
use self::lexer::Lexer;
use crate::error::Error;
use crate::names::Names;
use crate::options::{Limits, Syntax};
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
    /// For the built-in targets: a last `;` may be missing, a bare expression is assigned to `value`, the
    /// habits of Maxima and Mathematica are understood, and files are taken first to last.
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
    let mut tree = Tree::default();
    let mut diagnostics = Vec::new();
    let mut allows_bare = settings.builtin;
    let mut lengths = Vec::new();
    for &Input { file, syntax, .. } in inputs {
        let (text, known) = (sources.text(file), tree.statements.len());
        let allows_towers = settings.builtin && (syntax == Syntax::Mathematica || text.trim_end().ends_with('$'));
        let out = RefCell::new(Builder { tree: &mut tree, names, file, allows_bare, is_bare: false, allows_towers });
        let mut lexer = Lexer::new(text, syntax, settings, &out);
        if let Err(error) = grammar::FileParser::new().parse(&out, &mut lexer) {
            diagnostics.push(advice::explain(error, &lexer, text, syntax == Syntax::Form).locate(sources, file));
        }
        // A second `value` would silently replace the first.
        allows_bare &= !out.into_inner().is_bare;
        lengths.push(tree.statements.len() - known);
    }
    Error::if_any(diagnostics)?;
    tree.shrink_to_fit();

    let mut statements = std::mem::take(&mut tree.statements).into_iter();
    let (mut files, mut standard_input) = (Vec::new(), Vec::new());
    for (input, length) in inputs.iter().zip(lengths) {
        let list = if input.is_standard_input { &mut standard_input } else { &mut files };
        list.push(statements.by_ref().take(length).collect());
    }
    order_files(&mut files, &tree, names, !settings.builtin);
    tree.statements = files.into_iter().chain(standard_input).flatten().collect();
    Ok(tree)
}

/// Takes the files in the preferred direction, unless only the other one lets each read what the others assign.
fn order_files(files: &mut [Vec<Statement>], tree: &Tree, names: &Names, prefers_reverse: bool) {
    let reads_too_early = |files: &[Vec<Statement>]| {
        let mut first_assigned = vec![0; names.len()];
        for (position, file) in files.iter().enumerate().rev() {
            file.iter().for_each(|statement| first_assigned[statement.target.index()] = position);
        }
        files.iter().enumerate().any(|(position, file)| {
            let mut nodes = file.iter().flat_map(|statement| tree.right_side(statement));
            nodes.any(|node| matches!(node, Node::Name(name) if first_assigned[name.index()] > position))
        })
    };
    if prefers_reverse {
        files.reverse();
    }
    if files.len() > 1 && reads_too_early(files) {
        files.reverse();
        if reads_too_early(files) {
            files.reverse();
        }
    }
}
