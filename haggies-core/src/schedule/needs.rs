//! Under which conditions each node of a circuit is needed.

use rustc_hash::FxHashMap;

use crate::circuit::{Circuit, NodeId};
use crate::id::id;
use crate::names::Names;
use crate::print::Condition;
use crate::program::Guard;

/// Testing more alternatives would cost about as much as the call that they may save.
const MAX_ALTERNATIVES: usize = 16;
/// Bounds the work for each node.
const MAX_DEPTH: u32 = 1000;

id!(
    /// A formula in [`Needs`].
    FormulaId
);

pub(super) const ALWAYS: FormulaId = FormulaId(0);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Formula {
    Always,
    And(FormulaId, Guard),
    /// None of these is itself an alternative.
    Any(Vec<FormulaId>),
}

/// Formulas form a tree, in which each implies its parent.
struct Entry {
    formula: Formula,
    parent: FormulaId,
    depth: u32,
    /// The least rank of a node that comes after all its conditions.
    ready: u32,
    varies: bool,
}

pub(super) struct Needs {
    /// All nodes, each after its operands and after the conditions of its formula.
    pub order: Vec<NodeId>,
    /// For each node, what holds wherever it is needed.
    pub formulas: Vec<FormulaId>,
    entries: Vec<Entry>,
    ids: FxHashMap<Formula, FormulaId>,
}

impl Needs {
    /// A node that does not vary gets no condition that `varies`, since it is computed beforehand.
    pub fn new(circuit: &Circuit, names: &Names, varies: &[bool]) -> Self {
        let count = circuit.nodes.len();
        let always = Entry { formula: Formula::Always, parent: ALWAYS, depth: 0, ready: 0, varies: false };
        let mut needs = Self {
            order: conditions_first(circuit, names),
            formulas: vec![ALWAYS; count],
            entries: vec![always],
            ids: FxHashMap::default(),
        };
        let mut ranks = vec![0; count];
        needs.order.iter().zip(0..).for_each(|(node, rank)| ranks[node.index()] = rank);
        let mut alternatives: Vec<Vec<FormulaId>> = vec![Vec::new(); count];
        for root in &circuit.roots {
            alternatives[root.value.index()] = vec![ALWAYS];
        }
        for (index, node) in circuit.nodes.iter().enumerate().rev() {
            let own = needs.any(std::mem::take(&mut alternatives[index]));
            needs.formulas[index] = own;
            let choice = choice(circuit, names, NodeId(index as u32));
            for (position, operand) in node.op.operands().iter().map(|operand| operand.index()).enumerate() {
                let branch =
                    choice.filter(|_| position > 0).map(|[condition, ..]| Guard { condition, holds: position == 1 });
                let exact = branch.map_or(own, |guard| {
                    needs.and(own, guard, ranks[guard.condition.index()] + 1, varies[guard.condition.index()])
                });
                let usable = needs.weakened(exact, ranks[operand], varies[operand]);
                needs.add(&mut alternatives[operand], usable);
            }
        }
        needs
    }

    pub fn formula(&self, id: FormulaId) -> &Formula {
        &self.entry(id).formula
    }

