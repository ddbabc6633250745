//! Which variables each cell depends on.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use super::value::{CellId, Outcome, Value};
use crate::read::{DERIVATIVE, Node, SUBSTITUTION};

/// Ascending.
pub(super) type Set = Rc<[CellId]>;

fn union<'s>(sets: impl IntoIterator<Item = &'s Set>) -> Set {
    match Vec::from_iter(sets.into_iter().filter(|set| !set.is_empty()))[..] {
        [only] => only.clone(),
        ref sets => {
            let mut all = Vec::from_iter(sets.iter().flat_map(|set| set.iter().copied()));
            all.sort_unstable();
            all.dedup();
            all.into()
        }
    }
}

/// With fewer variables it is not worth finding out which second derivatives are 0.
const MANY: usize = 16;

impl Machine<'_> {
    pub(super) fn operands(&self, cell: CellId) -> impl Iterator<Item = CellId> {
        self.nodes(cell).iter().filter_map(|node| if let Node::Name(id) = node { Some(CellId(id.0)) } else { None })
    }

    /// The cells that `roots` read, themselves included, ascending.
    pub(super) fn reached(&mut self, roots: impl IntoIterator<Item = Value>) -> Outcome<Vec<CellId>> {
        let mut open = Vec::from_iter(
            roots.into_iter().filter_map(|root| if let Value::Cell(cell) = root { Some(cell) } else { None }),
        );
        let mut seen = FxHashSet::default();
        while let Some(cell) = open.pop() {
            if seen.insert(cell) {
                open.extend(self.operands(cell));
            }
        }
        self.charge(seen.len() / 4)?;
        let mut cells = Vec::from_iter(seen);
        cells.sort_unstable();
        Ok(cells)
    }

    /// The expression and the variable of a cell that calls `function`.
    pub(super) fn as_call_of(&self, cell: CellId, function: &str) -> Option<(CellId, CellId)> {
        match *self.nodes(cell) {
            [Node::Name(of), Node::Name(by), .., Node::Call { name, .. }] if self.text(name) == function => {
                Some((CellId(of.0), CellId(by.0)))
            }
            _ => None,
        }
    }

    /// For each of `cells`, the `variables` that it may depend on. With `is_sharp`, a derivative depends only on those
    /// that share a term with its own variable, and otherwise it reads that variable.
    pub(super) fn dependence(
        &mut self,
        cells: &[CellId],
        variables: &FxHashSet<CellId>,
        is_sharp: bool,
    ) -> Outcome<FxHashMap<CellId, Set>> {
        let (mut variables, is_sharp) = (variables.clone(), is_sharp && variables.len() > MANY);
        variables
            .extend(cells.iter().filter(|_| is_sharp).filter_map(|&cell| Some(self.as_call_of(cell, DERIVATIVE)?.1)));
        let (mut sets, mut partners) = (FxHashMap::<CellId, Set>::default(), FxHashMap::default());
        for &cell in cells {
            let own: Set = variables.get(&cell).into_iter().copied().collect();
            let set = match (self.as_call_of(cell, DERIVATIVE), self.as_call_of(cell, SUBSTITUTION)) {
                (Some((of, by)), _) if is_sharp && self.nodes(by).is_empty() => {
                    if let Entry::Vacant(vacant) = partners.entry(of) {
                        vacant.insert(self.partners_in(of, &sets)?);
                    }
                    union(partners[&of].get(&by).into_iter().flatten())
                }
                (_, Some((of, by))) => {
                    let kept: Set = sets[&of].iter().copied().filter(|&variable| variable != by).collect();
                    union(self.operands(cell).skip(2).map(|operand| &sets[&operand]).chain([&kept]))
                }
                _ => union(self.operands(cell).map(|operand| &sets[&operand])),
            };
            self.charge(set.len() / 16)?;
            sets.insert(cell, union([&set, &own]));
        }
        Ok(sets)
    }

    /// For each variable, those with which its second derivative of `of` can be other than 0.
    fn partners_in(&mut self, of: CellId, sets: &FxHashMap<CellId, Set>) -> Outcome<FxHashMap<CellId, Vec<Set>>> {
        let mut partners = FxHashMap::<CellId, Vec<Set>>::default();
        for cell in self.reached([Value::Cell(of)])? {
            let (mut stack, mut work) = (Vec::<Set>::new(), 0);
            for &node in self.nodes(cell) {
                let operands = stack.split_off(stack.len() - node.stack_effect().0);
                let all = if let Node::Name(id) = node { sets[&CellId(id.0)].clone() } else { union(&operands) };
                let is_linear = matches!(node, Node::Name(_) | Node::Sum(_) | Node::Negate | Node::Raise(1))
                    || matches!(node, Node::Product(_)) && operands.iter().filter(|set| !set.is_empty()).count() < 2;
                if !is_linear {
                    all.iter().for_each(|&variable| partners.entry(variable).or_default().push(all.clone()));
                    work += all.len();
                }
                stack.push(all);
            }
            self.charge(work)?;
        }
        Ok(partners)
    }
}
