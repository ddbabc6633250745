//! Writes x86-64 code.

mod arithmetic;
mod encoding;

use self::arithmetic::{COMPARE, MASK, SPARE};
use self::encoding::*;
use super::assembler::{Assembler, Base, Call, Frame, Memory, Side, Source};
use super::flat::{Operation, Width};
use super::machine::{InstructionSet, Machine, Register};

/// The bytes by which the loop has advanced in a column of reals.
const OFFSET: Integer = R13;
/// The bytes by which a call has advanced in a vector. Scalar code has the table of functions here instead.
const LANE: Integer = R12;
/// Those that calls preserve. Scalar code needs all but the last.
const PRESERVED: [Integer; 6] = [RBX, RBP, R14, R15, LANE, OFFSET];

/// The bytes by which columns are fetched ahead, since a processor follows only a few of them by itself. It is the end
/// of the next line's worth, however that is aligned. More lines for each of many columns would overflow the cache.
const AHEAD: i32 = 127;

const LOAD: u8 = 0x10;
const STORE: u8 = 0x11;
const MOVE: [u8; 1] = [0x8b];
const ADDRESS: [u8; 1] = [0x8d];
const COMPARE_INTEGERS: [u8; 1] = [0x3b];
const ZERO_UPPER: [u8; 3] = [0xc5, 0xf8, 0x77];

/// The registers that point at each area.
#[derive(Clone, Copy)]
struct Bases {
    input: Integer,
    output: Integer,
    prepared: Integer,
    scratch: Integer,
    /// A call destroys it.
    constants: Integer,
}

/// Scalar code without calls leaves its arguments where they arrive.
const ARRIVING: Bases = Bases { input: RDI, output: RSI, prepared: RDX, scratch: RCX, constants: RAX };
const KEPT: Bases = Bases { input: RBP, output: R14, prepared: R15, scratch: RBX, constants: RCX };

pub(super) struct X86 {
    machine: Machine,
    code: Code,
    bases: Bases,
    constants: usize,
    /// How many registers from R8 on point further into the scratch space. Long code is bound by its bytes, and they
    /// keep addresses short.
    windows: i32,
    /// The end of the latest call.
    after_call: usize,
}

impl X86 {
    pub fn new(machine: Machine) -> Self {
        Self {
            machine,
            code: Code { bytes: Vec::new(), set: machine.set },
            bases: KEPT,
            constants: 0,
            windows: 0,
            after_call: 0,
        }
    }

    /// What a displacement of one byte counts in, at best.
    fn unit(&self, base: Base) -> i32 {
        match base {
            _ if self.machine.set != InstructionSet::Avx512 => 1,
            Base::Scratch => self.machine.bytes() as i32,
            _ => self.machine.width.bytes() as i32,
        }
    }

    /// A base points this far into its area, so that negative displacements of one byte are of use too. Scalar code
    /// has its shortest format without a unit.
    fn bias(&self, base: Base) -> i32 {
        let unit = if self.machine.lanes == 1 { 1 } else { self.unit(base) };
        if matches!(base, Base::Scratch | Base::Constants) { 128 * unit } else { 0 }
    }

    fn is_shared(&self, base: Base) -> bool {
        self.machine.lanes > 1 && (base == Base::Prepared || (base == Base::Constants && !self.repeats_constants()))
    }

    fn argument(&self, side: Side) -> Integer {
        if side == Side::Input { self.bases.input } else { self.bases.output }
    }

