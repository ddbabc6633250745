//! Writes AArch64 code.

use super::assembler::{Assembler, Base, Call, Frame, Memory, Side, Source};
use super::flat::{Comparison, Operation};
use super::machine::{Machine, Register};

type Integer = u32;

/// Calls preserve these, which hold the arguments in their order, unless scalar code has no calls.
const KEPT: Integer = 19;
const TABLE: Integer = 23;
/// In bytes of a column of reals: where the last vector starts, and the current one.
const LAST: Integer = 24;
const OFFSET: Integer = 25;
/// The bytes by which a call has advanced in a vector.
const LANE: Integer = 26;
const CONSTANTS: Integer = 27;
const RETURN: Integer = 28;
const RECORDS: Integer = 9;
const POINTER: Integer = 16;
const NUMBER: Integer = 17;
const FRAME: Integer = 29;
const LINK: Integer = 30;
/// Which of the two it means depends on the instruction.
const ZERO: Integer = 31;
const STACK: Integer = 31;
/// The vector register for the result of a comparison.
const SPARE: u32 = 31;
/// The allocator's registers from here on are 8 to 15, which a routine must preserve.
const FIRST_PRESERVED: Register = 23;

const ADD: u32 = 0x8b00_0000;
const COMPARE: u32 = 0xeb00_0000;
const COMPARE_REALS: u32 = 0x1e20_2000;
const BRANCH: u32 = 0x1400_0000;
const BRANCH_IF: u32 = 0x5400_0000;
const BELOW: u32 = 3;
const NOT_BELOW: u32 = 2;
/// Of reals, and never for NaN.
const LESS: u32 = 4;

pub(super) struct Aarch64 {
    machine: Machine,
    bytes: Vec<u8>,
    /// The register of the first argument.
    arguments: Integer,
    constants: Integer,
}

fn physical(register: Register) -> u32 {
    u32::from(match register {
        ..8 => register,
        8..FIRST_PRESERVED => register + 8,
        _ => register - FIRST_PRESERVED + 8,
    })
}

impl Aarch64 {
    pub fn new(machine: Machine) -> Self {
        Self { machine, bytes: Vec::new(), arguments: KEPT, constants: CONSTANTS }
    }

    fn put(&mut self, word: u32) {
        self.bytes.extend_from_slice(&word.to_le_bytes());
    }

    fn three(&mut self, opcode: u32, target: u32, first: u32, second: u32) {
        self.put(opcode | second << 16 | first << 5 | target);
    }

    /// The opcode for scalars or that for vectors, with the bit of double precision.
    fn sized(&self, scalar: u32, vector: u32) -> u32 {
        (if self.machine.lanes == 1 { scalar } else { vector }) | self.machine.width.pick(0, 1 << 22)
    }

    fn move_integer(&mut self, target: Integer, source: Integer) {
        self.three(0xaa00_0000, target, ZERO, source);
    }

    fn set_number(&mut self, number: u32) {
        self.put(0xd280_0000 | (number & 0xffff) << 5 | NUMBER);
        if number >> 16 != 0 {
            self.put(0xf2a0_0000 | number >> 16 << 5 | NUMBER);
        }
    }

    fn add_number(&mut self, target: Integer, source: Integer, number: usize) {
        match number as u32 {
            number @ ..0x1000 => self.put(0x9100_0000 | number << 10 | source << 5 | target),
            number @ ..0x100_0000 if number % 0x1000 == 0 => self.put(0x9140_0000 | number >> 2 | source << 5 | target),
            number => {
                self.set_number(number);
                self.three(ADD, target, source, NUMBER);
            }
        }
    }

    /// Loads or stores `size` bytes, by an instruction whose offset counts in those.
    fn access(&mut self, opcode: u32, size: usize, register: u32, (mut base, mut offset): (Integer, usize)) {
        if offset % size != 0 || offset / size >= 0x1000 {
            let rest = if offset % size == 0 { offset % 0x1000 } else { 0 };
            self.add_number(POINTER, base, offset - rest);
            (base, offset) = (POINTER, rest);
        }
        self.put(opcode | ((offset / size) as u32) << 10 | base << 5 | register);
    }

    fn load_pointer(&mut self, table: Integer, index: u32) {
        self.access(0xf940_0000, 8, POINTER, (table, 8 * index as usize));
    }

