//! What each instruction set can do in one instruction, and instructions with their registers.

use super::flat::{Flat, Operation, Width};

/// The processors for which there is machine code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Any x86-64. It has scalar code only.
    Sse2,
    /// x86-64 with AVX2 and FMA.
    Avx2,
    /// x86-64 with AVX-512 F, VL and DQ as well.
    Avx512,
    /// AArch64.
    Neon,
}

impl InstructionSet {
    /// The bytes of a vector, unless it has scalar code only.
    pub(crate) fn vector_bytes(self) -> Option<usize> {
        match self {
            Self::Sse2 => None,
            Self::Avx2 => Some(32),
            Self::Avx512 => Some(64),
            Self::Neon => Some(16),
        }
    }
}

pub(super) type Register = u8;

/// Each counts values, which are vectors unless they are the same in all lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Address {
    Scratch(u32),
    Input(u32),
    Output(u32),
    Prepared(u32),
    Constant(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Register(Register),
    Memory(Address),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Instruction {
    Load(Register, Address),
    Store(Address, Register),
    /// To the first from the second.
    Copy(Register, Register),
    /// Sets these outputs of scalar code to 0, and destroys register 0.
    Clear(std::ops::Range<u32>),
    Compute {
        operation: Operation,
        target: Register,
        operands: [Place; 4],
        count: u8,
    },
    /// It destroys all registers. The results are slots of the scratch space.
    Call {
        function: u16,
        arguments: Box<[Address]>,
        guard: Option<Address>,
        results: [Address; 2],
    },
}

#[derive(Clone, Debug, Default)]
pub(super) struct Allocated {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<u64>,
    pub slots: u32,
    /// All registers in use are below this.
    pub registers: u8,
}

/// An instruction set, used for scalars or for vectors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Machine {
    pub set: InstructionSet,
    pub width: Width,
    pub lanes: usize,
}

impl Machine {
    /// Of one value.
    pub fn bytes(self) -> usize {
        self.lanes * self.width.bytes()
    }

    /// Without mask registers, a comparison needs the last register for its result.
    pub fn registers(self, flat: &Flat) -> u8 {
        let compares = || flat.any(|operation| matches!(operation, Operation::Choose(_) | Operation::Mend { .. }));
        match self.set {
            InstructionSet::Sse2 | InstructionSet::Avx2 => 16 - u8::from(compares()),
            InstructionSet::Avx512 => 32,
            InstructionSet::Neon => 31,
        }
    }

    /// The operands of which one must be the target too, if any must.
    pub fn ties(self, operation: Operation) -> &'static [usize] {
        use {InstructionSet::*, Operation::*};
        match (self.set, operation) {
            (_, Mend { .. }) => &[0],
            (Sse2, Choose(_)) => &[2],
            (Sse2, _) if operation.commutes() => &[0, 1],
            (Sse2, _) => &[0],
            (Avx2 | Avx512, Fused { .. }) => &[2, 0, 1],
            (Neon, Fused { .. }) if self.lanes > 1 => &[2],
            _ => &[],
        }
    }

    /// Whether the operand at `position` can be read from `address`, if no other is in memory.
    pub fn folds(self, operation: Operation, position: usize, address: Address) -> bool {
        use Operation::*;
        let is_reachable = match self.set {
            InstructionSet::Neon => false,
            InstructionSet::Avx2 => self.lanes == 1 || !matches!(address, Address::Prepared(_)),
            InstructionSet::Sse2 | InstructionSet::Avx512 => true,
        };
        is_reachable
            && match operation {
                Add | Multiply | Fused { .. } => true,
                Subtract | Divide | Choose(_) => position == 1,
                // For a scalar, these would read past its end.
                And | Or | Xor | AddBits => self.lanes > 1,
                SubtractBits => self.lanes > 1 && position == 1,
                _ => false,
            }
    }
}
