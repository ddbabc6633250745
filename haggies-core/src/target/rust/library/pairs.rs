//! Vectors of complex numbers, with the formulas of `num_complex`.

use super::*;

/// The real parts, and the imaginary parts.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pairs<R>(Reals<R>, Reals<R>);

impl<R: Register> Vector<R> for Pairs<R> {
    type Scalar = Complex;

    #[inline(always)]
    fn at(&self, lane: usize) -> Complex {
        Complex { re: self.0.at(lane), im: self.1.at(lane) }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, value: Complex) {
        self.0.set(lane, value.re);
        self.1.set(lane, value.im);
    }

    #[inline(always)]
    unsafe fn read(from: *const Complex) -> Self {
        each::<R, _>(|lane| unsafe { *from.add(lane) })
    }

    #[inline(always)]
    unsafe fn write(self, to: *mut Complex) {
        let (Reals(re), Reals(im)) = (self.0, self.1);
        unsafe { to.cast::<[R; 2]>().write_unaligned([R::zip_low(re, im), R::zip_high(re, im)]) }
    }

    #[inline(always)]
    fn choose(condition: R, yes: Self, no: Self) -> Self {
        Self(Reals::choose(condition, yes.0, no.0), Reals::choose(condition, yes.1, no.1))
    }
}

impl<R: Register> Operand<R> for Complex {
    type Vector = Pairs<R>;

    #[inline(always)]
    fn splat(self) -> Pairs<R> {
        Pairs(Reals(R::splat(self.re)), Reals(R::splat(self.im)))
    }
}

impl<R: Register> Operand<R> for Pairs<R> {
    type Vector = Self;

    #[inline(always)]
    fn splat(self) -> Self {
        self
    }
}

operator!(Add::add(a: Pairs | Complex, b: Pairs | Complex) -> Pairs = Pairs(a.0 + b.0, a.1 + b.1));
operator!(Sub::sub(a: Pairs | Complex, b: Pairs | Complex) -> Pairs = Pairs(a.0 - b.0, a.1 - b.1));
operator!(Mul::mul(a: Reals | Real, b: Pairs | Complex) -> Pairs = Pairs(a * b.0, a * b.1));
operator!(Div::div(a: Pairs | Complex, b: Reals | Real) -> Pairs = Pairs(a.0 / b, a.1 / b));
operator!(
    Mul::mul(a: Pairs | Complex, b: Pairs | Complex) -> Pairs = Pairs(a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0)
);

impl<R: Register> ::core::ops::Neg for Pairs<R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

/// A real number or vector, which can be made complex.
pub trait Widen {
    type Wide;

    fn widen(self) -> Self::Wide;
}

impl Widen for Real {
    type Wide = Complex;

    #[inline(always)]
    fn widen(self) -> Complex {
        Complex { re: self, im: 0.0 }
    }
}

impl<R: Register> Widen for Reals<R> {
    type Wide = Pairs<R>;

    #[inline(always)]
    fn widen(self) -> Pairs<R> {
        Pairs(self, Reals(R::splat(0.0)))
    }
}

#[inline(always)]
pub fn complex<W: Widen>(re: W) -> W::Wide {
    re.widen()
}
