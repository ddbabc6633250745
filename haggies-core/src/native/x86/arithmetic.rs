//! Selects the instructions for each operation.

use super::X86;
use super::encoding::{Form, Operand, Prefix};
use crate::native::assembler::Source;
use crate::native::flat::{Comparison, Operation, Width};
use crate::native::machine::{InstructionSet, Register};

/// It holds the result of a comparison, before AVX-512.
pub(super) const SPARE: Register = 15;
/// With AVX-512, this mask register does.
pub(super) const MASK: u8 = 1;
pub(super) const COMPARE: u8 = 0xc2;

impl X86 {
    /// An instruction for all lanes of a register, whatever the machine uses of them.
    pub(super) fn packed(&self, opcode: u8) -> Form {
        let (is_wide, length) = (self.machine.width == Width::Double, self.machine.bytes().max(16));
        let prefix = if is_wide { Prefix::X66 } else { Prefix::None };
        Form {
            prefix,
            map: 1,
            opcode,
            is_wide,
            vex_is_wide: false,
            length,
            reads: length,
            needs_evex: false,
            is_masked: false,
        }
    }

    /// An instruction for the first lane.
    pub(super) fn scalar(&self, opcode: u8) -> Form {
        let width = self.machine.width;
        Form { prefix: width.pick(Prefix::XF3, Prefix::XF2), length: 16, reads: width.bytes(), ..self.packed(opcode) }
    }

    /// An instruction for the lanes that the machine uses.
    pub(super) fn usual(&self, opcode: u8) -> Form {
        if self.machine.lanes == 1 { self.scalar(opcode) } else { self.packed(opcode) }
    }

    /// The same in a map whose instructions all have the prefix 66.
    pub(super) fn escaped(&self, map: u8, opcode: u8) -> Form {
        Form { prefix: Prefix::X66, map, ..self.usual(opcode) }
    }

    pub(super) fn select(&mut self, operation: Operation, target: Register, operands: &[Source]) {
        let (width, is_scalar, first) = (self.machine.width, self.machine.lanes == 1, register(operands[0]));
        // A scalar instruction copies the other lanes from here, which must not make it wait.
        let upper = if is_scalar { first } else { 0 };
        let form = match operation {
            Operation::Add => self.usual(0x58),
            Operation::Multiply => self.usual(0x59),
            Operation::Subtract => self.usual(0x5c),
            Operation::Divide => self.usual(0x5e),
            Operation::And => self.packed(0x54),
            Operation::Or => self.packed(0x56),
            Operation::Xor => self.packed(0x57),
            Operation::AddBits => self.escaped(1, width.pick(0xfe, 0xd4)),
            Operation::SubtractBits => self.escaped(1, width.pick(0xfa, 0xfb)),
            Operation::SquareRoot => {
                return self.code.vector(self.usual(0x51), target, upper, Operand::Register(first));
            }
            Operation::Floor | Operation::Ceiling => {
                let form = self.escaped(3, width.pick(0x08, 0x09) + 2 * u8::from(is_scalar));
                self.code.vector(form, target, upper, Operand::Register(first));
                return self.code.put(&[if operation == Operation::Floor { 9 } else { 10 }]);
            }
            Operation::ShiftLeft(places) | Operation::ShiftRight(places) => {
                let direction = if operation == Operation::ShiftLeft(places) { 6 } else { 2 };
                self.code.vector(self.escaped(1, width.pick(0x72, 0x73)), direction, target, Operand::Register(first));
                return self.code.put(&[places]);
            }
            Operation::Fused { negates_product, negates_term } => {
                let variant = 4 * u8::from(negates_product) + 2 * u8::from(negates_term) + u8::from(is_scalar);
                return self.fused(variant, target, operands);
            }
            Operation::Choose(comparison) => return self.choose(comparison, target, operands),
            _ => unreachable!("{operation:?} is no instruction"),
        };
        match operands[1] {
            // The shortest format reaches only eight registers in the last place.
            Source::Register(second @ 8..)
                if first < 8 && operation.commutes() && self.machine.set != InstructionSet::Sse2 =>
            {
                self.binary(form, target, second, operands[0]);
            }
            second => self.binary(form, target, first, second),
        }
    }

    pub(super) fn binary(&mut self, form: Form, target: Register, first: Register, second: Source) {
        let second = match second {
            Source::Register(register) => Operand::Register(register),
            Source::Memory(memory) => self.operand(memory, None),
        };
        self.code.vector(form, target, first, second);
    }

    /// The forms 231, 213 and 132 differ in which operand is overwritten, and which may be in memory.
    fn fused(&mut self, variant: u8, target: Register, operands: &[Source]) {
        let (opcode, first, second) = match operands[2] {
            Source::Register(term) if term == target => (0xb8, operands[0], operands[1]),
            Source::Memory(_) => (0xa8, operands[1], operands[2]),
            Source::Register(_) => (0x98, operands[2], operands[1]),
        };
        let form = self.escaped(2, opcode + variant);
        self.binary(Form { vex_is_wide: form.is_wide, ..form }, target, register(first), second);
    }

    fn choose(&mut self, comparison: Comparison, target: Register, operands: &[Source]) {
        let [left, then, otherwise] = [0, 2, 3].map(|position| register(operands[position]));
        if comparison == Comparison::Less && operands[..2] == operands[2..] {
            return self.binary(self.usual(0x5d), target, then, operands[3]);
        }
        if comparison == Comparison::Less && [operands[1], operands[0]] == operands[2..] {
            return self.binary(self.usual(0x5f), target, then, operands[3]);
        }
        let predicate = match comparison {
            Comparison::Equal => 0,
            Comparison::Less => 1,
            Comparison::LessEqual => 2,
        };
        let (then, width) = (Operand::Register(then), self.machine.width);
        let blend = |opcode| Form { prefix: Prefix::X66, ..self.packed(opcode) };
        match self.machine.set {
            InstructionSet::Avx512 => {
                let blend = Form { map: 2, needs_evex: true, is_masked: true, ..blend(0x65) };
                self.binary(Form { needs_evex: true, ..self.usual(COMPARE) }, MASK, left, operands[1]);
                self.code.put(&[predicate]);
                self.code.vector(blend, target, otherwise, then);
            }
            InstructionSet::Avx2 => {
                let blend = Form { map: 3, ..blend(width.pick(0x4a, 0x4b)) };
                self.binary(self.usual(COMPARE), SPARE, left, operands[1]);
                self.code.put(&[predicate]);
                self.code.vector(blend, target, otherwise, then);
                self.code.put(&[SPARE << 4]);
            }
            _ if otherwise == target => {}
            _ => {
                self.binary(self.packed(0x28), SPARE, 0, operands[0]);
                self.binary(self.usual(COMPARE), SPARE, 0, operands[1]);
                self.code.put(&[predicate]);
                // And, and-not, or.
                for (opcode, to, from) in [(0x54, target, SPARE), (0x55, SPARE, otherwise), (0x56, target, SPARE)] {
                    self.code.vector(self.packed(opcode), to, 0, Operand::Register(from));
                }
            }
        }
    }
}

fn register(source: Source) -> Register {
    match source {
        Source::Register(register) => register,
        Source::Memory(_) => unreachable!("the check refuses it"),
    }
}
