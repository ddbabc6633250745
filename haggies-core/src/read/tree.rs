//! Assignments as written, each right side a postfix stream.

use std::ops::Range;

use crate::id::id;
use crate::names::NameId;
use crate::number::Number;
use crate::sort::Arrange;
use crate::source::{FileId, Span};

id!(
    /// A literal of a [`Tree`].
    NumberId
);

/// One step of a stack machine: it takes its operands from the stack, the last one on top, and pushes one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Integer(u32),
    /// Any other literal.
    Number(NumberId),
    Name(NameId),
    Call {
        name: NameId,
        arguments: u16,
    },
    /// Of this many operands, at least two. `a - b` is `a`, `b`, `Negate`, `Sum(2)`.
    Sum(u32),
    /// Of this many operands, at least two. `a / b` is `a`, `b`, `Raise(-1)`, `Product(2)`.
    Product(u32),
    Negate,
    /// The operand to this power, which may be 0.
    Raise(i16),
    /// Base and exponent. The exponent may still turn out to be an integer.
    Power,
    Dot,
    /// Exchanges the two values on top. No syntax has it; it lets a rewrite reorder arguments.
    Swap,
}

impl Node {
    /// How many values it takes from the stack, and how many it leaves there.
    pub fn stack_effect(self) -> (usize, usize) {
        match self {
            Self::Integer(_) | Self::Number(_) | Self::Name(_) => (0, 1),
            Self::Call { arguments, .. } => (arguments.into(), 1),
            Self::Sum(count) | Self::Product(count) => (count as usize, 1),
            Self::Negate | Self::Raise(_) => (1, 1),
            Self::Power | Self::Dot => (2, 1),
            Self::Swap => (2, 2),
        }
    }
}

/// `target = right side;`
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub target: NameId,
    /// The left side.
    pub span: Span,
    /// The right side, as a range of [`Tree::nodes`]; it leaves one value on the stack.
    pub nodes: Range<usize>,
}

/// All assignments of a job.
#[derive(Clone, Default)]
pub(crate) struct Tree {
    /// In the order in which they take effect.
    pub statements: Vec<Statement>,
    /// A node may be replaced in place by one with the same stack effect.
    pub nodes: Vec<Node>,
    /// Where in its statement's file each node's name, literal or operator starts.
    offsets: Vec<u32>,
    numbers: Vec<Number>,
}

impl Tree {
    pub fn right_side(&self, statement: &Statement) -> &[Node] {
        &self.nodes[statement.nodes.clone()]
    }

    pub fn number(&self, id: NumberId) -> &Number {
        &self.numbers[id.index()]
    }

    /// The place of `nodes[index]`, which belongs to a statement in `file`.
    pub fn span(&self, file: FileId, index: usize) -> Span {
        Span::token(file, self.offsets[index])
    }

    #[inline]
    pub fn push(&mut self, node: Node, offset: u32) {
        self.nodes.push(node);
        self.offsets.push(offset);
    }

    /// Appends some nodes of `other`, which has the same numbers.
    pub(super) fn append(&mut self, other: &Self, nodes: Range<usize>) {
        self.nodes.extend_from_slice(&other.nodes[nodes.clone()]);
        self.offsets.extend_from_slice(&other.offsets[nodes]);
    }

    /// Appends all nodes of `other`, in the memory of whichever has more.
    pub(super) fn absorb(&mut self, mut other: Self) {
        if other.nodes.len() <= self.nodes.len() {
            return self.append(&other, 0..other.nodes.len());
        }
        other.nodes.splice(0..0, self.nodes.drain(..));
        other.offsets.splice(0..0, self.offsets.drain(..));
        (self.nodes, self.offsets) = (other.nodes, other.offsets);
    }

    /// Takes the numbers that its nodes refer to from `numbers`.
    pub(super) fn adopt_numbers(&mut self, numbers: &[Number]) {
        for node in &mut self.nodes {
            if let Node::Number(id) = node {
                self.numbers.push(numbers[id.index()].clone());
                *id = NumberId(self.numbers.len() as u32 - 1);
            }
        }
    }

    pub fn truncate(&mut self, length: usize) {
        self.nodes.truncate(length);
        self.offsets.truncate(length);
    }

    pub fn shrink_to_fit(&mut self) {
        self.nodes.shrink_to_fit();
        self.offsets.shrink_to_fit();
    }

    /// The node that stands for `number`.
    pub fn literal(&mut self, number: Number) -> Node {
        if let Some((integer, 1)) = number.small()
            && let Ok(integer) = u32::try_from(integer)
        {
            return Node::Integer(integer);
        }
        self.numbers.push(number);
        Node::Number(NumberId(self.numbers.len() as u32 - 1))
    }

    /// Lets `replace` append to the empty vector the nodes that take a node's place; if it appends none, the node
    /// stays. They must have its stack effect, and they get its place in the file.
    pub fn rewrite(&mut self, mut replace: impl FnMut(Node, Span, &mut Vec<Node>)) {
        let mut replacement = Vec::new();
        // Most replacements are one node, so a large tree is seldom copied.
        let mut insertions = Vec::new();
        for statement in &self.statements {
            for index in statement.nodes.clone() {
                replace(self.nodes[index], Span::token(statement.span.file, self.offsets[index]), &mut replacement);
                if let Some(last) = replacement.pop() {
                    self.nodes[index] = last;
                    insertions.extend(replacement.drain(..).map(|node| (index, node)));
                }
            }
        }
        self.insert(insertions);
    }

    /// Puts each node before the one with the given index, those for one index in their order.
    fn insert(&mut self, mut insertions: Vec<(usize, Node)>) {
        insertions.arrange_by(|&(index, _)| index);
        let moved = |index| index + insertions.partition_point(|&(at, _)| at < index);
        for statement in &mut self.statements {
            statement.nodes = moved(statement.nodes.start)..moved(statement.nodes.end);
        }
        let mut end = self.nodes.len();
        self.nodes.extend(insertions.iter().map(|&(_, node)| node));
        self.offsets.resize(self.nodes.len(), 0);
        for (before, &(index, node)) in insertions.iter().enumerate().rev() {
            self.nodes.copy_within(index..end, index + before + 1);
            self.offsets.copy_within(index..end, index + before + 1);
            self.nodes[index + before] = node;
            self.offsets[index + before] = self.offsets[index + before + 1];
            end = index;
        }
    }
}
