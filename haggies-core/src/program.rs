//! A list of instructions, with temporaries allocated.

use std::ops::Range;

use crate::circuit::{Node, NodeId, Op};
use crate::config::TypeId;
use crate::names::{NameId, Names};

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
    /// Where it fails, any value serves as well. A target may ignore it.
    pub guard: Option<Guard>,
}

/// A test of whether an instruction is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Guard {
    /// In a program, a temporary or a slot.
    pub condition: NodeId,
    /// Whether the instruction is needed where the condition is other than 0, or where it is 0.
    pub holds: bool,
}

impl Instruction {
    pub fn new(target: Target, value: NodeId) -> Self {
        Self { target, value, is_zero: false, guard: None }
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

impl Op {
    /// Whether it applies a function to its operands, rather than arithmetic.
    pub fn is_call(&self) -> bool {
        matches!(self, Op::Call { .. } | Op::Power(..) | Op::Dot(..)) && !self.operands().is_empty()
    }

    /// The name, without its underscore, of the built-in function that it applies to operands.
    pub fn usual_function<'a>(&self, names: &'a Names) -> Option<&'a str> {
        match self {
            Op::Call { name, arguments, .. } if !arguments.is_empty() => names.text(*name).strip_prefix('_'),
            Op::Power(..) => Some("pow"),
            Op::MultiplyAdd(_) => Some("fma"),
            _ => None,
        }
    }
}
