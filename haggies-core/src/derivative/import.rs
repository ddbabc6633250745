//! Reads a tree into the graph.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Id, Op};
use crate::functions::DIVIDE;
use crate::names::NameId;
use crate::read::{DERIVATIVE, Node, SUBSTITUTION, Tree};

/// The names by which `tree` differentiates, or which it replaces.
pub(super) fn variables(tree: &Tree, is_marker: impl Fn(NameId) -> bool) -> FxHashSet<NameId> {
    let (mut variables, mut stack) = (FxHashSet::default(), Vec::new());
    for &node in tree.statements.iter().flat_map(|statement| tree.right_side(statement)) {
        let (taken, left) = node.stack_effect();
        let first = stack.len() - taken;
        if let Node::Call { name, .. } = node
            && let Some(&Node::Name(variable)) = stack.get(first + 1)
            && is_marker(name)
        {
            variables.insert(variable);
        }
        stack.truncate(first);
        stack.resize(first + left, node);
    }
    variables
}

impl Graph<'_> {
    /// Returns the last value of each name. A left side among `variables` gets a node of its own.
    pub fn import(&mut self, tree: &Tree, variables: &FxHashSet<NameId>) -> FxHashMap<NameId, Id> {
        let (config, names) = (self.rules.config, self.names);
        let (mut values, mut stack) = (FxHashMap::default(), Vec::new());
        for (statement, number) in tree.statements.iter().zip(0..) {
            for index in statement.nodes.clone() {
                self.span = tree.span(statement.span.file, index);
                let node = tree.nodes[index];
                let first = stack.len() - node.stack_effect().0;
                let value = match node {
                    Node::Swap => {
                        stack.swap(first, first + 1);
                        continue;
                    }
                    Node::Name(name) => *values.entry(name).or_insert_with(|| self.symbol(name)),
                    _ => self.operation(node, &stack[first..], tree),
                };
                stack.truncate(first);
                stack.push(value);
            }
            let Some(mut value) = stack.pop() else { continue };
            self.span = statement.span;
            if let Some(ty) = config.declared(names.text(statement.target)) {
                value = self.simplified(Op::Typed(value, ty));
            }
            if variables.contains(&statement.target) {
                value = self.intern(Op::Variable(value, number));
            }
            values.insert(statement.target, value);
        }
        if !(0..self.nodes.len() as u32).any(|id| self.function(Id(id)) == "_select") {
            self.divisors = (0..self.nodes.len() as u32).filter_map(|id| self.divisor(Id(id))).collect();
        }
        values
    }

    pub fn symbol(&mut self, name: NameId) -> Id {
        let is_nullary = self.rules.config.is_nullary(self.names.text(name));
        self.intern(if is_nullary { Op::Call(name, [].into()) } else { Op::Symbol(name) })
    }

    fn operation(&mut self, node: Node, operands: &[Id], tree: &Tree) -> Id {
        let mut fold = |pair: fn([Id; 2]) -> Op| {
            operands[1..].iter().fold(operands[0], |result, &next| self.simplified(pair([result, next])))
        };
        match node {
            Node::Sum(_) => fold(Op::Add),
            Node::Product(_) => fold(Op::Multiply),
            Node::Power => fold(Op::Power),
            Node::Dot => fold(Op::Dot),
            Node::Negate => self.intern(Op::Negate(operands[0])),
            Node::Raise(exponent) => self.simplified(Op::Raise(operands[0], exponent)),
            Node::Call { name, .. } => self.simplified(match (self.names.text(name), operands) {
                (DERIVATIVE, &[value, variable]) => Op::Derivative([value, variable]),
                (SUBSTITUTION, &[value, variable, other]) => Op::Substitution([value, variable, other]),
                _ => Op::Call(name, operands.into()),
            }),
            Node::Number(id) => self.number(tree.number(id).clone()),
            Node::Integer(integer) => self.number(i64::from(integer).into()),
            Node::Name(_) | Node::Swap => unreachable!("`import` handles these"),
        }
    }

    fn divisor(&self, id: Id) -> Option<Id> {
        match self[id].op {
            Op::Raise(base, ..0) => Some(self.bare(base)),
            _ => (self.function(id) == DIVIDE).then(|| self.bare(self.operand(id, 1))),
        }
    }
}