    /// A base and an offset: of the whole value, or of the current lane.
    fn address(&mut self, Memory(area, offset): Memory, in_lane: bool) -> (Integer, usize) {
        let base = match area {
            Base::Argument(side) => self.arguments + side as u32,
            Base::Prepared => return (self.arguments + 2, offset),
            Base::Scratch => self.arguments + 3,
            Base::Constants => self.constants,
            Base::Records => RECORDS,
            Base::Column(side, column) => {
                self.load_pointer(self.arguments + side as u32, column);
                self.three(ADD, POINTER, POINTER, OFFSET);
                POINTER
            }
        };
        if in_lane {
            self.three(ADD, POINTER, base, LANE);
        }
        (if in_lane { POINTER } else { base }, offset)
    }

    fn transfer(&mut self, loads: bool, size: usize, register: u32, memory: Memory, in_lane: bool) {
        let opcode = match size {
            4 => 0xbd00_0000,
            8 => 0xfd00_0000,
            _ => 0x3d80_0000,
        };
        let address = self.address(memory, in_lane);
        self.access(opcode | u32::from(loads) << 22, size, register, address);
    }

    /// The pairs of registers to preserve: each with the opcode that stores it, and the first of it.
    fn preserved(&self, frame: Frame) -> Vec<(u32, u32)> {
        let has_frame = frame.calls || self.machine.lanes > 1;
        let integers = [FRAME, 19, 21, 23, 25, 27].into_iter().filter(|_| has_frame).map(|first| (0xa900_0000, first));
        let floats = (8..16).step_by(2).filter(|_| frame.registers > FIRST_PRESERVED).map(|first| (0x6d00_0000, first));
        integers.chain(floats).collect()
    }

    /// The distance to `position` in instructions, as a field of so many bits.
    fn distance(&self, position: usize, bits: u32) -> u32 {
        (position.wrapping_sub(self.bytes.len()) >> 2) as u32 & ((1 << bits) - 1)
    }

    /// A conditional branch reaches only a megabyte, so it skips one that [`Assembler::land`] completes.
    fn jump_unless(&mut self, condition: u32) -> usize {
        self.put(condition | 2 << 5);
        self.put(BRANCH);
        self.bytes.len() - 4
    }

    fn fused(&mut self, negates_product: bool, negates_term: bool, target: u32, [left, right, term, _]: [u32; 4]) {
        if self.machine.lanes == 1 {
            let variant = u32::from(negates_term) << 21 | u32::from(negates_product != negates_term) << 15;
            return self.three(self.sized(0x1f00_0000, 0) | variant | term << 10, target, left, right);
        }
        let opcode = self.sized(0, 0x4e20_cc00) | u32::from(negates_product) << 23;
        if !negates_term {
            return self.three(opcode, target, left, right);
        }
        // The target may be a factor as well.
        let sum = if [left, right].contains(&target) { SPARE } else { target };
        self.three(self.sized(0, 0x6ea0_f800), sum, term, 0);
        self.three(opcode, sum, left, right);
        self.move_vector(target, sum);
    }

    fn choose(&mut self, comparison: Comparison, target: u32, [left, right, then, otherwise]: [u32; 4]) {
        let (condition, reversed) = match comparison {
            Comparison::Less => (LESS, 0x6ea0_e400),
            Comparison::LessEqual => (9, 0x6e20_e400),
            Comparison::Equal => (0, 0x4e20_e400),
        };
        if self.machine.lanes == 1 {
            self.three(self.sized(COMPARE_REALS, 0), 0, left, right);
            return self.three(self.sized(0x1e20_0c00, 0) | condition << 12, target, then, otherwise);
        }
        let mask = if [then, otherwise].contains(&target) { SPARE } else { target };
        self.three(self.sized(0, reversed), mask, right, left);
        self.three(0x6e60_1c00, mask, then, otherwise);
        self.move_vector(target, mask);
    }

    fn move_vector(&mut self, target: u32, source: u32) {
        if target != source {
            self.three(0x4ea0_1c00, target, source, source);
        }
    }
}

impl Assembler for Aarch64 {
    fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    fn repeats_constants(&self) -> bool {
        true
    }

    fn enter(&mut self, frame: Frame) {
        // BTI C lets an indirect call land here.
        self.put(0xd503_245f);
        let preserved = self.preserved(frame);
        if !preserved.is_empty() {
            self.put(0xd100_0000 | (16 * preserved.len() as u32) << 10 | STACK << 5 | STACK);
        }
        for (pair, (opcode, first)) in (0..).zip(preserved) {
            self.put(opcode | (2 * pair) << 15 | (first + 1) << 10 | STACK << 5 | first);
        }
        (self.arguments, self.constants) = (0, RECORDS);
        if frame.calls || self.machine.lanes > 1 {
            (self.arguments, self.constants) = (KEPT, CONSTANTS);
            self.add_number(FRAME, STACK, 0);
            (0..6).for_each(|argument| self.move_integer(KEPT + argument, argument));
        }
    }

