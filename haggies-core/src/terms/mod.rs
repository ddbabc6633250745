//! The canonical form: sums of terms, with exact coefficients and each distinct factor stored once.

mod brackets;
mod budget;
mod count;
mod evaluate;
mod expand;
mod stack;
mod store;
mod sum;
#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};

use self::budget::Budget;
pub(crate) use self::count::{Counts, count};
use self::evaluate::Evaluator;
use self::store::Store;
pub(crate) use self::sum::Sum;
use crate::config::{Config, TypeId};
use crate::error::{Diagnostic, Error};
use crate::id::id;
use crate::names::{NameId, Names};
use crate::options::Limits;
use crate::read::Tree;
use crate::source::{Sources, Span};

id!(
    /// An entry of [`Terms::atoms`].
    AtomId
);
id!(
    /// An entry of [`Terms::sums`].
    SumId
);

/// What a term is a product of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    /// A name's value after `version` assignments to it.
    Symbol { name: NameId, version: u32 },
    /// Also a `@nullary` name.
    Call { name: NameId, arguments: Box<[SumId]> },
    /// Two symbols or nullary calls, or what earlier left sides stand for, in ascending order.
    Dot(AtomId, AtomId),
    /// A power whose exponent is not an integer of magnitude below 2^31 - 1.
    Power { base: SumId, exponent: SumId },
    /// A sum that was not multiplied out, or an earlier right side that stands for its name.
    Sum(SumId),
    /// An earlier right side that stands for a name with a declared type.
    Converted { value: SumId, to: TypeId },
    /// A reference to `brackets[index]` of the block that holds it. `serial` keeps equal brackets apart.
    Bracket { index: u32, serial: u32, content: SumId },
}

