//! Turns a checked program into machine code.
//!
//! `lower` gives a flat program of real operations with the bits of the portable code, and `guards` spares the calls of
//! branches that are not taken. For columns, `elementary` expands the common functions into such operations. Then, for
//! each instruction set, `order` and `allocate` give instructions, `check` compares them with the flat program, and
//! `emit` writes them through the `assembler` of `x86` or `aarch64`.

mod aarch64;
mod allocate;
mod assembler;
mod builder;
mod check;
mod elementary;
mod emit;
mod flat;
mod guards;
mod interpret;
mod lower;
mod machine;
mod order;
mod rewrite;
mod routines;
mod scalar;
mod slots;
pub(crate) mod stored;
#[cfg(test)]
mod tests;
mod x86;

pub use self::flat::Callee;
use self::flat::Flat;
pub(crate) use self::flat::Width;
pub(crate) use self::lower::Source;
pub use self::machine::InstructionSet;
pub use self::routines::Code;
use crate::circuit::NodeId;

/// Of the inputs, or of the outputs. Offsets into their vectors must fit in 32 bits.
const MAX_REALS: usize = 1 << 23;

/// One of the functions of a job. Without parameters, all three are the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// From all inputs to the outputs.
    Whole,
    /// From the parameters to the prepared values.
    Prepare,
    /// From those and the other inputs to the outputs.
    Prepared,
}

/// The flat programs of a job.
#[derive(Clone, Debug)]
pub(crate) struct Stages {
    /// From all inputs to the outputs.
    pub whole: Flat,
    /// If there are parameters: from those to the prepared values, and from the other inputs to the outputs.
    pub split: Option<[Flat; 2]>,
    /// The table of functions, which they share.
    pub callees: Vec<Callee>,
    /// Whether all functions of single points are those of the portable code, down to the last place.
    pub keeps_calls: bool,
}

pub(crate) struct Lowered {
    pub stages: Stages,
    /// For each callee, a node of the program that calls it.
    pub examples: Vec<NodeId>,
    /// For each input and then each output.
    pub is_complex: Vec<bool>,
}
