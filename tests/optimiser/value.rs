//! A value as the tests follow it: exactly modulo a prime, and in floating point with a bound on its error.

use std::hash::{DefaultHasher, Hash, Hasher};

const PRIME: u128 = 1_000_000_000_000_000_003;

#[derive(Clone, Copy)]
pub struct Value {
    pub residue: u128,
    pub float: f64,
    /// What it would be if all signs were positive. A divisor counts by its value.
    pub magnitude: f64,
    /// The most that rounding can have changed it, in rounding units and to first order.
    pub error: f64,
}

fn power(base: u128, exponent: u128) -> u128 {
    (0..u128::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |result, bit| result * result % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

impl Value {
    /// An input or the result of a call, whose residue follows from `key`.
    pub fn drawn(key: impl Hash, float: f64) -> Self {
        let mut hasher = DefaultHasher::new();
        key.hash(&mut hasher);
        Self { residue: u128::from(hasher.finish()) % PRIME, float, magnitude: float.abs(), error: 0.0 }
    }

    pub fn integer(digits: &str) -> Self {
        let residue = digits.bytes().fold(0, |value, digit| (10 * value + u128::from(digit - b'0')) % PRIME);
        Self { residue, ..Self::drawn(0, digits.parse().unwrap()) }
    }

    pub fn negated(self) -> Self {
        Self { residue: (PRIME - self.residue) % PRIME, float: -self.float, ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        let (float, magnitude) = (self.float + other.float, self.magnitude + other.magnitude);
        let error = self.error + other.error + float.abs();
        Self { residue: (self.residue + other.residue) % PRIME, float, magnitude, error }
    }

    pub fn times(self, other: Self) -> Self {
        let (float, magnitude) = (self.float * other.float, self.magnitude * other.magnitude);
        let error = self.error * other.float.abs() + other.error * self.float.abs() + float.abs();
        Self { residue: self.residue * other.residue % PRIME, float, magnitude, error }
    }

    pub fn over(self, other: Self) -> Self {
        let (float, square) = (1.0 / other.float, other.float * other.float);
        let (magnitude, error) = (other.magnitude / square, other.error / square);
        self.times(Self { residue: power(other.residue, PRIME - 2), float, magnitude, error })
    }
}
