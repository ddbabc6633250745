//! Exact arithmetic modulo a prime that haggies does not use.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};

const PRIME: u128 = (1 << 63) - 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Exact(u128);

impl Exact {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn digits(digits: &str) -> Self {
        Self(digits.bytes().fold(0, |value, digit| (10 * value + u128::from(digit - b'0')) % PRIME))
    }

    /// A value of which nothing is known but that it depends on `key` alone.
    pub fn arbitrary(key: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        key.hash(&mut hasher);
        Self(u128::from(hasher.finish()) % PRIME)
    }

    pub fn power(self, exponent: u128) -> Self {
        let step = |value: Self, bit: u32| if exponent >> bit & 1 == 1 { value * value * self } else { value * value };
        (0..64).rev().fold(Self::ONE, step)
    }
}

impl Add for Exact {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }
}

impl Neg for Exact {
    type Output = Self;
    fn neg(self) -> Self {
        Self((PRIME - self.0) % PRIME)
    }
}

impl Sub for Exact {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Exact {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 % PRIME)
    }
}

impl Div for Exact {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        assert_ne!(other, Self::ZERO, "division by zero");
        self * other.power(PRIME - 2)
    }
}
