//! Tells when two nodes have the same value, and which of them cancels less.

use dashu_base::UnsignedAbs;

use super::graph::{Graph, Id, Op};
use crate::number::Number;
use crate::random::combine;
use crate::types::power;

const PRIME: u64 = 3_133_965_575_612_453_627;

/// Magnitudes that differ only by rounding are equal.
const TOLERANCE: f64 = 1.0 + 1e-9;

/// A node's value at one point.
#[derive(Clone, Copy)]
pub(super) struct Fingerprint {
    /// Modulo [`PRIME`].
    residue: u64,
    /// With every term positive. A reciprocal counts double, so that `x*y/y` is worse than `x`.
    magnitude: f64,
}

impl Fingerprint {
    fn opaque(seed: u64) -> Self {
        let hash = combine(seed, 3);
        Self { residue: 2 + hash % (PRIME - 3), magnitude: 0.5 + (hash >> 44) as f64 / f64::from(1 << 20) }
    }

    fn of(number: &Number) -> Self {
        let (over, under, magnitude) = match number.small() {
            Some((over, under)) => {
                (over.unsigned_abs() % PRIME, under as u64 % PRIME, over.abs() as f64 / under as f64)
            }
            None => {
                let (over, under) = number.to_big().into_parts();
                (over.unsigned_abs() % PRIME, under % PRIME, 1.0)
            }
        };
        let positive = Self { residue: if under == 1 { over } else { times(over, inverse(under)) }, magnitude };
        if number.is_negative() { positive.negated() } else { positive }
    }

    fn negated(self) -> Self {
        Self { residue: (PRIME - self.residue) % PRIME, ..self }
    }

    fn times(self, other: Self) -> Self {
        Self { residue: times(self.residue, other.residue), magnitude: self.magnitude * other.magnitude }
    }

    pub fn is_zero(self) -> bool {
        self.residue == 0
    }

    /// The value, if it is 1 or -1.
    pub fn unit(self) -> Option<i64> {
        (self.unsigned() == 1).then_some(if self.residue == 1 { 1 } else { -1 })
    }

    /// The same for a value and its negative.
    pub fn unsigned(self) -> u64 {
        self.residue.min(PRIME - self.residue)
    }

    /// True for exactly one of a value and its negative.
    pub fn is_upper(self) -> bool {
        self.residue > PRIME / 2
    }

    pub fn equals(self, other: Self) -> bool {
        self.residue == other.residue
    }

    pub fn is_as_good_as(self, other: Self) -> bool {
        self.magnitude <= other.magnitude * TOLERANCE
    }
}

#[inline]
fn times(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

/// By Euclid's algorithm. That of 0 is 0.
fn inverse(residue: u64) -> u64 {
    let (mut remainders, mut factors) = ((PRIME as i64, residue as i64), (0_i64, 1_i64));
    while remainders.1 != 0 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        factors = (factors.1, factors.0 - quotient * factors.1);
    }
    factors.0.rem_euclid(PRIME as i64) as u64
}

impl Graph<'_> {
    /// For the node that would come next.
    pub fn fingerprint(&self, op: &Op) -> Fingerprint {
        let of = |id: Id| self[id].fingerprint;
        match *op {
            Op::Number(ref number) => Fingerprint::of(number),
            Op::Negate(a) => of(a).negated(),
            Op::Add([a, b]) => Fingerprint {
                residue: (of(a).residue + of(b).residue) % PRIME,
                magnitude: of(a).magnitude + of(b).magnitude,
            },
            Op::Multiply([a, b]) => of(a).times(of(b)),
            Op::Raise(a, exponent @ 1..) => power(of(a), exponent as u32, Fingerprint::times),
            Op::Raise(a, exponent @ ..=-1) if !of(a).is_zero() => {
                let reciprocal = Fingerprint { residue: inverse(of(a).residue), magnitude: 2.0 / of(a).magnitude };
                power(reciprocal, exponent.unsigned_abs().into(), Fingerprint::times)
            }
            _ => Fingerprint::opaque(self.nodes.len() as u64),
        }
    }
}
