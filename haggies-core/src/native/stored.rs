//! Flat programs as bytes. Reading them back verifies all that machine code relies on.

use super::Stages;
use super::flat::{Callee, Comparison, Flat, MAX_ARGUMENTS, Operation, Value, Width};

/// The operations that lowering gives and that carry nothing more, each with the count of its operands.
const PLAIN: [(Operation, usize); 18] = [
    (Operation::Add, 2),
    (Operation::Subtract, 2),
    (Operation::Multiply, 2),
    (Operation::Divide, 2),
    (Operation::SquareRoot, 1),
    (Operation::Floor, 1),
    (Operation::Ceiling, 1),
    (Operation::Fused { negates_product: false, negates_term: false }, 3),
    (Operation::Fused { negates_product: false, negates_term: true }, 3),
    (Operation::Fused { negates_product: true, negates_term: false }, 3),
    (Operation::Fused { negates_product: true, negates_term: true }, 3),
    (Operation::Choose(Comparison::Less), 4),
    (Operation::Choose(Comparison::LessEqual), 4),
    (Operation::Choose(Comparison::Equal), 4),
    (Operation::And, 2),
    (Operation::Or, 2),
    (Operation::Xor, 2),
    (Operation::Second, 1),
];

/// FNV-1a.
fn checksum(bytes: &[u8]) -> [u8; 8] {
    let step = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step).to_le_bytes()
}

pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    /// Seven bits to a byte.
    pub fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.number(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }

    pub fn text(&mut self, text: &str) {
        self.list(text.as_bytes(), |writer, &byte| writer.number(byte.into()));
    }

    /// The bytes, followed by their checksum.
    pub fn sealed(mut self) -> Vec<u8> {
        self.0.extend(checksum(&self.0));
        self.0
    }

    pub fn stages(&mut self, stages: &Stages) {
        self.list(&stages.callees, |writer, callee| {
            writer.text(&callee.name);
            writer.list(&callee.arguments, |writer, &is_complex| writer.number(is_complex.into()));
            writer.number(callee.has_two_results.into());
            writer.number(callee.is_usual.into());
        });
        self.number((stages.whole.width == Width::Single).into());
        self.number(stages.keeps_calls.into());
        self.flat(&stages.whole);
        self.list(stages.split.as_ref().map_or(&[], |split| split), Self::flat);
    }

    fn flat(&mut self, flat: &Flat) {
        [flat.inputs, flat.prepared, flat.outputs, flat.len()].into_iter().for_each(|size| self.number(size as u64));
        for value in flat.values() {
            let (kind, detail) = match flat.operation(value) {
                Operation::Constant(bits) => (0, bits),
                Operation::Input(index) => (1, index.into()),
                Operation::Prepared(index) => (2, index.into()),
                Operation::Output(index) => (3, index.into()),
                Operation::Call { function, is_guarded } => (4 + u64::from(is_guarded), function.into()),
                operation => (6, PLAIN.iter().take_while(|plain| plain.0 != operation).count() as u64),
            };
            self.number(kind);
            self.number(detail);
            flat.operands(value).iter().for_each(|operand| self.number((value.0 - operand.0).into()));
        }
    }
}

/// Each method gives `None` if the bytes are not what it reads.
pub(crate) struct Reader<'a>(pub &'a [u8]);

impl Reader<'_> {
    pub fn unsealed(bytes: &[u8]) -> Option<&[u8]> {
        bytes.split_last_chunk().filter(|&(content, sum)| checksum(content) == *sum).map(|(content, _)| content)
    }

    pub fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = *self.0.split_off_first()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    pub fn size(&mut self) -> Option<usize> {
        self.number()?.try_into().ok().filter(|&size| size <= super::MAX_REALS)
    }

    pub fn flag(&mut self) -> Option<bool> {
        Some(self.number()? != 0)
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.number()?).map(|_| read(self)).collect()
    }

    pub fn text(&mut self) -> Option<String> {
        String::from_utf8(self.list(|reader| reader.number()?.try_into().ok())?).ok()
    }

    pub fn stages(&mut self) -> Option<Stages> {
        let callees = self.list(|reader| {
            let (name, arguments) = (reader.text()?, reader.list(Self::flag)?);
            Some(Callee { name, arguments, has_two_results: reader.flag()?, is_usual: reader.flag()? })
                .filter(|callee| callee.reals() <= MAX_ARGUMENTS)
        })?;
        let width = if self.flag()? { Width::Single } else { Width::Double };
        let keeps_calls = self.flag()?;
        let whole = self.flat(width, &callees)?;
        let split = self.list(|reader| reader.flat(width, &callees))?;
        let split: Option<[Flat; 2]> = if split.is_empty() { None } else { Some(split.try_into().ok()?) };
        let agree = |[before, after]: &[Flat; 2]| {
            (before.prepared, before.outputs, after.outputs) == (0, after.prepared, whole.outputs)
        };
        (whole.prepared == 0 && split.as_ref().is_none_or(agree)).then_some(Stages {
            whole,
            split,
            callees,
            keeps_calls,
        })
    }

    fn flat(&mut self, width: Width, callees: &[Callee]) -> Option<Flat> {
        let mut flat = Flat::new(width, [self.size()?, self.size()?, self.size()?]);
        let mut is_set = vec![false; flat.outputs];
        for position in 0..u32::try_from(self.number()?).ok()? {
            let (kind, detail) = (self.number()?, self.number()?);
            let below = |bound: usize| (detail < bound as u64).then_some(detail as u32);
            let (operation, count) = match kind {
                0 if detail >> 1 < width.sign() => (Operation::Constant(detail), 0),
                1 => (Operation::Input(below(flat.inputs)?), 0),
                2 => (Operation::Prepared(below(flat.prepared)?), 0),
                3 if !std::mem::replace(&mut is_set[below(flat.outputs)? as usize], true) => {
                    (Operation::Output(detail as u32), 1)
                }
                4 | 5 => {
                    let (function, is_guarded) = (u16::try_from(below(callees.len())?).ok()?, kind == 5);
                    (
                        Operation::Call { function, is_guarded },
                        callees[detail as usize].reals() + usize::from(is_guarded),
                    )
                }
                6 => PLAIN[below(PLAIN.len())? as usize],
                _ => return None,
            };
            if matches!(operation, Operation::Fused { .. }) && !callees.iter().any(|callee| callee.is_real("_fma", 3)) {
                return None;
            }
            let mut operand = || {
                let distance = u32::try_from(self.number()?).ok().filter(|&distance| distance > 0)?;
                let operand = Value(position.checked_sub(distance)?);
                match flat.operation(operand) {
                    Operation::Output(_) => None,
                    Operation::Call { function, .. } if callees[usize::from(function)].has_two_results => Some(operand),
                    _ => (operation != Operation::Second).then_some(operand),
                }
            };
            let operands = (0..count).map(|_| operand()).collect::<Option<Vec<_>>>()?;
            flat.push(operation, &operands);
        }
        (!is_set.contains(&false)).then_some(flat)
    }
}
