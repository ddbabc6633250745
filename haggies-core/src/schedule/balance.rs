//! Regroups long sums, so that a processor can work on several of their terms at once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::TypeId;

/// Shorter sums overlap with their neighbours anyway, and regrouping them only keeps more values alive.
const MIN_TERMS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// The value of a long sum.
    Total,
    /// A part of a long sum, which nothing else uses.
    Inner,
    Other,
}

/// A value, negated if `negative`, that is ready after `depth` operations in a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    depth: u32,
    position: u32,
    node: NodeId,
    negative: bool,
}

/// Adds the terms of each long sum of `types` two at a time, those first that are ready first. What does not vary from
/// call to call stays together.
pub(super) fn sums(circuit: &Circuit, types: &[TypeId], varies: &[bool]) -> Circuit {
    let roles = roles(circuit, types, varies);
    let mut balanced = Circuit { roots: circuit.roots.clone(), ..Circuit::default() };
    let (mut moved, mut depths) = (vec![NodeId(0); roles.len()], vec![0; roles.len()]);
    let (mut pending, mut terms) = (Vec::new(), BinaryHeap::new());
    for (index, node) in circuit.nodes.iter().enumerate().filter(|(index, _)| roles[*index] != Role::Inner) {
        if roles[index] == Role::Other {
            moved[index] = balanced.push(Node { op: node.op.renumbered(&moved), ty: node.ty });
            depths[index] = node.op.operands().iter().map(|operand| depths[operand.index()] + 1).max().unwrap_or(0);
            continue;
        }
        pending.push((index, false));
        while let Some((next, negative)) = pending.pop() {
            match circuit.nodes[next].op {
                ref op @ (Op::Add([left, right]) | Op::Subtract([left, right]))
                    if next == index || roles[next] == Role::Inner =>
                {
                    let flips = matches!(op, Op::Subtract(_));
                    pending.extend([(right.index(), negative != flips), (left.index(), negative)]);
                }
                _ => {
                    let position = terms.len() as u32;
                    terms.push(Reverse(Term { depth: depths[next], position, node: moved[next], negative }));
                }
            }
        }
        // The first term of a sum is never negative, so neither is the last one left.
        while let Some(Reverse(first)) = terms.pop() {
            match terms.pop() {
                Some(Reverse(second)) => terms.push(Reverse(add(&mut balanced, first, second, node.ty))),
                None => (moved[index], depths[index]) = (first.node, first.depth),
            }
        }
    }
    balanced.without_unused(&moved)
}

fn roles(circuit: &Circuit, types: &[TypeId], varies: &[bool]) -> Vec<Role> {
    let uses = circuit.uses();
    let mut terms = vec![1; uses.len()];
    for (index, node) in circuit.nodes.iter().enumerate() {
        if let Op::Add(operands) | Op::Subtract(operands) = node.op
            && varies[index]
            && types.contains(&node.ty)
        {
            terms[index] = operands.iter().map(|id| if uses[id.index()] == 1 { terms[id.index()] } else { 1 }).sum();
        }
    }
    let mut roles = vec![Role::Other; uses.len()];
    for (index, node) in circuit.nodes.iter().enumerate().rev() {
        if roles[index] == Role::Other && terms[index] >= MIN_TERMS {
            roles[index] = Role::Total;
        }
        for operand in node.op.operands().iter().map(|operand| operand.index()) {
            if roles[index] != Role::Other && uses[operand] == 1 && terms[operand] > 1 {
                roles[operand] = Role::Inner;
            }
        }
    }
    roles
}

fn add(circuit: &mut Circuit, first: Term, second: Term, ty: TypeId) -> Term {
    let (left, right) = if (first.negative, first.position) < (second.negative, second.position) {
        (first, second)
    } else {
        (second, first)
    };
    let operands = [left.node, right.node];
    let op = if left.negative == right.negative { Op::Add(operands) } else { Op::Subtract(operands) };
    Term { depth: first.depth.max(second.depth) + 1, node: circuit.push(Node { op, ty }), ..left }
}
