//! Real numbers of any precision, each with a bound on its error.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, DivRem, Sign, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Fault;
use crate::number::Number;

/// The bits that a radius keeps. Those of the middle below it would say nothing.
const RADIUS_BITS: usize = 30;
/// Stands for the magnitude of 0.
const NO_MAGNITUDE: i64 = i64::MIN / 4;

/// The interval (middle ± radius) × 2^exponent, which holds the true value.
#[derive(Clone, Debug)]
pub(super) struct Real {
    middle: IBig,
    radius: UBig,
    exponent: i64,
    /// The bits that the results of operations keep.
    bits: usize,
}

fn length(integer: &IBig) -> usize {
    // That of the two's complement, which is one less for a negative power of two.
    let length = integer.bit_len();
    length + usize::from(integer.sign() == Sign::Negative && integer.trailing_zeros() == Some(length))
}

impl Real {
    pub fn integer(integer: impl Into<IBig>, bits: usize) -> Self {
        Self { middle: integer.into(), radius: UBig::ZERO, exponent: 0, bits }.trimmed()
    }

    pub fn of(number: &Number, bits: usize) -> Self {
        let (numerator, denominator) = number.to_big().into_parts();
        Self::integer(numerator, bits).quotient(&Self::integer(denominator, bits))
    }

    /// An integer with the precision of `self`.
    pub fn like(&self, integer: i64) -> Self {
        Self::integer(integer, self.bits)
    }

    pub fn with_bits(self, bits: usize) -> Self {
        Self { bits, ..self }.trimmed()
    }

    fn trimmed(self) -> Self {
        let excess = length(&self.middle).saturating_sub(self.bits);
        let excess = excess.max(self.radius.bit_len().saturating_sub(RADIUS_BITS));
        if excess == 0 { self } else { self.with_exponent(self.exponent + excess as i64) }
    }

    fn with_exponent(&self, exponent: i64) -> Self {
        let shift = self.exponent.abs_diff(exponent) as usize;
        let (middle, radius) = if exponent <= self.exponent {
            (&self.middle << shift, &self.radius << shift)
        } else {
            let drops_bits = self.middle.trailing_zeros().is_some_and(|zeros| zeros < shift);
            (&self.middle >> shift, (&self.radius >> shift) + (u8::from(drops_bits) + u8::from(!self.is_exact())))
        };
        Self { middle, radius, exponent, bits: self.bits }
    }

    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether it is known to be 0.
    pub fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.is_exact()
    }

    pub fn sign(&self) -> Result<Ordering, Fault> {
        if self.is_exact() || (&self.middle).unsigned_abs() > self.radius {
            Ok(self.middle.cmp(&IBig::ZERO))
        } else {
            Err(Fault::Unsure)
        }
    }

    /// Whether its middle is, which is enough to choose between two formulas that both hold.
    pub fn seems_negative(&self) -> bool {
        self.middle.sign() == Sign::Negative
    }

    /// Its absolute value is below 2 to this power, up to the radius.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() {
            NO_MAGNITUDE
        } else {
            self.exponent + length(&self.middle).max(self.radius.bit_len()) as i64
        }
    }

    /// Whether so many leading bits are known.
    pub fn has_bits(&self, count: usize) -> bool {
        self.is_exact() || length(&self.middle) > self.radius.bit_len() + count
    }

    /// Times 2^`power`.
    pub fn shifted(&self, power: i64) -> Self {
        Self { exponent: self.exponent + power, ..self.clone() }
    }

    pub fn abs(&self) -> Self {
        if self.seems_negative() { -self } else { self.clone() }
    }

    /// With a further error of up to 2^`magnitude`.
    pub fn widened(&self, magnitude: i64) -> Self {
        if magnitude <= NO_MAGNITUDE / 2 {
            return self.clone();
        }
        self + &Self { middle: IBig::ZERO, radius: UBig::ONE, exponent: magnitude, bits: self.bits }
    }

    /// The integer nearest to its middle, whose magnitude the caller has bounded.
    pub fn nearest(&self) -> IBig {
        if self.exponent >= 0 {
            return &self.middle << self.exponent as usize;
        }
        ((&self.middle >> (-self.exponent - 1) as usize) + IBig::ONE) >> 1
    }

    pub fn floor(&self) -> Result<Self, Fault> {
        if self.is_exact() && self.exponent >= 0 {
            return Ok(self.clone());
        }
        let shift = usize::try_from(-self.exponent).map_err(|_| Fault::Unsure)?;
        let [low, high] = [&self.middle - &self.radius, &self.middle + &self.radius].map(|end| end >> shift);
        if low == high { Ok(Self::integer(low, self.bits)) } else { Err(Fault::Unsure) }
    }

    /// Its value, if that is known to be a small integer.
    pub fn as_integer(&self) -> Option<i64> {
        let is_whole = self.middle.trailing_zeros().is_none_or(|zeros| self.exponent + zeros as i64 >= 0);
        (self.is_exact() && is_whole && self.magnitude() < 62).then(|| self.rounded(64).nearest().try_into().ok())?
    }

    /// Its middle with at most `count` bits, as an exact number. A tie goes to the even side.
    pub fn rounded(&self, count: usize) -> Self {
        let excess = length(&self.middle).saturating_sub(count);
        let (negative, size) = (self.seems_negative(), (&self.middle).unsigned_abs());
        let is_tie = excess > 0 && size.trailing_zeros() == Some(excess - 1);
        let goes_up = excess > 0 && size.bit(excess - 1) && (!is_tie || size.bit(excess));
        let size = IBig::from((size >> excess) + u8::from(goes_up));
        let exponent = if size.is_zero() { 0 } else { self.exponent + excess as i64 };
        Self { middle: if negative { -size } else { size }, radius: UBig::ZERO, exponent, bits: self.bits }
    }

    /// A short number instead, if the interval is tiny and holds one.
    pub fn snapped(self) -> Self {
        const TINY: usize = 300;
        if self.sign().is_err() {
            return if self.magnitude() < -(TINY as i64) { self.like(0) } else { self };
        }
        let short = self.rounded(TINY / 2);
        if self.has_bits(TINY) && (&self - &short).sign().is_err() { short } else { self }
    }

    /// Its middle, whose magnitude the caller has bounded.
    pub fn to_number(&self) -> Number {
        let shift = if self.middle.is_zero() { 0 } else { self.exponent.unsigned_abs() as usize };
        let (above, below) = if self.exponent < 0 { (0, shift) } else { (shift, 0) };
        RBig::from_parts(&self.middle << above, UBig::ONE << below).into()
    }

    /// The divisor's interval must not hold 0.
    fn quotient(&self, divisor: &Self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        let bits = self.bits.max(divisor.bits);
        let shift = (bits + length(&divisor.middle) + 1).saturating_sub(length(&self.middle));
        let (middle, remainder) = (&self.middle << shift).div_rem(&divisor.middle);
        let mut radius = UBig::from(u8::from(!remainder.is_zero()));
        if !(self.is_exact() && divisor.is_exact()) {
            let spread = (&self.radius << shift) + ((&middle).unsigned_abs() + 1_u8) * &divisor.radius;
            radius += spread / ((&divisor.middle).unsigned_abs() - &divisor.radius) + 1_u8;
        }
        Self { middle, radius, exponent: self.exponent - divisor.exponent - shift as i64, bits }.trimmed()
    }

    pub fn over(&self, divisor: &Self) -> Result<Self, Fault> {
        match divisor.sign()? {
            Ordering::Equal if self.sign()?.is_eq() => Err(Fault::Undefined),
            Ordering::Equal => Err(Fault::Infinite { is_negative: self.seems_negative() }),
            _ => Ok(self.quotient(divisor)),
        }
    }

    /// `divisor` is not 0.
    pub fn over_integer(&self, divisor: i64) -> Self {
        self.quotient(&self.like(divisor))
    }

    pub fn reciprocal(&self) -> Result<Self, Fault> {
        self.like(1).over(self)
    }

    pub fn square(&self) -> Self {
        self * self
    }

    pub fn sqrt(&self) -> Result<Self, Fault> {
        match self.sign()? {
            Ordering::Less => return Err(Fault::Undefined),
            Ordering::Equal => return Ok(self.clone()),
            Ordering::Greater => {}
        }
        let wide = self.with_exponent((self.exponent - (2 * self.bits + 2 - length(&self.middle)) as i64) & !1);
        let (root, remainder) = wide.middle.unsigned_abs().sqrt_rem();
        let radius = wide.radius / &root + (u8::from(!remainder.is_zero()) + u8::from(!self.is_exact()));
        Ok(Self { middle: root.into(), radius, exponent: wide.exponent / 2, bits: self.bits }.trimmed())
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        Real { middle: -&self.middle, radius: self.radius.clone(), ..*self }
    }
}

