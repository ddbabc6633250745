//! Lays out routines and their scratch space, for any architecture.

use super::aarch64::Aarch64;
use super::assembler::{Assembler, Base, Call, Frame, Memory, Side, Source};
use super::flat::{Flat, Operation};
use super::machine::{Address, Allocated, Instruction, InstructionSet, Machine, Place, Register};
use super::x86::X86;

/// Of the code and of the scratch space: a line of the cache.
const ALIGNMENT: usize = 64;
/// The bytes that all instruction sets can shuffle cheaply.
const PIECE: usize = 16;

/// For each real input and output of vector code, the column that is read or written in place. Any other passes
/// through a block of the scratch space.
#[derive(Clone, PartialEq)]
pub(super) struct Columns {
    pub inputs: Vec<Option<u32>>,
    pub outputs: Vec<Option<u32>>,
}

impl Columns {
    pub fn is_near(&self, address: Address) -> bool {
        match address {
            Address::Input(index) => self.inputs[index as usize].is_none(),
            Address::Output(index) => self.outputs[index as usize].is_none(),
            _ => true,
        }
    }
}

/// Records that a loop rearranges into its block, or out of it.
pub(super) struct Stream {
    pub side: Side,
    pub column: Option<u32>,
    /// The reals that each record holds.
    pub reals: std::ops::Range<usize>,
}

/// Steps that have been written, and how they use the scratch space. All are positions in bytes.
pub(super) struct Body {
    start: usize,
    frame: Frame,
    slots: usize,
    /// Where the registers wait during a rare call, followed by its unused second result.
    saved: usize,
    outputs: usize,
    pub end: usize,
    /// In the code.
    pub steps: std::ops::Range<usize>,
}

pub(super) struct Emitter {
    assembler: Box<dyn Assembler>,
    machine: Machine,
}

/// A `Mend` that has jumped away.
struct Detour {
    jump: usize,
    back: usize,
    call: Call,
}

impl Emitter {
    pub fn new(machine: Machine) -> Self {
        let assembler: Box<dyn Assembler> = match machine.set {
            InstructionSet::Neon => Box::new(Aarch64::new(machine)),
            _ => Box::new(X86::new(machine)),
        };
        Self { assembler, machine }
    }

    pub fn finish(mut self) -> Vec<u8> {
        std::mem::take(self.assembler.bytes())
    }

    fn position(&mut self) -> usize {
        self.assembler.bytes().len()
    }

    fn align(&mut self) -> usize {
        let position = self.position().next_multiple_of(ALIGNMENT);
        self.assembler.bytes().resize(position, 0);
        position
    }

