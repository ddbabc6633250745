//! The formats of x86-64 instructions.

use crate::native::machine::InstructionSet;

pub(super) type Integer = u8;

pub(super) const RAX: Integer = 0;
pub(super) const RCX: Integer = 1;
pub(super) const RDX: Integer = 2;
pub(super) const RBX: Integer = 3;
pub(super) const RSP: Integer = 4;
pub(super) const RBP: Integer = 5;
pub(super) const RSI: Integer = 6;
pub(super) const RDI: Integer = 7;
pub(super) const R8: Integer = 8;
pub(super) const R9: Integer = 9;
pub(super) const R12: Integer = 12;
pub(super) const R13: Integer = 13;
pub(super) const R14: Integer = 14;
pub(super) const R15: Integer = 15;

/// What the ModRM byte can name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operand {
    Register(u8),
    Memory { base: Integer, index: Option<Integer>, displacement: i32, broadcasts: bool },
}

pub(super) fn at(base: Integer, displacement: i32) -> Operand {
    Operand::Memory { base, index: None, displacement, broadcasts: false }
}

impl Operand {
    /// The bits that the prefixes call B and X.
    fn extensions(self) -> (u8, u8) {
        match self {
            Self::Register(register) => (register >> 3 & 1, register >> 4),
            Self::Memory { base, index, .. } => (base >> 3, index.unwrap_or(0) >> 3),
        }
    }
}

/// The mandatory prefix, numbered as in VEX.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prefix {
    None,
    X66,
    XF3,
    XF2,
}

/// An instruction on vector registers, but for its operands.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub prefix: Prefix,
    /// 1 for the escape 0F, 2 for 0F38 and 3 for 0F3A.
    pub map: u8,
    pub opcode: u8,
    /// The bit W in EVEX, and whether it counts in VEX too.
    pub is_wide: bool,
    pub vex_is_wide: bool,
    /// The bytes of its registers, and of its operand in memory.
    pub length: usize,
    pub reads: usize,
    /// Whether it has only the EVEX format, and whether that is under the mask k1.
    pub needs_evex: bool,
    pub is_masked: bool,
}

pub(super) struct Code {
    pub bytes: Vec<u8>,
    pub set: InstructionSet,
}

impl Code {
    pub fn put(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    /// An instruction on integers of 64 bits, or else 32.
    pub fn integer(&mut self, is_wide: bool, opcode: &[u8], register: u8, operand: Operand) {
        self.rex(is_wide, register, operand);
        self.put(opcode);
        self.operand(register, operand, 1);
    }

    /// Into the first-level cache.
    pub fn prefetch(&mut self, line: Operand) {
        self.integer(false, &[0x0f, 0x18], 1, line);
    }

    /// An instruction that ends in the distance to `position`.
    pub fn relative(&mut self, opcode: &[u8], position: usize) {
        self.put(opcode);
        self.put(&((position as i64 - self.bytes.len() as i64 - 4) as i32).to_le_bytes());
    }

    /// In the shortest format that the processor has. Without AVX, `first` is implied: it is `register`.
    pub fn vector(&mut self, form: Form, register: u8, first: u8, operand: Operand) {
        let (prefix, (b, x), r) = (form.prefix as u8, operand.extensions(), register >> 3 & 1);
        if self.set == InstructionSet::Sse2 {
            self.put([&[][..], &[0x66], &[0xf3], &[0xf2]][usize::from(prefix)]);
            return self.integer(false, &[0x0f, form.opcode], register, operand);
        }
        let (is_beyond_vex, broadcasts) = match operand {
            Operand::Register(second) => (second >= 16, false),
            Operand::Memory { displacement, broadcasts, .. } => {
                let is_shorter = short(displacement, 1).is_none() && short(displacement, form.reads).is_some();
                (broadcasts || (is_shorter && self.set == InstructionSet::Avx512), broadcasts)
            }
        };
        let (length, first_and_prefix) = ((form.length / 32) as u8, (!first & 15) << 3 | prefix);
        if is_beyond_vex || form.needs_evex || form.length == 64 || register >= 16 || first >= 16 {
            self.put(&[
                0x62,
                !(r << 7 | x << 6 | b << 5 | register >> 4 << 4) & 0xf0 | form.map,
                u8::from(form.is_wide) << 7 | first_and_prefix | 4,
                length << 5 | u8::from(broadcasts) << 4 | u8::from(first < 16) << 3 | u8::from(form.is_masked),
                form.opcode,
            ]);
            return self.operand(register, operand, if broadcasts { 4 << u8::from(form.is_wide) } else { form.reads });
        }
        let last = first_and_prefix | length << 2;
        if form.map == 1 && b | x == 0 && !form.vex_is_wide {
            self.put(&[0xc5, !r << 7 | last, form.opcode]);
        } else {
            let escape = !(r << 7 | x << 6 | b << 5) & 0xe0 | form.map;
            self.put(&[0xc4, escape, u8::from(form.vex_is_wide) << 7 | last, form.opcode]);
        }
        self.operand(register, operand, 1);
    }

    fn rex(&mut self, is_wide: bool, register: u8, operand: Operand) {
        let (b, x) = operand.extensions();
        let bits = u8::from(is_wide) << 3 | register >> 3 << 2 | x << 1 | b;
        if bits != 0 {
            self.put(&[0x40 | bits]);
        }
    }

    /// The ModRM byte and what follows it. A displacement of one byte counts in `unit`s.
    fn operand(&mut self, register: u8, operand: Operand, unit: usize) {
        let register = (register & 7) << 3;
        let (base, index, displacement) = match operand {
            Operand::Register(other) => return self.put(&[0xc0 | register | other & 7]),
            Operand::Memory { base, index, displacement, .. } => (base & 7, index, displacement),
        };
        let (mode, bytes) = match short(displacement, unit) {
            Some(0) if base != RBP => (0, &[][..]),
            Some(short) => (0x40, &short.to_le_bytes()[..]),
            None => (0x80, &displacement.to_le_bytes()[..]),
        };
        if index.is_some() || base == RSP {
            self.put(&[mode | register | RSP, (index.unwrap_or(RSP) & 7) << 3 | base]);
        } else {
            self.put(&[mode | register | base]);
        }
        self.put(bytes);
    }
}

fn short(displacement: i32, unit: usize) -> Option<i8> {
    (displacement / unit as i32).try_into().ok().filter(|_| displacement % unit as i32 == 0)
}
