//! Vectors of real numbers, with the operators of numbers.

use super::*;

/// A real or complex number in each lane.
pub trait Vector<R: Register>: Copy {
    type Scalar: Copy;

    fn at(&self, lane: usize) -> Self::Scalar;

    fn set(&mut self, lane: usize, value: Self::Scalar);

    /// # Safety
    ///
    /// There is a number for each lane at `from`.
    unsafe fn read(from: *const Self::Scalar) -> Self;

    /// # Safety
    ///
    /// There is room for a number from each lane at `to`.
    unsafe fn write(self, to: *mut Self::Scalar);

    /// `yes` in the lanes where `condition` is not 0.
    fn choose(condition: R, yes: Self, no: Self) -> Self;
}

/// A vector, or a number that stands for all lanes.
pub trait Operand<R: Register> {
    type Vector: Vector<R>;

    fn splat(self) -> Self::Vector;
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Reals<R>(pub R);

impl<R: Register> Vector<R> for Reals<R> {
    type Scalar = Real;

    #[inline(always)]
    fn at(&self, lane: usize) -> Real {
        // SAFETY: a register is an array of reals.
        unsafe { *(&raw const self.0).cast::<Real>().add(lane % R::LANES) }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, value: Real) {
        // SAFETY: likewise.
        unsafe { *(&raw mut self.0).cast::<Real>().add(lane % R::LANES) = value }
    }

    #[inline(always)]
    unsafe fn read(from: *const Real) -> Self {
        Self(unsafe { from.cast::<R>().read_unaligned() })
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut Real) {
        unsafe { to.cast::<R>().write_unaligned(self.0) }
    }

    #[inline(always)]
    fn choose(condition: R, yes: Self, no: Self) -> Self {
        Self(R::if_equal(condition, R::splat(0.0), no.0, yes.0))
    }
}

impl<R: Register> Operand<R> for Real {
    type Vector = Reals<R>;

    #[inline(always)]
    fn splat(self) -> Reals<R> {
        Reals(R::splat(self))
    }
}

impl<R: Register> Operand<R> for Reals<R> {
    type Vector = Self;

    #[inline(always)]
    fn splat(self) -> Self {
        self
    }
}

/// An operator between two vectors, and between a vector and the number on either side.
macro_rules! operator {
    ($name:ident::$method:ident($a:ident: $A:ident | $a_number:ty, $b:ident: $B:ident | $b_number:ty) -> $C:ident = $body:expr) => {
        impl<R: Register> ::core::ops::$name<$B<R>> for $A<R> {
            type Output = $C<R>;
            #[inline(always)]
            fn $method(self, $b: $B<R>) -> $C<R> {
                let $a = self;
                $body
            }
        }
        impl<R: Register> ::core::ops::$name<$b_number> for $A<R> {
            type Output = $C<R>;
            #[inline(always)]
            fn $method(self, number: $b_number) -> $C<R> {
                let ($a, $b) = (self, Operand::<R>::splat(number));
                $body
            }
        }
        impl<R: Register> ::core::ops::$name<$B<R>> for $a_number {
            type Output = $C<R>;
            #[inline(always)]
            fn $method(self, $b: $B<R>) -> $C<R> {
                let $a = Operand::<R>::splat(self);
                $body
            }
        }
    };
}

operator!(Add::add(a: Reals | Real, b: Reals | Real) -> Reals = Reals(R::add(a.0, b.0)));
operator!(Sub::sub(a: Reals | Real, b: Reals | Real) -> Reals = Reals(R::sub(a.0, b.0)));
operator!(Mul::mul(a: Reals | Real, b: Reals | Real) -> Reals = Reals(R::mul(a.0, b.0)));
operator!(Div::div(a: Reals | Real, b: Reals | Real) -> Reals = Reals(R::div(a.0, b.0)));

impl<R: Register> ::core::ops::Neg for Reals<R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self * -1.0
    }
}

/// A real vector or number.
pub trait Argument<R: Register>: Operand<R, Vector = Reals<R>> + Sized {
    #[inline(always)]
    fn register(self) -> R {
        self.splat().0
    }
}

impl<R: Register, A: Operand<R, Vector = Reals<R>>> Argument<R> for A {}

/// The functions that give each lane the bits of a single call.
pub struct Exact<R>(R);

impl<R: Register> Exact<R> {
    #[inline(always)]
    pub fn abs(x: impl Argument<R>) -> Reals<R> {
        Reals(R::abs(x.register()))
    }

    #[inline(always)]
    pub fn sqrt(x: impl Argument<R>) -> Reals<R> {
        Reals(R::sqrt(x.register()))
    }

    #[inline(always)]
    pub fn fma(a: impl Argument<R>, b: impl Argument<R>, c: impl Argument<R>) -> Reals<R> {
        Reals(R::mul_add(a.register(), b.register(), c.register()))
    }

    #[inline(always)]
    pub fn less(a: impl Argument<R>, b: impl Argument<R>) -> Reals<R> {
        Reals(R::if_less(a.register(), b.register(), R::splat(1.0), R::splat(0.0)))
    }

    #[inline(always)]
    pub fn less_equal(a: impl Argument<R>, b: impl Argument<R>) -> Reals<R> {
        Reals(R::if_less_equal(a.register(), b.register(), R::splat(1.0), R::splat(0.0)))
    }

    #[inline(always)]
    pub fn equal(a: impl Argument<R>, b: impl Argument<R>) -> Reals<R> {
        Reals(R::if_equal(a.register(), b.register(), R::splat(1.0), R::splat(0.0)))
    }

    #[inline(always)]
    pub fn not_equal(a: impl Argument<R>, b: impl Argument<R>) -> Reals<R> {
        Reals(R::if_equal(a.register(), b.register(), R::splat(0.0), R::splat(1.0)))
    }

    #[inline(always)]
    pub fn select<V: Vector<R>>(
        condition: impl Argument<R>,
        yes: impl Operand<R, Vector = V>,
        no: impl Operand<R, Vector = V>,
    ) -> V {
        V::choose(condition.register(), yes.splat(), no.splat())
    }
}

/// The vector that has `value(lane)` in each lane.
#[inline(always)]
pub fn each<R: Register, S: Operand<R, Vector: Vector<R, Scalar = S>>>(value: impl Fn(usize) -> S) -> S::Vector {
    // SAFETY: zeros are numbers.
    let mut vector: S::Vector = unsafe { ::core::mem::zeroed() };
    for lane in 0..R::LANES {
        vector.set(lane, value(lane));
    }
    vector
}