impl Add for &Real {
    type Output = Real;

    fn add(self, other: Self) -> Real {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        let bits = self.bits.max(other.bits);
        let lowest = self.magnitude().max(other.magnitude()) - bits as i64 - 2;
        let exponent = self.exponent.min(other.exponent).max(lowest);
        let (left, right) = (self.with_exponent(exponent), other.with_exponent(exponent));
        Real { middle: left.middle + right.middle, radius: left.radius + right.radius, exponent, bits }.trimmed()
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: Self) -> Real {
        self + &-other
    }
}

impl Mul for &Real {
    type Output = Real;

    fn mul(self, other: Self) -> Real {
        if self.is_zero() || other.is_zero() {
            return self.like(0);
        }
        let spread = |left: &Real, right: &Real| match left.is_exact() {
            true => UBig::ZERO,
            false => &left.radius * ((&right.middle).unsigned_abs() + &right.radius),
        };
        let (radius, bits) = (spread(self, other) + spread(other, self), self.bits.max(other.bits));
        Real { middle: &self.middle * &other.middle, radius, exponent: self.exponent + other.exponent, bits }.trimmed()
    }
}

/// The same operator for values, and with an integer on the right.
macro_rules! by_value {
    (@owned $name:ident $method:ident $right:ty) => {
        impl $name<$right> for Real {
            type Output = Real;
            fn $method(self, other: $right) -> Real {
                (&self).$method(other)
            }
        }
    };
    ($($name:ident $method:ident),*) => {$(
        impl $name<Real> for &Real {
            type Output = Real;
            fn $method(self, other: Real) -> Real {
                self.$method(&other)
            }
        }

        impl $name<i64> for &Real {
            type Output = Real;
            fn $method(self, other: i64) -> Real {
                self.$method(&self.like(other))
            }
        }

        by_value!(@owned $name $method Real);
        by_value!(@owned $name $method &Real);
        by_value!(@owned $name $method i64);
    )*};
}
by_value!(Add add, Sub sub, Mul mul);

impl Neg for Real {
    type Output = Real;

    fn neg(self) -> Real {
        -&self
    }
}