    /// Each formula has a higher number than those that it is made of.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    fn entry(&self, id: FormulaId) -> &Entry {
        &self.entries[id.index()]
    }

    fn intern(&mut self, formula: Formula, parent: FormulaId, ready: u32, varies: bool) -> FormulaId {
        let depth = self.entry(parent).depth + 1;
        *self.ids.entry(formula).or_insert_with_key(|formula| {
            self.entries.push(Entry { formula: formula.clone(), parent, depth, ready, varies });
            FormulaId(self.entries.len() as u32 - 1)
        })
    }

    fn and(&mut self, parent: FormulaId, guard: Guard, ready: u32, varies: bool) -> FormulaId {
        let outer = self.entry(parent);
        if matches!(outer.formula, Formula::And(_, last) if last == guard) {
            return parent;
        }
        self.intern(Formula::And(parent, guard), parent, outer.ready.max(ready), outer.varies || varies)
    }

    fn any(&mut self, mut members: Vec<FormulaId>) -> FormulaId {
        let parent = self.common(&members);
        if members.len() < 2 {
            return parent;
        }
        members.sort_unstable();
        let ready = members.iter().map(|&member| self.entry(member).ready).max().unwrap_or(0);
        let varies = members.iter().any(|&member| self.entry(member).varies);
        self.intern(Formula::Any(members), parent, ready, varies)
    }

    /// The strongest consequence of `id` that a node of this rank can test.
    fn weakened(&self, mut id: FormulaId, rank: u32, varies: bool) -> FormulaId {
        while let entry = self.entry(id)
            && (entry.ready > rank || entry.varies && !varies || entry.depth > MAX_DEPTH)
        {
            id = entry.parent;
        }
        id
    }

    /// The strongest formula that all `members` imply.
    fn common(&self, members: &[FormulaId]) -> FormulaId {
        let of_two = |mut a: FormulaId, mut b: FormulaId| {
            while a != b && a != ALWAYS && b != ALWAYS {
                let deeper = if self.entry(a).depth > self.entry(b).depth { &mut a } else { &mut b };
                *deeper = self.entry(*deeper).parent;
            }
            a.min(b)
        };
        members.iter().copied().reduce(of_two).unwrap_or(ALWAYS)
    }

    /// Adds an alternative to `members`. Too many give way to one that is weaker.
    fn add(&self, members: &mut Vec<FormulaId>, id: FormulaId) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            let opposite = |parent, guard: Guard| {
                let other = self.ids.get(&Formula::And(parent, Guard { holds: !guard.holds, ..guard }));
                other.is_some_and(|other| members.contains(other))
            };
            match *self.formula(id) {
                _ if members.iter().any(|&member| self.common(&[member, id]) == member) => {}
                Formula::Any(ref more) => pending.extend(more),
                Formula::And(parent, guard) if opposite(parent, guard) => {
                    members.retain(|&member| self.common(&[member, parent]) != parent);
                    pending.push(parent);
                }
                _ => {
                    members.retain(|&member| self.common(&[member, id]) != id);
                    members.push(id);
                }
            }
        }
        if members.len() > MAX_ALTERNATIVES {
            *members = vec![self.common(members)];
        }
    }
}

pub(super) fn choice(circuit: &Circuit, names: &Names, node: NodeId) -> Option<[NodeId; 3]> {
    match Condition::of(&circuit.nodes[node.index()].op, names) {
        Some(Condition::Choice(operands)) => Some(operands),
        _ => None,
    }
}

/// The nodes in an order that has each condition as early as it can, and the outer ones before the inner ones.
fn conditions_first(circuit: &Circuit, names: &Names) -> Vec<NodeId> {
    let all = || (0..circuit.nodes.len() as u32).map(NodeId);
    let mut is_condition = vec![false; circuit.nodes.len()];
    for [condition, ..] in all().filter_map(|node| choice(circuit, names, node)) {
        is_condition[condition.index()] = true;
    }
    let as_written = operands_first(circuit, circuit.roots.iter().map(|root| root.value));
    operands_first(circuit, as_written.into_iter().filter(|node| is_condition[node.index()]).chain(all()))
}

/// What `starts` need, depth first and from left to right.
fn operands_first(circuit: &Circuit, starts: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
    let (mut order, mut opened, mut stack) = (Vec::new(), vec![false; circuit.nodes.len()], Vec::new());
    for start in starts {
        stack.push((start, false));
        while let Some((node, is_ready)) = stack.pop() {
            if is_ready {
                order.push(node);
            } else if !std::mem::replace(&mut opened[node.index()], true) {
                stack.push((node, true));
                stack.extend(circuit.nodes[node.index()].op.operands().iter().rev().map(|&operand| (operand, false)));
            }
        }
    }
    order
}