impl Atom {
    /// The sums directly inside it.
    pub fn sums(&self) -> impl Iterator<Item = SumId> {
        let (list, last): (&[SumId], _) = match self {
            Self::Symbol { .. } | Self::Dot(..) => (&[], None),
            Self::Call { arguments, .. } => (arguments, None),
            Self::Power { base, exponent } => (std::slice::from_ref(base), Some(*exponent)),
            Self::Sum(id) | Self::Converted { value: id, .. } | Self::Bracket { content: id, .. } => (&[], Some(*id)),
        };
        list.iter().copied().chain(last)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Factor {
    pub atom: AtomId,
    /// Never 0.
    pub exponent: i32,
}

impl Factor {
    /// `None` if the exponent is too large for a factor.
    #[inline]
    pub fn new(atom: AtomId, exponent: i64) -> Option<Self> {
        const BOUND: i64 = i32::MAX as i64;
        if -BOUND < exponent && exponent < BOUND { Some(Self { atom, exponent: exponent as i32 }) } else { None }
    }
}

impl From<AtomId> for Factor {
    fn from(atom: AtomId) -> Self {
        Self { atom, exponent: 1 }
    }
}

/// All sums and atoms of a job. Whatever is inside an atom has a lower id than any sum that holds the atom, and
/// than the atom itself. Some entries are left over from terms that cancelled.
#[derive(Default)]
pub(crate) struct Terms {
    pub atoms: Vec<Atom>,
    /// Where each atom first occurs.
    pub atom_spans: Vec<Span>,
    pub sums: Vec<Sum>,
    /// The right sides that stand for their names.
    named: FxHashSet<SumId>,
}

pub(crate) struct Assignment {
    /// `None` for the result of a bracket.
    pub target: Option<NameId>,
    /// The left side; for a bracket, that of the assignment it came from.
    pub span: Span,
    /// The type that the configuration gives the left side.
    pub declared: Option<TypeId>,
    /// The right side before brackets.
    pub value: SumId,
    /// The right side in terms of the block's brackets, if it has any.
    pub bracketed: Option<SumId>,
    /// The right side without expansion, if expansion changed it and it has no brackets.
    pub unexpanded: Option<SumId>,
}

/// The main program, or a bracket with its one assignment.
pub(crate) struct Block {
    pub assignments: Vec<Assignment>,
    pub brackets: Vec<Block>,
}

pub(crate) struct Settings<'a> {
    /// Whether to multiply out products and powers of sums.
    pub expand: bool,
    /// For the built-in targets: a read of an earlier left side stands for its right side, the last values of these
    /// names are the only assignments, and there are no brackets. Each must be a left side.
    pub outputs: Option<&'a [NameId]>,
    pub limits: &'a Limits,
}

/// The canonical form of `tree`, with its brackets.
pub(crate) fn canonicalise(
    tree: &Tree,
    config: &Config,
    names: &Names,
    sources: &Sources,
    settings: &Settings,
) -> Result<(Terms, Block), Error> {
    let evaluator = |store, expand| Evaluator::new(tree, config, names, store, Budget::new(settings.limits), expand);
    let substitutes = settings.outputs.is_some();
    let mut first = evaluator(Store::default(), settings.expand);
    let (values, diagnostics) = run(&mut first, tree, sources, substitutes, |_| true);
    Error::if_any(diagnostics)?;

    let mut store = first.store;
    let mut unexpanded = Vec::new();
    if values.iter().flatten().any(|value| value.is_expanded) {
        let mut second = evaluator(store, false);
        // What an earlier left side stands for may differ too.
        let differs = |index: usize| substitutes || values[index].is_some_and(|value| value.is_expanded);
        let (plain, diagnostics) = run(&mut second, tree, sources, substitutes, differs);
        unexpanded = if diagnostics.is_empty() { plain } else { Vec::new() };
        store = second.store;
    }

    Ok(assemble(tree, config, names, store, settings, [&values, &unexpanded]))
}

/// The canonical form without that of the input as written. `None` if it exceeds a limit.
pub(crate) fn only_expanded(
    tree: &Tree,
    config: &Config,
    names: &Names,
    sources: &Sources,
    settings: &Settings,
) -> Option<(Terms, Block)> {
    let mut evaluator = Evaluator::new(tree, config, names, Store::default(), Budget::new(settings.limits), true);
    let (values, diagnostics) = run(&mut evaluator, tree, sources, settings.outputs.is_some(), |_| true);
    diagnostics.is_empty().then(|| assemble(tree, config, names, evaluator.store, settings, [&values, &[]]))
}

/// From each statement's value with and without expansion.
fn assemble(
    tree: &Tree,
    config: &Config,
    names: &Names,
    mut store: Store,
    settings: &Settings,
    [values, unexpanded]: [&[Option<Value>]; 2],
) -> (Terms, Block) {
    let chosen: Vec<usize> = match settings.outputs {
        None => (0..tree.statements.len()).collect(),
        Some(outputs) => {
            let last: FxHashMap<_, _> = tree.statements.iter().map(|statement| statement.target).zip(0..).collect();
            outputs.iter().filter_map(|name| last.get(name).copied()).collect()
        }
    };
    let assignments = chosen.into_iter().filter_map(|index| {
        let (statement, value) = (&tree.statements[index], values[index]?.sum);
        Some(Assignment {
            target: Some(statement.target),
            span: statement.span,
            declared: config.declared(names.text(statement.target)),
            value,
            bracketed: None,
            unexpanded: unexpanded.get(index).and_then(|plain| Some(plain.as_ref()?.sum)).filter(|&sum| sum != value),
        })
    });
    let mut block = Block { assignments: assignments.collect(), brackets: Vec::new() };
    if settings.outputs.is_none() {
        brackets::apply(&mut block, &mut store, config, names);
    }
    for assignment in block.assignments.iter_mut().filter(|assignment| assignment.bracketed.is_some()) {
        assignment.unexpanded = None;
    }
    (store.terms, block)
}

#[derive(Clone, Copy)]
struct Value {
    sum: SumId,
    /// Whether anything in the right side was multiplied out.
    is_expanded: bool,
}

/// The value of each statement whose index is wanted.
fn run(
    evaluator: &mut Evaluator,
    tree: &Tree,
    sources: &Sources,
    substitutes: bool,
    is_wanted: impl Fn(usize) -> bool,
) -> (Vec<Option<Value>>, Vec<Diagnostic>) {
    let (mut values, mut diagnostics) = (Vec::new(), Vec::new());
    for (index, statement) in tree.statements.iter().enumerate() {
        let sum =
            is_wanted(index).then(|| evaluator.evaluate(statement)).transpose().unwrap_or_else(|(refusal, span)| {
                diagnostics.push(evaluator.budget.explain(refusal, span, sources));
                None
            });
        match sum {
            Some(sum) if substitutes => evaluator.substitute(statement, sum),
            _ => evaluator.reassign(statement.target),
        }
        values.push(sum.map(|sum| Value { sum, is_expanded: evaluator.has_expanded }));
    }
    (values, diagnostics)
}
