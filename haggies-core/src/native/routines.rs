//! From a flat program to machine code.

use super::assembler::Side;
use super::check::Expected;
use super::emit::{Body, Columns, Emitter, Stream};
use super::flat::{Flat, Operation};
use super::machine::{InstructionSet, Machine};
use super::{Stage, Stages, allocate, elementary, order, rewrite};
use crate::error::Diagnostic;

/// Branches of AArch64 reach this far.
const MAX_BYTES: usize = 1 << 27;
/// From this many steps on, a program is not worth a second copy that only reads its columns in place.
const SHARED_STEPS: usize = 10_000;
/// Scalar code of more steps overflows the caches for instructions.
const LONG_STEPS: usize = 8000;
const HUGE_STEPS: usize = 250_000;

/// Position-independent code, which must start at a multiple of 64 bytes.
///
/// Each entry is an `extern "sysv64"` function on x86-64, and an `extern "C"` one on AArch64. It takes pointers to the
/// input, the output, the prepared values, the scratch space and the table of functions, and a count of points. A
/// function of the table takes its reals and a pointer for its second result, and returns the first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Code {
    /// The instructions and their constants.
    pub bytes: Vec<u8>,
    /// The bytes of scratch space that any entry needs, at a multiple of 64.
    pub scratch: usize,
    /// The entry for a record of inputs and one of outputs. With several lanes, it takes arrays of them.
    pub records: usize,
    /// With several lanes, the entry for tables with a pointer to the column of each element. Complex parts alternate.
    pub columns: Option<usize>,
    /// The least count of points.
    pub lanes: usize,
    /// The bytes between the entry's preamble and its return.
    pub(crate) steps: std::ops::Range<usize>,
}

impl Stages {
    pub fn flat(&self, stage: Stage) -> &Flat {
        match (&self.split, stage) {
            (Some([flat, _]), Stage::Prepare) | (Some([_, flat]), Stage::Prepared) => flat,
            _ => &self.whole,
        }
    }

    /// The program for single points and batches, if it differs on a processor that can fuse.
    fn with_closest_functions(&self, stage: Stage) -> Option<Flat> {
        let expands = !self.keeps_calls && stage != Stage::Prepare;
        expands.then(|| elementary::expanded(self.flat(stage), &self.callees, false)).flatten()
    }

    /// The set whose scalar code serves a processor that has `set`. Long code is bound by the bytes that the processor
    /// can fetch, and the further registers of AVX-512 take as many as they save.
    fn scalar_set(&self, stage: Stage, set: InstructionSet) -> InstructionSet {
        let is_long = self.flat(stage).len() > LONG_STEPS || stage == Stage::Prepare;
        if set == InstructionSet::Avx512 && is_long { InstructionSet::Avx2 } else { set }
    }

    /// Whether generated source should hold scalar code of its own for `set`. A compiler needs twenty times the memory
    /// of what it assembles, so for a huge program SSE2 serves wherever it has the same bits.
    pub fn deserves_scalar(&self, stage: Stage, set: InstructionSet) -> bool {
        let flat = self.flat(stage);
        let needs_fusing = flat.any(|operation| matches!(operation, Operation::Fused { .. } | Operation::Call { .. }));
        self.scalar_set(stage, set) == set && (set != InstructionSet::Avx2 || needs_fusing || flat.len() <= HUGE_STEPS)
    }

    /// The code for one point.
    pub fn scalar(&self, stage: Stage, set: InstructionSet) -> Result<Code, Diagnostic> {
        let (flat, set) = (self.flat(stage), self.scalar_set(stage, set));
        let machine = Machine { set, width: flat.width, lanes: 1 };
        let legal = match set {
            InstructionSet::Sse2 => Some(rewrite::for_sse2(flat, &self.callees)),
            _ => self.with_closest_functions(stage),
        };
        let mut emitter = Emitter::new(machine);
        let (records, body) = body(&mut emitter, legal.as_ref().unwrap_or(flat), machine, &in_blocks(flat))?;
        let Body { end: scratch, steps, .. } = body;
        within_reach(Code { bytes: emitter.finish(), scratch, records, columns: None, lanes: 1, steps })
    }

    /// The code for many points, if `set` has vectors. `elements` tells for each input and output whether it is complex.
    pub fn vector(
        &self,
        stage: Stage,
        set: InstructionSet,
        elements: [&[bool]; 2],
    ) -> Result<Option<Code>, Diagnostic> {
        let Some(bytes) = set.vector_bytes() else { return Ok(None) };
        let flat = self.flat(stage);
        let machine = Machine { set, width: flat.width, lanes: bytes / flat.width.bytes() };
        let mut emitter = Emitter::new(machine);
        let (_, exact) =
            body(&mut emitter, self.with_closest_functions(stage).as_ref().unwrap_or(flat), machine, &in_blocks(flat))?;
        let records = [(Side::Input, flat.inputs), (Side::Output, flat.outputs)];
        let records =
            emitter.each_vector(&exact, &records.map(|(side, reals)| Stream { side, column: None, reals: 0..reals }));

        let in_lanes = elementary::expanded(flat, &self.callees, true);
        let is_shared = in_lanes.is_none() && flat.len() >= SHARED_STEPS.max(50 * (flat.inputs + flat.outputs));
        let (mut columns, mut streams) = (in_blocks(flat), Vec::new());
        for (side, places, elements) in
            [(Side::Input, &mut columns.inputs, elements[0]), (Side::Output, &mut columns.outputs, elements[1])]
        {
            let mut reals = 0..0;
            for (column, &is_complex) in (0..).map(Some).zip(elements) {
                reals = reals.end..reals.end + 1 + usize::from(is_complex);
                match is_complex || is_shared {
                    true => streams.push(Stream { side, column, reals: reals.clone() }),
                    false => places[reals.start] = column,
                }
            }
        }
        let own = (!is_shared)
            .then(|| body(&mut emitter, in_lanes.as_ref().unwrap_or(flat), machine, &columns))
            .transpose()?;
        let own = own.as_ref().map_or(&exact, |own| &own.1);
        let columns = Some(emitter.each_vector(own, &streams));
        let (scratch, lanes) = (exact.end.max(own.end), machine.lanes);
        within_reach(Code { bytes: emitter.finish(), scratch, records, columns, lanes, steps: exact.steps }).map(Some)
    }
}

fn in_blocks(flat: &Flat) -> Columns {
    Columns { inputs: vec![None; flat.inputs], outputs: vec![None; flat.outputs] }
}

fn body(emitter: &mut Emitter, flat: &Flat, machine: Machine, columns: &Columns) -> Result<(usize, Body), Diagnostic> {
    let ordered = order::arranged(flat, machine);
    let allocated = allocate::allocate(&ordered, machine, &|address| columns.is_near(address));
    Expected::new(flat).verify(flat, &allocated, machine).map_err(|fault| {
        Diagnostic::new(format!("the machine code for {:?} failed its check: {fault}", machine.set))
            .note("this is a fault in haggies; please report it with the input")
    })?;
    Ok(emitter.body(flat, &allocated, columns))
}

fn within_reach(code: Code) -> Result<Code, Diagnostic> {
    if code.bytes.len() >= MAX_BYTES || code.scratch > i32::MAX as usize {
        return Err(Diagnostic::new("the machine code would be too large for its jumps and offsets")
            .note("split the outputs among several jobs"));
    }
    Ok(code)
}
