//! What is needed of an instruction set, and the choice of one.

use super::*;

/// A vector register of real numbers. Its functions run only under [`run`], which has asked the processor.
pub trait Register: Copy {
    const LANES: usize = size_of::<Self>() / size_of::<Real>();

    /// Runs `work` as a function of its own, for which the instructions are enabled.
    fn apart<S>(state: &mut S, work: impl FnOnce(&mut S));

    #[inline(always)]
    fn here<S>(state: &mut S, work: impl FnOnce(&mut S)) {
        work(state);
    }

    fn splat(value: Real) -> Self;
    fn add(a: Self, b: Self) -> Self;
    fn sub(a: Self, b: Self) -> Self;
    fn mul(a: Self, b: Self) -> Self;
    fn div(a: Self, b: Self) -> Self;
    fn mul_add(a: Self, b: Self, c: Self) -> Self;
    fn sqrt(a: Self) -> Self;
    fn abs(a: Self) -> Self;
    /// `yes` in the lanes where `a` is less than `b`, and `no` in the others.
    fn if_less(a: Self, b: Self, yes: Self, no: Self) -> Self;
    fn if_less_equal(a: Self, b: Self, yes: Self, no: Self) -> Self;
    fn if_equal(a: Self, b: Self, yes: Self, no: Self) -> Self;
    /// The lanes of the lower halves of `a` and `b` in turn.
    fn zip_low(a: Self, b: Self) -> Self;
    fn zip_high(a: Self, b: Self) -> Self;
}

macro_rules! register {
    ($register:ty, $features:literal, $splat:path, $($name:ident($($argument:ident),*) = $body:expr;)*) => {
        impl Register for $register {
            #[inline(always)]
            fn apart<S>(state: &mut S, work: impl FnOnce(&mut S)) {
                #[target_feature(enable = $features)]
                #[inline(never)]
                fn enabled<S>(state: &mut S, work: impl FnOnce(&mut S)) {
                    work(state)
                }
                unsafe { enabled(state, work) }
            }

            #[inline(always)]
            fn splat(value: Real) -> Self {
                unsafe { $splat(value) }
            }
            $(
            #[inline(always)]
            fn $name($($argument: Self),*) -> Self {
                unsafe { $body }
            }
            )*
        }
    };
}

/// Some points to evaluate.
///
/// # Safety
///
/// All bytes of a state may be 0.
pub unsafe trait Work {
    type State<R: Register>;

    fn count(&self) -> usize;

    /// Evaluates one point for each lane.
    ///
    /// # Safety
    ///
    /// There are that many from `first` on, and the first step with a state has 0 for it.
    unsafe fn step<R: Register>(&mut self, state: &mut Self::State<R>, first: usize);
}

/// Does `work` with the widest registers that it fills, and gives the points that it has done: all or none.
#[inline]
pub fn run(work: impl Work) -> usize {
    #[cfg(target_arch = "x86_64")]
    match _instruction_level() {
        3 if work.count() >= Avx512::LANES => run_with::<Avx512, _>(work),
        2.. => run_with::<Avx2, _>(work),
        _ => 0,
    }
    #[cfg(target_arch = "aarch64")]
    run_with::<Neon, _>(work)
}

/// The last vector may overlap the one before, so that a point has the same value wherever it lies.
fn run_with<R: Register, W: Work>(mut work: W) -> usize {
    let (count, mut done) = (work.count(), 0);
    let Some(last) = count.checked_sub(R::LANES) else { return 0 };
    let with_state = |state: &mut W::State<R>| {
        R::apart(
            state,
            #[inline(always)]
            |state| {
                for vector in 0..count.div_ceil(R::LANES) {
                    // SAFETY: a whole vector of points starts at `last`, or before.
                    unsafe { work.step(state, last.min(vector * R::LANES)) };
                }
            },
        );
        done = count;
    };
    // SAFETY: `Work` allows it.
    unsafe { with_zeros(with_state) };
    done
}