    /// The whole value, or the lane that a register says. For a column, it first loads the pointer.
    fn operand(&mut self, Memory(area, offset): Memory, lane: Option<Integer>) -> Operand {
        let (mut displacement, is_shared) = (offset as i32 - self.bias(area), self.is_shared(area));
        let mut index = lane.filter(|_| !is_shared);
        let base = match area {
            Base::Scratch => {
                let reach = 256 * self.unit(area);
                let window = (displacement + reach / 2) / reach;
                if (1..=self.windows).contains(&window) {
                    displacement -= window * reach;
                    R8 + window as Integer - 1
                } else {
                    self.bases.scratch
                }
            }
            Base::Argument(side) => self.argument(side),
            Base::Prepared => self.bases.prepared,
            Base::Constants => self.bases.constants,
            Base::Records => RAX,
            Base::Column(side, column) => {
                self.code.integer(true, &MOVE, RAX, at(self.argument(side), 8 * column as i32));
                match index.replace(OFFSET) {
                    Some(lane) => self.code.integer(true, &[0x03], RAX, Operand::Register(lane)),
                    None => {
                        self.code.prefetch(Operand::Memory { base: RAX, index, displacement: AHEAD, broadcasts: false })
                    }
                }
                RAX
            }
        };
        Operand::Memory { base, index, displacement, broadcasts: is_shared && lane.is_none() }
    }

    fn transfer(&mut self, form: Form, register: Register, memory: Memory, lane: Option<Integer>) {
        let operand = self.operand(memory, lane);
        self.code.vector(form, register, 0, operand);
    }

    /// A packed move does not care for the precision, and is shorter without the prefix.
    fn mover(&self, opcode: u8) -> Form {
        Form { prefix: Prefix::None, is_wide: false, ..self.packed(opcode) }
    }

    fn point_at_constants(&mut self) {
        let position = self.constants + self.bias(Base::Constants) as usize;
        self.code.relative(&[0x48, ADDRESS[0], self.bases.constants << 3 | 5], position);
    }

    /// The registers to preserve, unless the routine needs none.
    fn preserved(&self, frame: Frame) -> &'static [Integer] {
        &PRESERVED[..if self.machine.lanes > 1 { 6 } else { 5 * usize::from(frame.calls) }]
    }

    /// `opcode` is that for RAX.
    fn stack(&mut self, opcode: u8, register: Integer) {
        self.code.put(&[0x41, opcode | register & 7][usize::from(register < 8)..]);
    }

    /// Adds, subtracts or compares, as `extension` says.
    fn immediate(&mut self, extension: u8, register: Integer, number: usize) {
        self.code.integer(true, &[0x83], extension, Operand::Register(register));
        self.code.put(&[number as u8]);
    }

    /// A jump that [`Assembler::land`] completes.
    fn jump_ahead(&mut self, condition: u8) -> usize {
        self.code.relative(&[0x0f, condition], 0);
        self.code.bytes.len()
    }
}

const ADD: u8 = 0;
const SUBTRACT: u8 = 5;
const CMP: u8 = 7;
const BELOW: u8 = 0x82;
const NOT_BELOW: u8 = 0x83;
const NOT_ZERO: u8 = 0x85;
const PUSH: u8 = 0x50;
const POP: u8 = 0x58;

