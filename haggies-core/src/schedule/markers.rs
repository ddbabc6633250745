//! Turns the calls that protect an expression from being rewritten into plain operations.

use rustc_hash::FxHashMap;

use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::{Config, OperatorId, OperatorKind};
use crate::functions::{DIVIDE, KEEP};
use crate::names::Names;

/// `_keep(e)` becomes `e`, and `_divide(a, b)` a division. Nodes that thereby become equal are merged.
pub(super) fn resolve(circuit: Circuit, config: &Config, names: &Names) -> Circuit {
    let [keep, divide] = [KEEP, DIVIDE].map(|text| names.find(text));
    let is_marker = |node: &Node| matches!(node.op, Op::Call { name, .. } if [keep, divide].contains(&Some(name)));
    if !circuit.nodes.iter().any(is_marker) {
        return circuit;
    }
    let mut plain = Circuit { roots: circuit.roots, ..Circuit::default() };
    let (mut moved, mut known) = (Vec::with_capacity(circuit.nodes.len()), FxHashMap::default());
    for node in &circuit.nodes {
        let mut node = Node { op: node.op.renumbered(&moved), ty: node.ty };
        match (&node.op, node.op.operands()) {
            (Op::Call { name, .. }, &[value]) if Some(*name) == keep => {
                moved.push(value);
                continue;
            }
            (Op::Call { name, .. }, &[dividend, divisor]) if Some(*name) == divide => {
                node.op = division(&plain, config, &node, dividend, divisor).unwrap_or(node.op);
            }
            _ => {}
        }
        moved.push(*known.entry(node).or_insert_with_key(|node| plain.push(node.clone())));
    }
    plain.without_unused(&moved)
}

/// The division that has the type of `call`. A real divisor that the call made complex is taken as it was.
fn division(circuit: &Circuit, config: &Config, call: &Node, dividend: NodeId, divisor: NodeId) -> Option<Op> {
    let ty = |node: NodeId| circuit.nodes[node.index()].ty;
    let product = |left, right| {
        let index = config.operators.iter().position(|operator| {
            (operator.kind, operator.left, operator.right, operator.result)
                == (OperatorKind::Product, ty(left), ty(right), call.ty)
        });
        index.map(|index| (OperatorId(index as u32), [left, right]))
    };
    let by = |divisor| match product(dividend, divisor) {
        Some((operator, operands)) => Some(Op::Divide(operator, operands)),
        None => product(divisor, dividend).map(|(operator, operands)| Op::DivideReversed(operator, operands)),
    };
    match circuit.nodes[divisor.index()].op {
        Op::Coerce(narrow) if !ty(narrow).is_literal() => by(narrow).or_else(|| by(divisor)),
        _ => by(divisor),
    }
}
