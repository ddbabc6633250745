//! Regroups sums, so that a processor can work on several of their terms at once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::TypeId;

/// A value, negated if `negative`, that is ready after `depth` operations in a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    depth: u32,
    position: u32,
    node: NodeId,
    negative: bool,
}

/// Adds the terms of each sum of `types` two at a time, those first that are ready first. What does not vary from
/// call to call stays together.
pub(super) fn sums(circuit: &Circuit, types: &[TypeId], varies: &[bool]) -> Circuit {
    let uses = circuit.uses();
    let is_sum = |index: usize| {
        let node = &circuit.nodes[index];
        matches!(node.op, Op::Add(_) | Op::Subtract(_)) && varies[index] && types.contains(&node.ty)
    };
    let mut is_inner = vec![false; uses.len()];
    for index in (0..uses.len()).filter(|&index| is_sum(index)) {
        for operand in circuit.nodes[index].op.operands() {
            is_inner[operand.index()] = uses[operand.index()] == 1 && is_sum(operand.index());
        }
    }
    let mut balanced = Circuit { roots: circuit.roots.clone(), ..Circuit::default() };
    let (mut moved, mut depths) = (vec![NodeId(0); uses.len()], vec![0; uses.len()]);
    let (mut pending, mut terms) = (Vec::new(), BinaryHeap::new());
    for (index, node) in circuit.nodes.iter().enumerate().filter(|(index, _)| !is_inner[*index]) {
        if !is_sum(index) {
            moved[index] = balanced.push(Node { op: node.op.renumbered(&moved), ty: node.ty });
            depths[index] = node.op.operands().iter().map(|operand| depths[operand.index()] + 1).max().unwrap_or(0);
            continue;
        }
        pending.push((index, false));
        while let Some((next, negative)) = pending.pop() {
            match circuit.nodes[next].op {
                ref op @ (Op::Add([left, right]) | Op::Subtract([left, right])) if next == index || is_inner[next] => {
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