impl Assembler for X86 {
    fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.code.bytes
    }

    fn repeats_constants(&self) -> bool {
        self.machine.set == InstructionSet::Avx2
    }

    fn enter(&mut self, frame: Frame) {
        // ENDBR64 lets an indirect call land here.
        self.code.put(&[0xf3, 0x0f, 0x1e, 0xfa]);
        let preserved = self.preserved(frame);
        self.bases = if preserved.is_empty() { ARRIVING } else { KEPT };
        preserved.iter().for_each(|&register| self.stack(PUSH, register));
        if !preserved.is_empty() {
            for (to, from) in [(KEPT.input, RDI), (KEPT.output, RSI), (KEPT.prepared, RDX), (LANE, R8)] {
                self.code.integer(true, &MOVE, to, Operand::Register(from));
            }
        }
        if frame.scratch > 0 {
            self.code.integer(true, &ADDRESS, self.bases.scratch, at(RCX, self.bias(Base::Scratch)));
        }
    }

    fn leave(&mut self, frame: Frame) {
        if self.machine.lanes > 1 {
            self.code.put(&ZERO_UPPER);
        }
        self.preserved(frame).iter().rev().for_each(|&register| self.stack(POP, register));
        self.end_subroutine();
    }

    fn begin_body(&mut self, constants: usize, frame: Frame) {
        self.constants = constants;
        self.point_at_constants();
        let reach = 256 * self.unit(Base::Scratch);
        self.windows = if frame.calls { 0 } else { (frame.scratch / reach as usize).min(4) as i32 };
        for window in 1..=self.windows {
            self.code.integer(true, &ADDRESS, R8 + window as Integer - 1, at(self.bases.scratch, window * reach));
        }
    }

    fn end_body(&mut self) {
        self.windows = 0;
        self.end_subroutine();
    }

    /// The stack then holds the offset of the last vector, and above it the table.
    fn begin_loop(&mut self) {
        self.code.integer(true, &[0x6b], R9, Operand::Register(R9));
        self.code.put(&[self.machine.width.bytes() as u8]);
        self.immediate(SUBTRACT, R9, self.machine.bytes());
        self.stack(PUSH, R8);
        self.stack(PUSH, R9);
        self.code.integer(false, &[0x33], OFFSET, Operand::Register(OFFSET));
    }

    fn end_loop(&mut self, start: usize) {
        let move_if_above = [0x0f, 0x47];
        self.code.integer(true, &COMPARE_INTEGERS, OFFSET, at(RSP, 0));
        let done = self.jump_ahead(NOT_BELOW);
        self.immediate(ADD, OFFSET, self.machine.bytes());
        self.code.integer(true, &COMPARE_INTEGERS, OFFSET, at(RSP, 0));
        self.code.relative(&[0x0f, BELOW], start);
        self.code.integer(true, &move_if_above, OFFSET, at(RSP, 0));
        self.jump(start);
        self.land(done);
        self.immediate(ADD, RSP, 16);
    }

    fn call_subroutine(&mut self, position: usize) {
        self.code.relative(&[0xe8], position);
    }

    fn end_subroutine(&mut self) {
        self.code.put(&[0xc3]);
    }

    fn jump(&mut self, position: usize) {
        self.code.relative(&[0xe9], position);
    }

    fn jump_if_beyond(&mut self, measure: Register, limit: Memory) -> usize {
        if self.machine.lanes == 1 {
            // Magnitudes compare as integers do, with NaN above all.
            let form = self.escaped(1, 0x7e);
            self.code.vector(Form { vex_is_wide: form.is_wide, ..form }, measure, 0, Operand::Register(R8));
            let limit = self.operand(limit, None);
            self.code.integer(form.is_wide, &COMPARE_INTEGERS, R8, limit);
            return self.jump_ahead(NOT_BELOW);
        }
        let (has_masks, not_less) = (self.machine.set == InstructionSet::Avx512, 5);
        self.binary(self.usual(COMPARE), if has_masks { MASK } else { SPARE }, measure, Source::Memory(limit));
        self.code.put(&[not_less]);
        match has_masks {
            // KORTESTW and VTESTPS.
            true => self.code.put(&[0xc5, 0xf8, 0x98, 0xc0 | MASK << 3 | MASK]),
            false => self.code.vector(self.escaped(2, 0x0e), SPARE, 0, Operand::Register(SPARE)),
        }
        self.jump_ahead(NOT_ZERO)
    }

    fn land(&mut self, jump: usize) {
        let distance = (self.code.bytes.len() - jump) as u32;
        self.code.bytes[jump - 4..jump].copy_from_slice(&distance.to_le_bytes());
    }

    fn load(&mut self, target: Register, source: Memory) {
        let width = self.machine.width;
        if self.is_shared(source.0) {
            let form = Form { reads: width.bytes(), ..self.escaped(2, width.pick(0x18, 0x19)) };
            return self.transfer(form, target, source, Some(LANE));
        }
        self.transfer(if self.machine.lanes == 1 { self.scalar(LOAD) } else { self.mover(LOAD) }, target, source, None);
    }

    fn store(&mut self, target: Memory, source: Register) {
        self.transfer(
            if self.machine.lanes == 1 { self.scalar(STORE) } else { self.mover(STORE) },
            source,
            target,
            None,
        );
    }

    fn copy(&mut self, target: Register, source: Register) {
        self.code.vector(self.mover(0x28), target, 0, Operand::Register(source));
    }

    fn clear(&mut self, Memory(base, start): Memory, bytes: usize) {
        self.code.vector(Form { length: 16, ..self.mover(0x57) }, 0, 0, Operand::Register(0));
        let size = (1 << bytes.ilog2()).min(if self.machine.set == InstructionSet::Sse2 { 16 } else { 32 });
        let form = if size < 16 { self.scalar(STORE) } else { Form { length: size, reads: size, ..self.mover(STORE) } };
        for offset in (0..bytes).step_by(size) {
            self.transfer(form, 0, Memory(base, start + offset.min(bytes - size)), None);
        }
    }

    fn compute(&mut self, operation: Operation, target: Register, operands: &[Source]) {
        self.select(operation, target, operands);
    }

    fn call(&mut self, Call { function, arguments, guard, results }: &Call) {
        let (lane, width) = ((self.machine.lanes > 1).then_some(LANE), self.machine.width);
        if lane.is_some() {
            // Code without AVX is slow while the upper lanes are in use.
            if self.after_call != self.code.bytes.len() {
                self.code.put(&ZERO_UPPER);
            }
            self.code.integer(false, &[0x33], LANE, Operand::Register(LANE));
        }
        let start = self.code.bytes.len();
        let skip = guard.map(|(Memory(base, offset), bound)| {
            let upper = self.operand(Memory(base, offset + 4 * usize::from(width == Width::Double)), lane);
            self.code.integer(false, &[0x81], CMP, upper);
            self.code.put(&bound.to_le_bytes());
            self.jump_ahead(BELOW)
        });
        (0..)
            .zip(arguments)
            .for_each(|(register, &argument)| self.transfer(self.scalar(LOAD), register, argument, lane));
        let second = self.operand(results[1], lane);
        self.code.integer(true, &ADDRESS, RDI, second);
        if lane.is_some() {
            self.code.integer(true, &MOVE, RAX, at(RSP, 16));
        }
        self.code.integer(false, &[0xff], 2, at(if lane.is_some() { RAX } else { LANE }, 8 * i32::from(*function)));
        self.transfer(self.scalar(STORE), 0, results[0], lane);
        self.point_at_constants();
        skip.into_iter().for_each(|skip| self.land(skip));
        if lane.is_some() {
            self.immediate(ADD, LANE, width.bytes());
            self.immediate(CMP, LANE, self.machine.bytes());
            self.code.relative(&[0x0f, BELOW], start);
        }
        self.after_call = self.code.bytes.len();
    }

    fn point_at(&mut self, side: Side, column: Option<u32>, reals: usize) {
        let argument = self.argument(side);
        self.code.integer(true, &[0x69], RAX, Operand::Register(OFFSET));
        self.code.put(&(reals as u32).to_le_bytes());
        let start = column.map_or(Operand::Register(argument), |column| at(argument, 8 * column as i32));
        self.code.integer(true, &[0x03], RAX, start);
    }

    fn prefetch(&mut self, line: Memory) {
        let line = self.operand(line, None);
        self.code.prefetch(line);
    }

    fn move_real(&mut self, target: Memory, source: Memory) {
        self.transfer(self.scalar(LOAD), 0, source, None);
        self.transfer(self.scalar(STORE), 0, target, None);
    }

    fn load_piece(&mut self, target: Register, piece: usize, source: Memory) {
        if piece == 0 {
            return self.transfer(Form { length: 16, reads: 16, ..self.mover(LOAD) }, target, source, None);
        }
        self.binary(
            Form { is_wide: false, reads: 16, ..self.escaped(3, 0x18) },
            target,
            target,
            Source::Memory(source),
        );
        self.code.put(&[piece as u8]);
    }

    fn store_piece(&mut self, target: Memory, piece: usize, source: Register) {
        if piece == 0 {
            return self.transfer(Form { length: 16, reads: 16, ..self.mover(STORE) }, source, target, None);
        }
        self.transfer(Form { is_wide: false, reads: 16, ..self.escaped(3, 0x19) }, source, target, None);
        self.code.put(&[piece as u8]);
    }

    fn zip(&mut self, is_upper: bool, target: Register, [first, second]: [Register; 2]) {
        self.code.vector(self.packed(0x14 + u8::from(is_upper)), target, first, Operand::Register(second));
    }
}
