//! `diff`, `subs` and `jacobian`, for the built-in targets.
//!
//! The input's tree becomes a [`graph`], in which all derivatives that do not wait for others are taken together:
//! [`slopes`] links each node to its operands, and [`order`] finds a cheap way to multiply those links out. The result
//! is a tree of plain assignments, which the later stages treat like any input.

mod algebra;
mod export;
mod facts;
mod failure;
mod fingerprint;
mod graph;
mod import;
mod label;
mod linear;
mod order;
mod shorten;
mod simplify;
mod slopes;
mod symmetry;
mod table;
mod take;

use rustc_hash::FxHashMap;

pub(crate) use self::export::export;
pub(crate) use self::graph::{Id, Node, Op, cone};
pub(crate) use self::table::Table;
use self::take::Taker;
use crate::config::{Config, TypeId};
use crate::error::Error;
use crate::names::{NameId, Names};
use crate::options::{Options, Scalar};
use crate::read::{self, DERIVATIVE, SUBSTITUTION, Tree};
use crate::source::Sources;
use crate::types::Rules;

/// What a job with derivatives keeps of them: for its check, and for its interface.
pub(crate) struct Request {
    /// The assignments with calls of [`DERIVATIVE`] and [`SUBSTITUTION`], and the left sides that are wanted.
    pub written: Tree,
    pub outputs: Vec<NameId>,
    /// The assignments without them, and the node that each of its outputs is meant to be.
    pub taken: Tree,
    pub roots: Vec<(NameId, Id)>,
    pub table: Table,
    pub nodes: Vec<Node>,
    pub steps: Vec<Step>,
    pub patterns: FxHashMap<NameId, Pattern>,
}

/// Where the entries of a sparse derivative lie, counted from 0.
pub(crate) struct Pattern {
    pub rows: usize,
    pub columns: usize,
    pub row_indices: Vec<usize>,
    /// The first entry of each column, and then the number of entries.
    pub column_starts: Vec<usize>,
}

/// A claim about nodes, for the check.
pub(crate) enum Step {
    /// Each entry has the index of a value, that of a variable, and the derivative. All others are 0.
    Derivatives { values: Vec<Id>, variables: Vec<Id>, entries: Vec<Entry> },
    /// Values, each with what the substitution makes of it.
    Substitution { variable: Id, replacement: Id, results: Vec<(Id, Id)> },
}

pub(crate) type Entry = (u32, u32, Id);

pub(crate) struct Taken {
    pub nodes: Vec<Node>,
    pub steps: Vec<Step>,
    /// The value of each output.
    pub values: Vec<Id>,
    /// The derivatives of the outputs by the variables, ascending, but for the zeros of type `real`.
    pub jacobian: Vec<Entry>,
    /// What those nodes become once no left side is a variable any more, where that is another node.
    pub plain: FxHashMap<Id, Id>,
}

/// What is to be differentiated.
pub(crate) struct Task<'a> {
    pub tree: &'a Tree,
    pub outputs: &'a [NameId],
    /// Those of the Jacobian, each with whether it is a left side rather than an input.
    pub variables: &'a [(NameId, bool)],
    pub table: &'a Table,
    pub config: &'a Config,
    pub sources: &'a Sources,
    pub options: &'a Options,
}

pub(crate) fn take(task: &Task, names: &mut Names) -> Result<Taken, Error> {
    let Task { tree, outputs, config, sources, options, .. } = *task;
    let mut assigned = import::variables(tree, |name| [DERIVATIVE, SUBSTITUTION].contains(&names.text(name)));
    assigned.extend(task.variables.iter().filter(|variable| variable.1).map(|variable| variable.0));
    let is_plain = !has_own_types(tree, config, names);
    // The optimiser would lose sight of these left sides.
    let matters = |name: NameId| assigned.contains(&name) || config.declared(names.text(name)).is_some();
    let may_shorten = is_plain && !tree.statements.iter().any(|statement| matters(statement.target));
    let shortened = may_shorten.then(|| shorten::shortened(tree, outputs, names, sources, options)).flatten();

    let rules = Rules::new(config)?;
    let mut taker = Taker::new(task, &rules, names, is_plain && options.scalar != Scalar::Generic);
    let last = taker.graph.import(shortened.as_ref().unwrap_or(tree), &assigned);
    let mut variable = |&(name, is_assigned): &(NameId, bool)| match last.get(&name) {
        Some(&value) if is_assigned => value,
        _ => taker.graph.symbol(name),
    };
    let variables = Vec::from_iter(task.variables.iter().map(&mut variable));
    taker.finish(&Vec::from_iter(outputs.iter().map(|name| last[name])), &variables)
}

/// Whether an input or a function has a type that is not built in.
fn has_own_types(tree: &Tree, config: &Config, names: &Names) -> bool {
    let built_in = ["real", "complex"].map(|name| config.type_named(name));
    let is_own = |ty: TypeId| !ty.is_literal() && !built_in.contains(&Some(ty));
    if !(0..config.types.len() as u32).map(TypeId).any(is_own) {
        return false;
    }
    let is_declared_so = |name: NameId| {
        let text = names.text(name);
        !text.starts_with('_') && config.signatures(text).iter().any(|id| is_own(config.definitions[id.index()].ty))
    };
    tree.statements.iter().flat_map(|statement| tree.right_side(statement)).any(|node| match *node {
        read::Node::Name(name) | read::Node::Call { name, .. } => is_declared_so(name),
        _ => false,
    })
}
