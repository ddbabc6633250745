//! Expression files as written.
//!
//! A job without a built-in target has a strict parser of two syntaxes, [`parse`]. For a built-in target, [`read`] has
//! `syntax` parse any of nine into `code`, which `machine` runs until scalar assignments remain.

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

/// Reads `inputs`, which are in the user's order, and puts their statements in the order in which they take effect.
pub(crate) fn parse(sources: &Sources, inputs: &[Input], names: &mut Names, limits: &Limits) -> Result<Tree, Error> {
    let mut tree = Tree::default();
    let mut diagnostics = Vec::new();
    let mut lengths = Vec::new();
    for &Input { file, syntax, .. } in inputs {
        let (text, known) = (sources.text(file), tree.statements.len());
        let out = RefCell::new(Builder { tree: &mut tree, names, file });
        let mut lexer = Lexer::new(text, syntax, limits.digits, &out);
        if let Err(error) = grammar::FileParser::new().parse(&out, &mut lexer) {
            diagnostics.push(advice::explain(error, &lexer, text, syntax == Syntax::Form).locate(sources, file));
        }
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
    order_files(&mut files, &tree, names);
    tree.statements = files.into_iter().chain(standard_input).flatten().collect();
    Ok(tree)
}

/// Takes the files from last to first, unless only the other direction lets each read what the others assign.
fn order_files(files: &mut [Vec<Statement>], tree: &Tree, names: &Names) {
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
    files.reverse();
    if files.len() > 1 && reads_too_early(files) {
        files.reverse();
        if reads_too_early(files) {
            files.reverse();
        }
    }
}