    fn leave(&mut self, frame: Frame) {
        let preserved = self.preserved(frame);
        for (pair, &(opcode, first)) in (0..).zip(&preserved) {
            self.put(opcode | 1 << 22 | (2 * pair) << 15 | (first + 1) << 10 | STACK << 5 | first);
        }
        if !preserved.is_empty() {
            self.add_number(STACK, STACK, 16 * preserved.len());
        }
        self.end_subroutine();
    }

    fn begin_body(&mut self, constants: usize, _: Frame) {
        let (address, distance) = (0x1000_0000 | self.constants, self.bytes.len() - constants);
        if distance < 1 << 20 {
            self.put(address | self.distance(constants, 19) << 5);
        } else {
            self.put(address);
            self.set_number(distance as u32);
            self.three(0xcb00_0000, self.constants, self.constants, NUMBER);
        }
        if self.machine.lanes > 1 {
            self.move_integer(RETURN, LINK);
        }
    }

    fn end_body(&mut self) {
        self.move_integer(LINK, RETURN);
        self.end_subroutine();
    }

    fn begin_loop(&mut self) {
        self.three(ADD | self.machine.width.bytes().ilog2() << 10, LAST, ZERO, LAST);
        self.put(0xd100_0000 | (self.machine.bytes() as u32) << 10 | LAST << 5 | LAST);
        self.move_integer(OFFSET, ZERO);
    }

    fn end_loop(&mut self, start: usize) {
        self.three(COMPARE, ZERO, OFFSET, LAST);
        let done = self.jump_unless(BRANCH_IF | BELOW);
        self.add_number(OFFSET, OFFSET, self.machine.bytes());
        self.three(COMPARE, ZERO, OFFSET, LAST);
        self.three(0x9a80_0000 | BELOW << 12, OFFSET, OFFSET, LAST);
        self.jump(start);
        self.land(done);
    }

    fn call_subroutine(&mut self, position: usize) {
        self.put(1 << 31 | BRANCH | self.distance(position, 26));
    }

    fn end_subroutine(&mut self) {
        self.put(0xd65f_03c0);
    }

    fn jump(&mut self, position: usize) {
        self.put(BRANCH | self.distance(position, 26));
    }

    fn jump_if_beyond(&mut self, measure: Register, limit: Memory) -> usize {
        self.transfer(true, self.machine.bytes(), SPARE, limit, false);
        if self.machine.lanes == 1 {
            self.three(self.sized(COMPARE_REALS, 0), 0, physical(measure), SPARE);
            return self.jump_unless(BRANCH_IF | LESS);
        }
        self.three(self.sized(0, 0x6ea0_e400), SPARE, SPARE, physical(measure));
        // UMINV, FMOV to an integer, and CBNZ.
        self.three(0x6eb1_a800, SPARE, SPARE, 0);
        self.three(0x1e26_0000, NUMBER, SPARE, 0);
        self.jump_unless(0x3500_0000 | NUMBER)
    }

    fn land(&mut self, jump: usize) {
        let word = BRANCH | ((self.bytes.len() - jump) / 4) as u32;
        self.bytes[jump..jump + 4].copy_from_slice(&word.to_le_bytes());
    }

    fn load(&mut self, target: Register, source: Memory) {
        let (target, real) = (physical(target), self.machine.width.bytes());
        if source.0 == Base::Prepared && self.machine.lanes > 1 {
            self.transfer(true, real, target, source, false);
            return self.three(0x4e00_0400, target, target, real as u32);
        }
        self.transfer(true, self.machine.bytes(), target, source, false);
    }

    fn store(&mut self, target: Memory, source: Register) {
        self.transfer(false, self.machine.bytes(), physical(source), target, false);
    }

    fn copy(&mut self, target: Register, source: Register) {
        self.move_vector(physical(target), physical(source));
    }

    fn clear(&mut self, Memory(base, start): Memory, bytes: usize) {
        self.put(0x6f00_e400);
        let size = bytes.min(16);
        for offset in (0..bytes).step_by(size) {
            self.transfer(false, size, 0, Memory(base, start + offset.min(bytes - size)), false);
        }
    }

