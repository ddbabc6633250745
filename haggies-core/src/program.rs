//! A list of instructions, with temporaries allocated.

use std::ops::Range;

use crate::circuit::{Node, NodeId};
use crate::config::TypeId;
use crate::names::NameId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Name(NameId),
    /// `&result`
    Result,
    /// From 0, so this is `$1` and so on.
    Temporary(u32),
    /// An element of the scratch space.
    Slot(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub target: Target,
    /// The root of a tree of bounded depth, with the type of the target.
    pub value: NodeId,
    pub is_zero: bool,
}

impl Instruction {
    pub fn new(target: Target, value: NodeId) -> Self {
        Self { target, value, is_zero: false }
    }
}

/// A run of instructions that can be a function by itself: no temporary lives across its ends.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub instructions: Range<usize>,
    /// Whether it depends on parameters alone. Such parts come first.
    pub prepares: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Slot {
    pub ty: TypeId,
    /// Whether it carries a value from the parts that prepare to the others.
    pub prepared: bool,
    /// Its index among the slots that agree with it in the other two fields.
    pub position: u32,
}

/// The main program or a bracket.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    /// The right sides; operands precede their users.
    pub nodes: Vec<Node>,
    pub instructions: Vec<Instruction>,
    pub temporaries: Vec<TypeId>,
    pub slots: Vec<Slot>,
    /// They cover the instructions, in order.
    pub parts: Vec<Part>,
    pub brackets: Vec<Program>,
}
