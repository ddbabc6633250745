//! Fuses products into the sums that use them.

use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::TypeId;

/// Fuses each product of type `ty` that has no other use, and that `varies` from call to call.
pub(super) fn products_into_sums(circuit: &Circuit, ty: TypeId, varies: &[bool]) -> Circuit {
    let uses = circuit.uses();
    let factors = |node: NodeId| match circuit.nodes[node.index()] {
        Node { op: Op::Multiply(_, factors), ty: result } if uses[node.index()] == 1 && varies[node.index()] => {
            (result == ty && factors.iter().all(|factor| circuit.nodes[factor.index()].ty == ty)).then_some(factors)
        }
        _ => None,
    };
    let mut fused = Circuit { roots: circuit.roots.clone(), ..Circuit::default() };
    let mut moved: Vec<NodeId> = Vec::with_capacity(circuit.nodes.len());
    for node in &circuit.nodes {
        let mut signed = |operand: NodeId, negative: bool| match negative {
            true => fused.push(Node { op: Op::Negate(moved[operand.index()]), ty }),
            false => moved[operand.index()],
        };
        let subtracts = matches!(node.op, Op::Subtract(_));
        let op = match node.op {
            Op::Add([left, right]) | Op::Subtract([left, right]) => match (factors(left), factors(right)) {
                (_, Some([a, b])) => Some([signed(a, subtracts), signed(b, false), signed(left, false)]),
                (Some([a, b]), _) => Some([signed(a, false), signed(b, false), signed(right, subtracts)]),
                _ => None,
            },
            _ => None,
        };
        let op = op.map_or_else(|| node.op.renumbered(&moved), Op::MultiplyAdd);
        moved.push(fused.push(Node { op, ty: node.ty }));
    }
    fused.without_unused(&moved)
}

impl Op {
    pub(super) fn renumbered(&self, moved: &[NodeId]) -> Self {
        let mut op = self.clone();
        op.operands_mut().iter_mut().for_each(|operand| *operand = moved[operand.index()]);
        op
    }
}

impl Circuit {
    pub(super) fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Points the roots to where their values have `moved`, and drops the nodes that they do not need.
    pub(super) fn without_unused(mut self, moved: &[NodeId]) -> Self {
        self.roots.iter_mut().for_each(|root| root.value = moved[root.value.index()]);
        self.pruned()
    }
}
