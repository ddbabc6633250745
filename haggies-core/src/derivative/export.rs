//! Writes the graph as a tree again, with a statement for each node that is used more than once.

use super::graph::{Id, Node, Op};
use crate::config::{Config, Definition};
use crate::names::{NameId, Names};
use crate::read::{self, Statement, Tree};
use crate::source::Span;

/// A name that no input has. The `#` at both ends keeps the wildcards of a configuration from matching it.
pub(super) fn fresh(names: &mut Names) -> NameId {
    let mut text = format!("#{}#", names.len());
    while names.find(&text).is_some() {
        text.push('#');
    }
    names.intern(&text)
}

/// The node that stands for this one in the tree.
fn resolved(nodes: &[Node], mut id: Id) -> Id {
    while let Op::AtKink([_, inner]) = nodes[id.index()].op {
        id = inner;
    }
    id
}

/// Each output comes with its value and the place of its left side. A node that is coerced gets a declared name.
pub(crate) fn export(nodes: &[Node], outputs: &[(NameId, Id, Span)], names: &mut Names, config: &mut Config) -> Tree {
    let op = |id: Id| &nodes[id.index()].op;
    // An output may take the name of an input, so all values are computed before the first is assigned.
    let mut uses = vec![0_u8; nodes.len()];
    let mut is_named = vec![false; nodes.len()];
    for &(_, value, _) in outputs {
        let value = resolved(nodes, value);
        (uses[value.index()], is_named[value.index()]) = (2, !matches!(op(value), Op::Number(_)));
    }
    for id in (0..nodes.len() as u32).rev().map(Id) {
        let count = uses[id.index()];
        is_named[id.index()] |= match *op(id) {
            _ if count == 0 => continue,
            Op::Number(_) | Op::Symbol(_) => false,
            Op::Typed(..) => true,
            // Repeating these keeps a difference a difference, and a quotient a quotient.
            Op::Negate(inner) | Op::Raise(inner, _) => count > 1 && matches!(op(inner), Op::Negate(_) | Op::Raise(..)),
            _ => count > 1,
        };
        let written = if is_named[id.index()] { 1 } else { count };
        for &operand in op(id).operands() {
            let uses = &mut uses[resolved(nodes, operand).index()];
            *uses = (*uses + written).min(2);
        }
    }

    let mut writer = Writer { nodes, names: vec![None; nodes.len()], tree: Tree::default() };
    for id in (0..nodes.len() as u32).map(Id).filter(|id| is_named[id.index()]) {
        let name = fresh(names);
        if let Op::Typed(_, ty) = *op(id) {
            config.define_function(names.text(name), Definition { parameters: Vec::new(), ty, pattern: None });
        }
        writer.statement(name, id, nodes[id.index()].span);
        writer.names[id.index()] = Some(name);
    }
    for &(name, value, span) in outputs {
        writer.statement(name, value, span);
    }
    writer.tree
}

struct Writer<'a> {
    nodes: &'a [Node],
    names: Vec<Option<NameId>>,
    tree: Tree,
}

impl Writer<'_> {
    fn statement(&mut self, target: NameId, value: Id, span: Span) {
        let (nodes, start) = (self.nodes, self.tree.nodes.len());
        // Each node is visited, and then written with the operation that follows its operands.
        let mut pending = vec![(value, None)];
        while let Some((id, operation)) = pending.pop() {
            let id = resolved(nodes, id);
            let Node { op, span: own, .. } = &nodes[id.index()];
            if let Some(node) = operation.or(self.names[id.index()].map(read::Node::Name)) {
                self.tree.push(node, if own.file == span.file { own.start } else { span.start });
                continue;
            }
            let operands = self.operands_last_first(id);
            let operation = match *op {
                Op::Number(ref number) => {
                    pending.extend(number.is_negative().then_some((id, Some(read::Node::Negate))));
                    Some(self.tree.literal(number.abs()))
                }
                Op::Symbol(name) => Some(read::Node::Name(name)),
                Op::Negate(_) => Some(read::Node::Negate),
                Op::Add(_) => Some(read::Node::Sum(operands.len() as u32)),
                Op::Multiply(_) => Some(read::Node::Product(operands.len() as u32)),
                Op::Raise(_, exponent) => Some(read::Node::Raise(exponent)),
                Op::Power(_) => Some(read::Node::Power),
                Op::Dot(_) => Some(read::Node::Dot),
                Op::Call(name, _) => Some(read::Node::Call { name, arguments: operands.len() as u16 }),
                _ => None,
            };
            pending.extend(operation.map(|node| (id, Some(node))));
            pending.extend(operands.into_iter().map(|operand| (operand, None)));
        }
        self.tree.statements.push(Statement { target, span, nodes: start..self.tree.nodes.len() });
    }

    /// A chain of sums, or of products, is one operation of the tree.
    fn operands_last_first(&self, id: Id) -> Vec<Id> {
        let op = |id: Id| &self.nodes[id.index()].op;
        let (Op::Add([mut first, last]) | Op::Multiply([mut first, last])) = *op(id) else {
            return op(id).operands().iter().rev().copied().collect();
        };
        let mut operands = vec![last];
        while self.names[first.index()].is_none() && std::mem::discriminant(op(first)) == std::mem::discriminant(op(id))
        {
            operands.push(op(first).operands()[1]);
            first = op(first).operands()[0];
        }
        operands.push(first);
        operands
    }
}
