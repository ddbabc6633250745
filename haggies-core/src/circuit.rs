//! The optimised computation: typed operations with every coercion explicit, not yet in any order.

use crate::config::{DefinitionId, OperatorId, TypeId};
use crate::id::id;
use crate::names::NameId;
use crate::number::Number;

id!(
    /// A node of a [`Circuit`] or of a program.
    NodeId
);

/// Operands have exactly the types that the operation declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// Of a literal type, and perhaps negative. An integer has the type `@int/@int` where it stands for n/1.
    Literal(Number),
    /// A name's value after `version` assignments to it.
    Symbol {
        name: NameId,
        definition: DefinitionId,
        version: u32,
    },
    /// The result of the bracket with this index, from 0.
    Bracket(u32),
    /// Only in a program: the temporary with this index, from 0.
    Temporary(u32),
    /// Only in a program: an element of the scratch space through which parts pass values.
    Slot(u32),
    /// From the operand's type to the node's.
    Coerce(NodeId),
    Negate(NodeId),
    Add([NodeId; 2]),
    Subtract([NodeId; 2]),
    /// Operands in the order of the operator's types.
    Multiply(OperatorId, [NodeId; 2]),
    /// The first operand over the second, in the order of the operator's types: its second pattern.
    Divide(OperatorId, [NodeId; 2]),
    /// The second operand over the first, in the order of the operator's types: its third pattern.
    DivideReversed(OperatorId, [NodeId; 2]),
    /// Base and exponent.
    Power(OperatorId, [NodeId; 2]),
    /// Operands in the order of the operator's types.
    Dot(OperatorId, [NodeId; 2]),
    /// Only in a program: the product of the first two operands plus the third, all of one type, rounded once.
    MultiplyAdd([NodeId; 3]),
    Call {
        name: NameId,
        definition: DefinitionId,
        arguments: Box<[NodeId]>,
    },
}

impl Op {
    pub fn operands(&self) -> &[NodeId] {
        match self {
            Self::Literal(_) | Self::Symbol { .. } | Self::Bracket(_) | Self::Temporary(_) | Self::Slot(_) => &[],
            Self::Coerce(operand) | Self::Negate(operand) => std::slice::from_ref(operand),
            Self::Add(pair) | Self::Subtract(pair) => pair,
            Self::Multiply(_, pair) | Self::Divide(_, pair) | Self::DivideReversed(_, pair) => pair,
            Self::Power(_, pair) | Self::Dot(_, pair) => pair,
            Self::MultiplyAdd(operands) => operands,
            Self::Call { arguments, .. } => arguments,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [NodeId] {
        match self {
            Self::Literal(_) | Self::Symbol { .. } | Self::Bracket(_) | Self::Temporary(_) | Self::Slot(_) => &mut [],
            Self::Coerce(operand) | Self::Negate(operand) => std::slice::from_mut(operand),
            Self::Add(pair) | Self::Subtract(pair) => pair,
            Self::Multiply(_, pair) | Self::Divide(_, pair) | Self::DivideReversed(_, pair) => pair,
            Self::Power(_, pair) | Self::Dot(_, pair) => pair,
            Self::MultiplyAdd(operands) => operands,
            Self::Call { arguments, .. } => arguments,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub op: Op,
    pub ty: TypeId,
}

#[derive(Clone, Debug)]
pub(crate) struct Root {
    /// `None` for the result of a bracket.
    pub target: Option<NameId>,
    /// Has the type of the left side.
    pub value: NodeId,
    pub is_zero: bool,
}

/// Operands precede their users, no two nodes are equal, and each is needed by a root. A symbol or a bracket is
/// reached only from roots whose own right side reads it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Circuit {
    pub nodes: Vec<Node>,
    /// One per assignment, in order.
    pub roots: Vec<Root>,
    pub brackets: Vec<Circuit>,
}

impl Circuit {
    /// The same without the nodes that no root needs.
    pub fn pruned(mut self) -> Self {
        let mut needed = vec![false; self.nodes.len()];
        self.roots.iter().for_each(|root| needed[root.value.index()] = true);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if needed[index] {
                node.op.operands().iter().for_each(|operand| needed[operand.index()] = true);
            }
        }
        let (mut moved, mut count) = (Vec::with_capacity(needed.len()), 0);
        self.nodes.retain_mut(|node| {
            let is_needed = needed[moved.len()];
            moved.push(NodeId(count));
            count += u32::from(is_needed);
            node.op.operands_mut().iter_mut().for_each(|operand| *operand = moved[operand.index()]);
            is_needed
        });
        self.roots.iter_mut().for_each(|root| root.value = moved[root.value.index()]);
        self
    }
}
