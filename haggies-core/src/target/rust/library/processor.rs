//! What the processor can do, asked without `std`.

use super::*;

/// 0 for a plain x86-64, 1 with fused multiply-add, 2 with AVX2 as well, and 3 with AVX-512 F, DQ and VL.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
#[allow(unsafe_code, unused_unsafe)]
#[inline]
pub(crate) fn _instruction_level() -> u8 {
    use ::core::arch::x86_64::{__cpuid_count, _xgetbv};
    use ::core::sync::atomic::{AtomicU8, Ordering};

    #[cold]
    fn ask() -> u8 {
        let has = |bits: u32, wanted: u32| bits & wanted == wanted;
        // SAFETY: every x86-64 has `cpuid`.
        let leaf = |number| unsafe { __cpuid_count(number, 0) };
        // FMA, XSAVE in use by the system, and AVX.
        if !has(leaf(1).ecx, 1 << 12 | 1 << 27 | 1 << 28) {
            return 0;
        }
        // SAFETY: the system uses XSAVE. The bits tell which registers it saves.
        let saved = unsafe { _xgetbv(0) } as u32;
        let extended = if leaf(0).eax >= 7 { leaf(7).ebx } else { 0 };
        let steps =
            [has(saved, 0x06), has(extended, 1 << 5), has(saved, 0xE0) && has(extended, 1 << 16 | 1 << 17 | 1 << 31)];
        steps.iter().take_while(|&&step| step).count() as u8
    }

    static KNOWN: AtomicU8 = AtomicU8::new(u8::MAX);
    let mut level = KNOWN.load(Ordering::Relaxed);
    if level == u8::MAX {
        level = ask();
        KNOWN.store(level, Ordering::Relaxed);
    }
    level
}

#[inline(always)]
fn fma(a: Real, b: Real, c: Real) -> Real {
    a.mul_add(b, c)
}

/// Runs `part` with the processor's fused instructions, even if the crate is not built for them.
#[allow(unsafe_code)]
fn _fused(part: impl FnOnce()) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(target_feature = "fma", miri))))]
    if _instruction_level() > 0 {
        #[target_feature(enable = "fma")]
        fn enabled(part: impl FnOnce()) {
            part()
        }
        // SAFETY: the processor has the feature.
        return unsafe { enabled(part) };
    }
    part()
}