    /// Writes a whole routine for one point, or else the subroutine for one vector of points.
    pub fn body(&mut self, flat: &Flat, allocated: &Allocated, columns: &Columns) -> (usize, Body) {
        let (machine, size) = (self.machine, self.machine.bytes());
        let is_scalar = machine.lanes == 1;
        let mends = flat.any(|operation| matches!(operation, Operation::Mend { .. }));
        let calls = mends || flat.any(|operation| matches!(operation, Operation::Call { .. }));
        let block =
            |columns: &[Option<u32>]| if is_scalar || !columns.contains(&None) { 0 } else { columns.len() * size };
        let slots = block(&columns.inputs);
        let saved = slots + allocated.slots as usize * size;
        let outputs = saved + if mends { (usize::from(allocated.registers) + 1) * size } else { 0 };

        let (pool, copies) = (self.align(), if self.assembler.repeats_constants() { machine.lanes } else { 1 });
        let mut constants = allocated.constants.clone();
        let limit = |limit: u32| machine.width.bits(limit.into());
        for instruction in &allocated.instructions {
            if let Instruction::Compute { operation: Operation::Mend { limit: bound, .. }, .. } = *instruction
                && !constants[allocated.constants.len()..].contains(&limit(bound))
            {
                constants.push(limit(bound));
            }
        }
        for bits in constants.iter().flat_map(|bits| std::iter::repeat_n(bits, copies)) {
            self.assembler.bytes().extend_from_slice(&bits.to_le_bytes()[..machine.width.bytes()]);
        }

        let frame = Frame { calls, scratch: outputs + block(&columns.outputs), registers: allocated.registers };
        let body = Body { start: self.align(), frame, slots, saved, outputs, end: frame.scratch, steps: 0..0 };
        let constant = |index: usize| Memory(Base::Constants, index * copies * machine.width.bytes());
        let field = |side, index: u32, column: Option<u32>, block: usize| match column {
            _ if is_scalar => Memory(Base::Argument(side), index as usize * size),
            Some(column) => Memory(Base::Column(side, column), 0),
            None => Memory(Base::Scratch, block + index as usize * size),
        };
        let memory = |address| match address {
            Address::Scratch(slot) => Memory(Base::Scratch, body.slots + slot as usize * size),
            Address::Input(index) => field(Side::Input, index, columns.inputs[index as usize], 0),
            Address::Output(index) => field(Side::Output, index, columns.outputs[index as usize], body.outputs),
            Address::Prepared(index) => Memory(Base::Prepared, index as usize * machine.width.bytes()),
            Address::Constant(index) => constant(index as usize),
        };
        let limit = |bound| constant(constants.iter().rposition(|&bits| bits == limit(bound)).unwrap_or_default());

        if is_scalar {
            self.assembler.enter(frame);
        }
        self.assembler.begin_body(pool, frame);
        let first = self.position();
        let detours: Vec<Detour> =
            allocated.instructions.iter().filter_map(|next| self.instruction(next, &body, &memory, &limit)).collect();
        let steps = first..self.position();
        if is_scalar {
            self.assembler.leave(frame);
        } else {
            self.assembler.end_body();
        }
        self.detours(&detours, &body);
        (body.start, Body { steps, ..body })
    }

    fn instruction(
        &mut self,
        instruction: &Instruction,
        body: &Body,
        memory: &dyn Fn(Address) -> Memory,
        limit: &dyn Fn(u32) -> Memory,
    ) -> Option<Detour> {
        let width = self.machine.width;
        let upper_bits = |number: f64| (width.bits(number) >> width.pick(0, 32)) as u32;
        match *instruction {
            Instruction::Load(target, source) => self.assembler.load(target, memory(source)),
            Instruction::Store(target, source) => self.assembler.store(memory(target), source),
            Instruction::Copy(target, source) => self.assembler.copy(target, source),
            Instruction::Clear(ref row) => {
                self.assembler.clear(memory(Address::Output(row.start)), row.len() * width.bytes())
            }
            Instruction::Compute { operation: Operation::Mend { function, limit: bound }, target, operands, count } => {
                let Place::Register(measure) = operands[1] else { unreachable!("the check refuses it") };
                let argument = |&operand| match operand {
                    Place::Register(register) => self.saved(body, register),
                    Place::Memory(address) => memory(address),
                };
                let call = Call {
                    function,
                    arguments: operands[2..count.into()].iter().map(argument).collect(),
                    guard: Some((self.saved(body, measure), upper_bits(bound.into()))),
                    results: [target, body.frame.registers].map(|register| self.saved(body, register)),
                };
                let jump = self.assembler.jump_if_beyond(measure, limit(bound));
                return Some(Detour { jump, back: self.position(), call });
            }
            Instruction::Compute { operation, target, operands, count } => {
                let operands = operands.map(|operand| match operand {
                    Place::Register(register) => Source::Register(register),
                    Place::Memory(address) => Source::Memory(memory(address)),
                });
                self.assembler.compute(operation, target, &operands[..count.into()]);
            }
            Instruction::Call { function, ref arguments, guard, results } => {
                let results = results.map(memory);
                if guard.is_some() {
                    results.into_iter().for_each(|result| self.assembler.clear(result, self.machine.bytes()));
                }
                let guard = guard.map(|guard| (memory(guard), upper_bits(0.5)));
                self.assembler.call(&Call {
                    function,
                    arguments: arguments.iter().copied().map(memory).collect(),
                    guard,
                    results,
                });
            }
        }
        None
    }

    fn saved(&self, body: &Body, register: Register) -> Memory {
        Memory(Base::Scratch, body.saved + usize::from(register) * self.machine.bytes())
    }

