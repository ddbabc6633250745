//! Gives each kept value a temporary, or a slot if it outlives its part, and writes out the instructions.

use rustc_hash::FxHashMap;

use super::statements::Statements;
use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::TypeId;
use crate::program::{Guard, Instruction, Part, Program, Slot, Target};

/// The homes of one type whose values are dead, last freed on top, and how many slots exist.
#[derive(Default)]
struct Pool {
    temporaries: Vec<Target>,
    slots: Vec<Target>,
    scratch_size: u32,
    prepared_size: u32,
}

struct Allocator<'a> {
    circuit: &'a Circuit,
    statements: &'a Statements,
    /// Where each statement wrote its value.
    homes: Vec<Target>,
    pools: FxHashMap<TypeId, Pool>,
    program: Program,
}

/// The program that carries out `statements` in `order`, which `parts` cover.
pub(super) fn program(circuit: &Circuit, statements: &Statements, order: &[u32], parts: Vec<Part>) -> Program {
    let mut last_read = vec![0; statements.list.len()];
    for (position, &statement) in order.iter().enumerate() {
        for &read in statements.reads(statement) {
            last_read[read as usize] = position;
        }
    }
    let prepared_end = parts.iter().rfind(|part| part.prepares).map_or(0, |part| part.instructions.end);
    let homes = vec![Target::Result; last_read.len()];
    let mut allocator =
        Allocator { circuit, statements, homes, pools: FxHashMap::default(), program: Program::default() };
    for part in &parts {
        for position in part.instructions.clone() {
            let index = order[position];
            let statement = &statements.list[index as usize];
            let root = statement.root.map(|root| &circuit.roots[root]);
            let value = if root.is_some() { allocator.read(statement.node) } else { allocator.tree(statement.node) };
            let guard = statement.guard.map(|guard| Guard { condition: allocator.read(guard.condition), ..guard });
            for &read in statements.reads(index) {
                if last_read[read as usize] == position {
                    allocator.release(read);
                }
            }
            let (ty, last) = (circuit.nodes[statement.node.index()].ty, last_read[index as usize]);
            let target = match root {
                Some(root) => root.target.map_or(Target::Result, Target::Name),
                None if last < part.instructions.end => allocator.temporary(ty),
                None => allocator.slot(ty, part.prepares && last >= prepared_end),
            };
            allocator.homes[index as usize] = target;
            let is_zero = root.is_some_and(|root| root.is_zero);
            allocator.program.instructions.push(Instruction { target, value, is_zero, guard });
        }
    }
    allocator.program.parts = parts;
    allocator.program
}

impl Allocator<'_> {
    /// Copies the tree below `node`, whose depth is bounded.
    fn tree(&mut self, node: NodeId) -> NodeId {
        let mut copy = self.circuit.nodes[node.index()].clone();
        for operand in copy.op.operands_mut() {
            *operand = self.read(*operand);
        }
        self.push(copy)
    }

    fn read(&mut self, node: NodeId) -> NodeId {
        let op = match self.statements.keeper[node.index()].map(|keeper| self.homes[keeper as usize]) {
            Some(Target::Temporary(index)) => Op::Temporary(index),
            Some(Target::Slot(index)) => Op::Slot(index),
            _ => return self.tree(node),
        };
        self.push(Node { op, ty: self.circuit.nodes[node.index()].ty })
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.program.nodes.push(node);
        NodeId(self.program.nodes.len() as u32 - 1)
    }

    fn release(&mut self, statement: u32) {
        let node = self.statements.list[statement as usize].node;
        let pool = self.pools.entry(self.circuit.nodes[node.index()].ty).or_default();
        match self.homes[statement as usize] {
            home @ Target::Temporary(_) => pool.temporaries.push(home),
            home @ Target::Slot(index) if !self.program.slots[index as usize].prepared => pool.slots.push(home),
            _ => {}
        }
    }

    fn temporary(&mut self, ty: TypeId) -> Target {
        self.pools.entry(ty).or_default().temporaries.pop().unwrap_or_else(|| {
            self.program.temporaries.push(ty);
            Target::Temporary(self.program.temporaries.len() as u32 - 1)
        })
    }

    fn slot(&mut self, ty: TypeId, prepared: bool) -> Target {
        let pool = self.pools.entry(ty).or_default();
        if !prepared && let Some(slot) = pool.slots.pop() {
            return slot;
        }
        let size = if prepared { &mut pool.prepared_size } else { &mut pool.scratch_size };
        self.program.slots.push(Slot { ty, prepared, position: *size });
        *size += 1;
        Target::Slot(self.program.slots.len() as u32 - 1)
    }
}
