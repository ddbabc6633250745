//! The canonical form: sums of terms, with exact coefficients and each distinct factor stored once.

use crate::config::{Config, TypeId};
use crate::error::Error;
use crate::id::id;
use crate::job::Limits;
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::source::{Sources, Span};
use crate::syntax::Tree;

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
    /// Two symbols or nullary calls, in ascending order.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Factor {
    pub atom: AtomId,
    /// Never 0.
    pub exponent: i32,
}

/// Distinct terms with non-zero coefficients; none for the number 0. A term's factors ascend by atom.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sum {
    coefficients: Vec<Number>,
    /// Where each term's factors end.
    ends: Vec<u32>,
    factors: Vec<Factor>,
}

impl Sum {
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn term(&self, index: usize) -> (&Number, &[Factor]) {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        (&self.coefficients[index], &self.factors[start as usize..self.ends[index] as usize])
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Number, &[Factor])> {
        (0..self.len()).map(|index| self.term(index))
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
    todo!()
}

/// What `-V2` reports of an assignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub products: u64,
    pub sums: u64,
    pub dots: u64,
    pub calls: u64,
}

/// The operations of each assignment of `block`, with nothing shared between terms.
pub(crate) fn count(terms: &Terms, block: &Block) -> Vec<Counts> {
    todo!()
}

/// How to lift the limit called `name`.
pub(crate) fn raise_limit(name: &str) -> String {
    format!("if this is intended, raise the limit `{name}`")
}
