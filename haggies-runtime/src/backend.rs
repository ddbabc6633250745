//! What this processor can run.

use std::fmt;

use crate::InstructionSet;

/// How a function is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Step by step, on any processor.
    Interpreter,
    /// As machine code.
    Native(InstructionSet),
}

impl Backend {
    /// Those that this processor has, from the interpreter to the fastest.
    pub fn available() -> Vec<Self> {
        [Self::Interpreter].into_iter().chain(instruction_sets().into_iter().map(Self::Native)).collect()
    }
}

#[cfg(target_arch = "x86_64")]
fn instruction_sets() -> Vec<InstructionSet> {
    use std::arch::is_x86_feature_detected as has;
    let avx2 = has!("avx2") && has!("fma");
    let avx512 = avx2 && has!("avx512f") && has!("avx512vl") && has!("avx512dq");
    let sets = [(InstructionSet::Sse2, true), (InstructionSet::Avx2, avx2), (InstructionSet::Avx512, avx512)];
    sets.into_iter()
        .filter_map(|(set, is_there)| (is_there && cfg!(target_pointer_width = "64")).then_some(set))
        .collect()
}

#[cfg(not(target_arch = "x86_64"))]
fn instruction_sets() -> Vec<InstructionSet> {
    let is_aarch64 = cfg!(all(target_arch = "aarch64", target_endian = "little", target_pointer_width = "64"));
    Vec::from_iter(is_aarch64.then_some(InstructionSet::Neon))
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interpreter => f.write_str("interpreter"),
            Self::Native(set) => f.write_str(&format!("{set:?}").to_lowercase()),
        }
    }
}
