//! Cuts a circuit into trees of bounded size, each the right side of one instruction.

use crate::circuit::{Circuit, NodeId, Op};
use crate::print::Patterns;
use crate::program::Guard;
use crate::sort::Arrange;

/// Negations and coercions are no operations, so the size of a tree does not bound its depth.
const MAX_DEPTH: u32 = 48;
/// A leaf under this many negations and coercions is written out wherever it is used.
const MAX_REPEATED_DEPTH: u32 = 3;

pub(super) struct Shape {
    /// The operations in one tree, at most.
    pub size: u32,
    /// Whether a number that is used again is kept.
    pub share_numbers: bool,
}

pub(super) struct Statement {
    pub node: NodeId,
    /// The assignment that it carries out; `None` if it keeps a value for other statements.
    pub root: Option<usize>,
    pub operations: u32,
    pub guard: Option<Guard>,
    /// Where its reads end.
    end: usize,
}

/// A node that needs a statement of its own.
#[derive(Clone, Copy)]
pub(super) struct Kept {
    pub node: NodeId,
    pub guard: Option<Guard>,
}

impl Kept {
    pub fn always(node: NodeId) -> Self {
        Self { node, guard: None }
    }

    /// The nodes that are marked, in order.
    pub fn marked(marks: &[bool]) -> Vec<Self> {
        (0..marks.len()).filter(|&index| marks[index]).map(|index| Self::always(NodeId(index as u32))).collect()
    }
}

/// First the values that are kept, each after those that it reads; then the assignments.
pub(super) struct Statements {
    pub list: Vec<Statement>,
    /// For each node, the statement that keeps it.
    pub keeper: Vec<Option<u32>>,
    reads: Vec<u32>,
}

/// What a node adds to the tree of a node that uses it.
#[derive(Clone, Copy, Default)]
struct Tree {
    operations: u32,
    depth: u32,
    repeatable: bool,
}

const LEAF: Tree = Tree { operations: 0, depth: 0, repeatable: true };

impl Statements {
    /// Each of `kept` follows those that it or its guard reads.
    pub fn new(circuit: &Circuit, kept: &[Kept]) -> Self {
        let mut statements = Self { list: Vec::new(), keeper: vec![None; circuit.nodes.len()], reads: Vec::new() };
        let mut stack = Vec::new();
        for &kept in kept {
            statements.push(circuit, kept, None, &mut stack);
            statements.keeper[kept.node.index()] = Some(statements.list.len() as u32 - 1);
        }
        for (index, root) in circuit.roots.iter().enumerate() {
            statements.push(circuit, Kept::always(root.value), Some(index), &mut stack);
        }
        statements
    }

    fn push(&mut self, circuit: &Circuit, kept: Kept, root: Option<usize>, stack: &mut Vec<NodeId>) {
        let Kept { node, guard } = kept;
        let (start, mut operations) = (self.reads.len(), 0);
        stack.push(node);
        stack.extend(guard.map(|guard| guard.condition));
        while let Some(next) = stack.pop() {
            if let Some(keeper) = self.keeper[next.index()] {
                self.reads.push(keeper);
            } else {
                let op = &circuit.nodes[next.index()].op;
                operations += u32::from(is_operation(op));
                stack.extend(op.operands());
            }
        }
        let mut reads = self.reads.split_off(start);
        reads.sort_unstable();
        reads.dedup();
        self.reads.append(&mut reads);
        self.list.push(Statement { node, root, operations, guard, end: self.reads.len() });
    }

    /// The statements whose values this one reads, each once.
    pub fn reads(&self, statement: u32) -> &[u32] {
        let index = statement as usize;
        let start = if index == 0 { 0 } else { self.list[index - 1].end };
        &self.reads[start..self.list[index].end]
    }

    pub fn len(&self) -> u32 {
        self.list.len() as u32
    }
}

pub(super) fn is_operation(op: &Op) -> bool {
    match op {
        Op::Coerce(_) | Op::Negate(_) => false,
        Op::Call { .. } => true,
        _ => !op.operands().is_empty(),
    }
}

/// Marks each value that is used again, and enough others to bound every tree.
pub(super) fn mark_kept(circuit: &Circuit, patterns: &Patterns, shape: &Shape, kept: &mut [bool]) {
    let mut uses = circuit.uses();
    for node in circuit.nodes.iter().filter(|node| patterns.repeats_operand(&circuit.nodes, node)) {
        let inner = node.op.operands().iter().filter(|operand| !circuit.nodes[operand.index()].ty.is_literal());
        inner.for_each(|operand| uses[operand.index()] += 1);
    }
    let mut trees: Vec<Tree> = Vec::with_capacity(kept.len());
    for (index, node) in circuit.nodes.iter().enumerate() {
        let operands = node.op.operands();
        let own = u32::from(is_operation(&node.op));
        let mut operations = operands.iter().fold(own, |sum, operand| sum + trees[operand.index()].operations);
        if operations > shape.size {
            let mut largest_first = operands.to_vec();
            largest_first.arrange_by(|operand| std::cmp::Reverse(trees[operand.index()].operations));
            for operand in largest_first {
                if operations > shape.size {
                    operations -= trees[operand.index()].operations;
                    (kept[operand.index()], trees[operand.index()]) = (true, LEAF);
                }
            }
        }
        let depth = operands.iter().map(|operand| trees[operand.index()].depth + 1).max().unwrap_or(0);
        let repeatable = match &node.op {
            Op::Bracket(_) => false,
            Op::Coerce(operand) | Op::Negate(operand) => match &circuit.nodes[operand.index()].op {
                Op::Literal(number) if shape.share_numbers && !node.ty.is_literal() => {
                    number.is_zero() || number.abs().is_one()
                }
                _ => trees[operand.index()].repeatable && depth <= MAX_REPEATED_DEPTH,
            },
            _ => own == 0,
        };
        kept[index] |= depth > MAX_DEPTH || (uses[index] > 1 && !repeatable);
        trees.push(if kept[index] { LEAF } else { Tree { operations, depth, repeatable } });
    }
}

impl Circuit {
    /// How often each node is an operand or a root.
    pub(super) fn uses(&self) -> Vec<u32> {
        let mut uses = vec![0; self.nodes.len()];
        for node in &self.nodes {
            for operand in node.op.operands() {
                uses[operand.index()] += 1;
            }
        }
        for root in &self.roots {
            uses[root.value.index()] += 1;
        }
        uses
    }
}
