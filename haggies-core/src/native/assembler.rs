//! What an architecture's encoder can write.
//!
//! An entry takes six integer arguments: input, output, prepared values, scratch space, table of functions, and count.
//! On x86-64 it follows the System V convention on every system. A function of the table takes its reals in registers,
//! and a pointer for its second result. The code refers to nothing outside itself, so it needs no relocation.

use super::flat::Operation;
use super::machine::Register;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Input,
    Output,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Base {
    Scratch,
    /// The argument itself: a record, or a table of pointers to columns.
    Argument(Side),
    /// One real serves all lanes.
    Prepared,
    /// The same, unless [`Assembler::repeats_constants`].
    Constants,
    /// The current point of the column with this index.
    Column(Side, u32),
    /// Where [`Assembler::point_at`] points.
    Records,
}

/// With an offset in bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Memory(pub Base, pub usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    Register(Register),
    Memory(Memory),
}

/// A function, applied lane by lane.
pub(super) struct Call {
    pub function: u16,
    pub arguments: Vec<Memory>,
    /// A lane is left alone where the upper 32 bits of this value, as an unsigned integer, are below the number.
    pub guard: Option<(Memory, u32)>,
    pub results: [Memory; 2],
}

/// What a routine must preserve and set up.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub calls: bool,
    /// The bytes of scratch space.
    pub scratch: usize,
    /// All registers in use are below this.
    pub registers: u8,
}

/// Positions count bytes from the start of the code.
pub(super) trait Assembler {
    fn bytes(&mut self) -> &mut Vec<u8>;
    /// Whether each constant is stored once for each lane, since no instruction that reads it can broadcast.
    fn repeats_constants(&self) -> bool;

    fn enter(&mut self, frame: Frame);
    fn leave(&mut self, frame: Frame);
    /// Starts the steps, whose constants are at that position. For vectors they are a subroutine.
    fn begin_body(&mut self, constants: usize, frame: Frame);
    fn end_body(&mut self);
    /// Starts a loop over the vectors of at least one vector's points. The last may overlap the one before.
    fn begin_loop(&mut self);
    fn end_loop(&mut self, start: usize);
    fn call_subroutine(&mut self, position: usize);
    fn end_subroutine(&mut self);
    fn jump(&mut self, position: usize);
    /// Jumps if any lane of `measure` is NaN or reaches the limit, to where [`Self::land`] is given the result.
    fn jump_if_beyond(&mut self, measure: Register, limit: Memory) -> usize;
    fn land(&mut self, jump: usize);

    fn load(&mut self, target: Register, source: Memory);
    fn store(&mut self, target: Memory, source: Register);
    fn copy(&mut self, target: Register, source: Register);
    /// Writes zeros through register 0: one real, or at least 16 bytes.
    fn clear(&mut self, target: Memory, bytes: usize);
    fn compute(&mut self, operation: Operation, target: Register, operands: &[Source]);
    /// It destroys all registers.
    fn call(&mut self, call: &Call);

    /// Points at the current one of some records of that many reals: a column, or else the argument.
    fn point_at(&mut self, side: Side, column: Option<u32>, reals: usize);
    /// It never faults.
    fn prefetch(&mut self, line: Memory);
    /// Moves one real, through register 0.
    fn move_real(&mut self, target: Memory, source: Memory);
    /// These move the 16 bytes of a register with this index. Piece 0 is loaded first.
    fn load_piece(&mut self, target: Register, piece: usize, source: Memory);
    fn store_piece(&mut self, target: Memory, piece: usize, source: Register);
    /// Within each piece, interleaves the lower or the upper halves of two registers.
    fn zip(&mut self, is_upper: bool, target: Register, sources: [Register; 2]);
}
