//! Exact rational numbers of any size.

use std::fmt;
use std::ops::{Add, Mul, Neg};

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A fraction in lowest terms. Nearly all fit two machine words, and those never allocate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Number(Repr);

/// `Big` holds only what `Small` cannot, so equal numbers have equal representations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    /// The numerator is never `i64::MIN`, and the denominator is positive.
    Small(i64, i64),
    Big(Box<RBig>),
}

pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl Number {
    pub const ZERO: Self = Self(Repr::Small(0, 1));
    pub const ONE: Self = Self(Repr::Small(1, 1));

    /// From a reduced fraction with a positive denominator.
    fn reduced(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Repr::Small(n, d)),
            _ => Self(Repr::Big(Box::new(RBig::from_parts(numerator.into(), denominator.unsigned_abs().into())))),
        }
    }

    /// Numerator and denominator, if both fit a machine word.
    #[inline]
    pub fn small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(numerator, denominator) => Some((numerator, denominator)),
            Repr::Big(_) => None,
        }
    }

    pub fn to_big(&self) -> RBig {
        match &self.0 {
            Repr::Small(numerator, denominator) => {
                RBig::from_parts(IBig::from(*numerator), UBig::from(denominator.unsigned_abs()))
            }
            Repr::Big(big) => (**big).clone(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1, 1))
    }

    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, denominator) => *denominator == 1,
            Repr::Big(big) => big.denominator().is_one(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(numerator, _) => *numerator < 0,
            Repr::Big(big) => big.sign() == Sign::Negative,
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// `None` for zero.
    pub fn reciprocal(&self) -> Option<Self> {
        match &self.0 {
            Repr::Small(0, _) => None,
            Repr::Small(n, d) => Some(Self(Repr::Small(n.signum() * d, n.abs()))),
            Repr::Big(big) => Some((RBig::ONE / &**big).into()),
        }
    }

    /// The length of the numerator or the denominator, whichever is longer.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(n, d) => (u64::BITS - (n.unsigned_abs() | d.unsigned_abs()).leading_zeros()) as usize,
            Repr::Big(big) => big.numerator().unsigned_abs().bit_len().max(big.denominator().bit_len()),
        }
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::reduced(integer.into(), 1)
    }
}

impl From<RBig> for Number {
    fn from(big: RBig) -> Self {
        match (i64::try_from(big.numerator()), i64::try_from(big.denominator())) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Repr::Small(n, d)),
            _ => Self(Repr::Big(Box::new(big))),
        }
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        match &self.0 {
            Repr::Small(n, d) => Number(Repr::Small(-n, *d)),
            Repr::Big(big) => Number(Repr::Big(Box::new(-&**big))),
        }
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) else {
            return (self.to_big() + other.to_big()).into();
        };
        if b == 1 && d == 1 {
            return Number::reduced(i128::from(a) + i128::from(c), 1);
        }
        let shared = gcd(b as u64, d as u64) as i64;
        let numerator = i128::from(a) * i128::from(d / shared) + i128::from(c) * i128::from(b / shared);
        let common = gcd((numerator.unsigned_abs() % shared as u128) as u64, shared as u64) as i64;
        Number::reduced(numerator / i128::from(common), i128::from(b / shared) * i128::from(d / common))
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: Self) -> Number {
        let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) else {
            return (self.to_big() * other.to_big()).into();
        };
        if b == 1 && d == 1 {
            return Number::reduced(i128::from(a) * i128::from(c), 1);
        }
        let (ad, cb) = (gcd(a.unsigned_abs(), d as u64) as i64, gcd(c.unsigned_abs(), b as u64) as i64);
        Number::reduced(i128::from(a / ad) * i128::from(c / cb), i128::from(b / cb) * i128::from(d / ad))
    }
}

/// `n` or `n/d`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(numerator, 1) => write!(f, "{numerator}"),
            Repr::Small(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Repr::Big(big) => write!(f, "{big}"),
        }
    }
}
