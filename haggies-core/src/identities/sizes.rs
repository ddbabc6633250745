//! The magnitude of a value at a few points: what it would be if nothing in it cancelled.

use crate::number::Number;
use crate::random::Random;

/// How many powers of 2 lie between the variables' sizes at each point. Where they are alike, no term is too small to
/// show in a sum; where they differ, each point shows other terms.
const SPREADS: [u64; 4] = [2, 6, 12, 18];
/// Each point comes with its reciprocal, so that any ratio of two products is large at one of them.
const POINTS: usize = 2 * SPREADS.len();
/// Rounding makes two forms of one magnitude differ by less than this factor.
const SLACK: f64 = 1.0 + 1e-12;

#[derive(Clone, Copy)]
pub(crate) struct Sizes([f64; POINTS]);

/// Roughly the absolute value.
pub(super) fn of_number(number: &Number) -> f64 {
    match number.small() {
        Some((above, below)) => above.abs() as f64 / below as f64,
        None => number.to_big().to_f64_fast().abs(),
    }
}

/// Whether it is well within the range of single precision.
pub(super) fn is_moderate(number: &Number) -> bool {
    (1e-30..1e30).contains(&of_number(number))
}

impl Sizes {
    pub fn constant(size: f64) -> Self {
        Self([size; POINTS])
    }

    pub fn variable(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let drawn = SPREADS.map(|spread| f64::from_bits(((1023 - spread / 2) << 52) + random.word() % (spread << 52)));
        Self(std::array::from_fn(|point| if point % 2 == 0 { drawn[point / 2] } else { 1.0 / drawn[point / 2] }))
    }

    /// Those of a cosine and a sine.
    pub fn on_circle(seed: u64) -> [Self; 2] {
        let tangents = Self::variable(seed).0;
        [[1.0; POINTS], tangents].map(|above| Self(above).zip(Self(tangents), |a, t| a / (1.0 + t * t).sqrt()))
    }

    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self(std::array::from_fn(|point| operation(self.0[point], other.0[point])))
    }

    pub fn plus(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    pub fn times(self, other: Self) -> Self {
        self.zip(other, |a, b| a * b)
    }

    pub fn over(self, other: Self) -> Self {
        self.zip(other, |a, b| a / b)
    }

    /// Whether a form with these sizes cancels no more than one with `other`.
    pub fn within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(&own, &other)| own.is_normal() && other.is_normal() && own <= other * SLACK)
    }
}