    fn compute(&mut self, operation: Operation, target: Register, operands: &[Source]) {
        let (target, bits) = (physical(target), 8 * self.machine.width.bytes() as u32);
        let registers = std::array::from_fn(|position| match operands.get(position) {
            Some(&Source::Register(register)) => physical(register),
            _ => 0,
        });
        let opcode = match operation {
            Operation::Add => self.sized(0x1e20_2800, 0x4e20_d400),
            Operation::Subtract => self.sized(0x1e20_3800, 0x4ea0_d400),
            Operation::Multiply => self.sized(0x1e20_0800, 0x6e20_dc00),
            Operation::Divide => self.sized(0x1e20_1800, 0x6e20_fc00),
            Operation::SquareRoot => self.sized(0x1e21_c000, 0x6ea1_f800),
            Operation::Floor => self.sized(0x1e25_4000, 0x4e21_9800),
            Operation::Ceiling => self.sized(0x1e24_c000, 0x4ea1_8800),
            Operation::And => 0x4e20_1c00,
            Operation::Or => 0x4ea0_1c00,
            Operation::Xor => 0x6e20_1c00,
            Operation::AddBits => self.sized(0x4ea0_8400, 0x4ea0_8400),
            Operation::SubtractBits => self.sized(0x6ea0_8400, 0x6ea0_8400),
            Operation::ShiftLeft(places) => 0x4f00_5400 | (bits + u32::from(places)) << 16,
            Operation::ShiftRight(places) => 0x6f00_0400 | (2 * bits - u32::from(places)) << 16,
            Operation::Fused { negates_product, negates_term } => {
                return self.fused(negates_product, negates_term, target, registers);
            }
            Operation::Choose(comparison) => return self.choose(comparison, target, registers),
            _ => unreachable!("{operation:?} is no instruction"),
        };
        self.three(opcode, target, registers[0], registers[1]);
    }

    fn call(&mut self, Call { function, arguments, guard, results }: &Call) {
        let (in_lane, real) = (self.machine.lanes > 1, self.machine.width.bytes());
        if in_lane {
            self.move_integer(LANE, ZERO);
        }
        let start = self.bytes.len();
        let skip = guard.map(|(Memory(base, offset), bound)| {
            let upper = self.address(Memory(base, offset + real - 4), in_lane);
            self.access(0xb940_0000, 4, POINTER, upper);
            self.set_number(bound);
            self.three(COMPARE, ZERO, POINTER, NUMBER);
            self.jump_unless(BRANCH_IF | NOT_BELOW)
        });
        (0..).zip(arguments).for_each(|(register, &argument)| self.transfer(true, real, register, argument, in_lane));
        let (base, offset) = self.address(results[1], in_lane);
        self.add_number(0, base, offset);
        self.load_pointer(TABLE, (*function).into());
        self.put(0xd63f_0000 | POINTER << 5);
        self.transfer(false, real, 0, results[0], in_lane);
        skip.into_iter().for_each(|skip| self.land(skip));
        if in_lane {
            self.add_number(LANE, LANE, real);
            self.put(0xf100_0000 | (self.machine.bytes() as u32) << 10 | LANE << 5 | ZERO);
            self.put(BRANCH_IF | self.distance(start, 19) << 5 | BELOW);
        }
    }

    fn point_at(&mut self, side: Side, column: Option<u32>, reals: usize) {
        let argument = self.arguments + side as u32;
        column.into_iter().for_each(|column| self.load_pointer(argument, column));
        self.set_number(reals as u32);
        self.three(0x9b00_0000 | column.map_or(argument, |_| POINTER) << 10, RECORDS, OFFSET, NUMBER);
    }

    fn prefetch(&mut self, line: Memory) {
        let address = self.address(line, false);
        self.access(0xf980_0000, 8, 0, address);
    }

    fn move_real(&mut self, target: Memory, source: Memory) {
        self.transfer(true, self.machine.width.bytes(), 0, source, false);
        self.transfer(false, self.machine.width.bytes(), 0, target, false);
    }

    fn load_piece(&mut self, target: Register, _: usize, source: Memory) {
        self.load(target, source);
    }

    fn store_piece(&mut self, target: Memory, _: usize, source: Register) {
        self.store(target, source);
    }

    fn zip(&mut self, is_upper: bool, target: Register, [first, second]: [Register; 2]) {
        let opcode = self.sized(0, 0x4e80_3800) | u32::from(is_upper) << 14;
        self.three(opcode, physical(target), physical(first), physical(second));
    }
}