    /// The rare calls. They save all registers, so that the usual path loses none.
    fn detours(&mut self, detours: &[Detour], body: &Body) {
        if detours.is_empty() {
            return;
        }
        let [save, restore] = [true, false].map(|saves| {
            let start = self.position();
            for register in 0..body.frame.registers {
                let place = self.saved(body, register);
                if saves { self.assembler.store(place, register) } else { self.assembler.load(register, place) }
            }
            self.assembler.end_subroutine();
            start
        });
        for Detour { jump, back, call } in detours {
            self.assembler.land(*jump);
            self.assembler.call_subroutine(save);
            self.assembler.call(call);
            self.assembler.call_subroutine(restore);
            self.assembler.jump(*back);
        }
    }

    /// Writes a routine that runs `body` for each vector of points, and gives its position.
    pub fn each_vector(&mut self, body: &Body, streams: &[Stream]) -> usize {
        let entry = self.align();
        self.assembler.enter(body.frame);
        self.assembler.begin_loop();
        let start = self.position();
        streams.iter().filter(|stream| stream.side == Side::Input).for_each(|stream| self.transpose(stream, 0));
        self.assembler.call_subroutine(body.start);
        streams
            .iter()
            .filter(|stream| stream.side == Side::Output)
            .for_each(|stream| self.transpose(stream, body.outputs));
        self.assembler.end_loop(start);
        self.assembler.leave(body.frame);
        entry
    }

    /// Moves squares of reals, with one piece for a side, between the records and their block. The last may overlap.
    fn transpose(&mut self, Stream { side, column, reals }: &Stream, block: usize) {
        let (lanes, real, size) = (self.machine.lanes, self.machine.width.bytes(), self.machine.bytes());
        let (edge, count, reads) = (PIECE / real, reals.len(), *side == Side::Input);
        let record = |lane: usize, field: usize| Memory(Base::Records, (lane * count + field) * real);
        let vector =
            |field: usize, lane: usize| Memory(Base::Scratch, block + (reals.start + field) * size + lane * real);
        self.assembler.point_at(*side, *column, count);
        if count == 1 {
            let (from, to) = if reads { (record(0, 0), vector(0, 0)) } else { (vector(0, 0), record(0, 0)) };
            self.assembler.load(0, from);
            return self.assembler.store(to, 0);
        }
        if count < edge {
            for (lane, field) in (0..lanes).flat_map(|lane| (0..count).map(move |field| (lane, field))) {
                let (record, vector) = (record(lane, field), vector(field, lane));
                if reads { self.assembler.move_real(vector, record) } else { self.assembler.move_real(record, vector) }
            }
            return;
        }
        for first in (0..count).step_by(edge).map(|first| first.min(count - edge)) {
            // The records are visited across, which hides from the processor that the next ones follow them.
            let next = (count + first) * size;
            for line in (next.next_multiple_of(ALIGNMENT)..next + edge * size).step_by(ALIGNMENT) {
                self.assembler.prefetch(Memory(Base::Records, line));
            }
            let pieces = |row: usize| (0..size / PIECE).map(move |piece| (piece, record(piece * edge + row, first)));
            for row in 0..edge {
                match reads {
                    true => {
                        pieces(row).for_each(|(piece, from)| self.assembler.load_piece(row as Register, piece, from))
                    }
                    false => self.assembler.load(row as Register, vector(first + row, 0)),
                }
            }
            let rows = self.transpose_square(edge as Register);
            for (row, register) in (0..edge).zip(rows..) {
                match reads {
                    true => self.assembler.store(vector(first + row, 0), register),
                    false => pieces(row).for_each(|(piece, to)| self.assembler.store_piece(to, piece, register)),
                }
            }
        }
    }

    /// Transposes the pieces of the first `edge` registers, and gives the first register of the result.
    fn transpose_square(&mut self, edge: Register) -> Register {
        let (mut from, mut to) = (0, edge);
        for _ in 0..edge.ilog2() {
            for row in 0..edge {
                self.assembler.zip(row % 2 == 1, to + row, [from + row / 2, from + row / 2 + edge / 2]);
            }
            (from, to) = (to, from);
        }
        from
    }
}
