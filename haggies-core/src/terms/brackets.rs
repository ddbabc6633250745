//! Splits right sides into brackets, level by level.

use rustc_hash::FxHashMap;

use super::store::Store;
use super::{Assignment, Atom, Block, Factor, Sum, SumId, Terms};
use crate::config::{BracketLevel, Config, NameTable};
use crate::names::Names;
use crate::number::Number;
use crate::source::Span;

enum Level {
    Limit(usize),
    /// Whether each atom stays outside the brackets.
    Patterns(Vec<bool>),
}

pub(super) fn apply(block: &mut Block, store: &mut Store, config: &Config, names: &Names) {
    let levels = config.brackets.iter().map(|level| match level {
        BracketLevel::Limit(limit) => Level::Limit(*limit),
        BracketLevel::Patterns(patterns) => Level::Patterns(matching_atoms(&store.terms, patterns, names)),
    });
    let levels: Vec<_> = levels.collect();
    let mut splitter = Splitter { store, serial: 0 };
    for assignment in &mut block.assignments {
        if !assignment.target.is_some_and(|name| config.unbracketed.contains(names.text(name))) {
            assignment.bracketed = splitter.split(assignment.value, &levels, assignment.span, &mut block.brackets);
        }
    }
}

fn matching_atoms(terms: &Terms, patterns: &NameTable<bool>, names: &Names) -> Vec<bool> {
    let mut matches: Vec<bool> = Vec::new();
    // Whether a name that matches a pattern in parentheses occurs anywhere in an atom, or in a sum.
    let mut atom_holds: Vec<bool> = Vec::new();
    let mut sum_holds = vec![None; terms.sums.len()];
    for atom in &terms.atoms {
        let mut holds = atom.sums().any(|id| {
            let factors = &terms.sums[id.index()].factors;
            *sum_holds[id.index()].get_or_insert_with(|| factors.iter().any(|factor| atom_holds[factor.atom.index()]))
        });
        let is_named = match *atom {
            Atom::Symbol { name, .. } | Atom::Call { name, .. } => {
                let looks_inside = patterns.matches(names.text(name)).max();
                holds |= looks_inside == Some(true);
                looks_inside.is_some()
            }
            Atom::Dot(left, right) => {
                holds |= atom_holds[left.index()] || atom_holds[right.index()];
                matches[left.index()] || matches[right.index()]
            }
            _ => false,
        };
        atom_holds.push(holds);
        matches.push(is_named || holds);
    }
    matches
}

struct Splitter<'a> {
    store: &'a mut Store,
    serial: u32,
}

impl Splitter<'_> {
    /// `value` in terms of the brackets that this adds to `brackets`. It recurses once for each level.
    fn split(&mut self, value: SumId, levels: &[Level], span: Span, brackets: &mut Vec<Block>) -> Option<SumId> {
        let (level, deeper) = levels.split_first()?;
        let sum = self.store.get(value);
        let groups = match level {
            Level::Limit(limit) if sum.len() > *limit => by_size(sum, *limit),
            Level::Patterns(matches) if sum.len() > 0 => by_factors(sum, matches),
            _ => return None,
        };
        let mut outer = Sum::default();
        for (mut factors, content) in groups {
            let content = self.store.sum_as_it_is(content);
            let mut inner = Vec::new();
            let bracketed = self.split(content, deeper, span, &mut inner);
            self.serial += 1;
            let reference = Atom::Bracket { index: brackets.len() as u32, serial: self.serial, content };
            factors.push(self.store.atom(reference, span).into());
            outer.push(Number::ONE, &factors);
            let result = Assignment { target: None, span, declared: None, value: content, bracketed, unexpanded: None };
            brackets.push(Block { assignments: vec![result], brackets: inner });
        }
        Some(self.store.sum_as_it_is(outer))
    }
}

/// The factors outside a bracket, and its content.
type Group = (Vec<Factor>, Sum);

fn by_size(sum: &Sum, limit: usize) -> Vec<Group> {
    let mut groups = vec![Group::default(); sum.len().div_ceil(limit)];
    for (index, (coefficient, factors)) in sum.terms().enumerate() {
        groups[index / limit].1.push(coefficient.clone(), factors);
    }
    groups
}

fn by_factors(sum: &Sum, matches: &[bool]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut indices = FxHashMap::default();
    for (coefficient, factors) in sum.terms() {
        let (outside, inside): (Vec<_>, Vec<_>) = factors.iter().partition(|factor| matches[factor.atom.index()]);
        let index = *indices.entry(outside).or_insert_with_key(|outside: &Vec<Factor>| {
            groups.push((outside.clone(), Sum::default()));
            groups.len() - 1
        });
        groups[index].1.push(coefficient.clone(), &inside);
    }
    groups
}
