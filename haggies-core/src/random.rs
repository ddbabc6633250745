//! Hashes and random numbers that are the same on every platform.

use crate::number::Number;

/// A good hash of one word.
#[inline(always)]
pub(crate) fn mix(word: u64) -> u64 {
    let product = (word as u128).wrapping_mul((word ^ 0x8bb8_4b93_962e_acc9) as u128);
    (product >> 64) as u64 ^ product as u64
}

/// A hash of two words, also where they are small.
#[inline(always)]
pub(crate) fn combine(a: u64, b: u64) -> u64 {
    mix(mix(a.wrapping_mul(STEP).wrapping_add(STEP)).wrapping_add(b.wrapping_mul(STEP)))
}

/// A hash of a number's absolute value.
pub(crate) fn number_hash(number: &Number) -> u64 {
    let Some((numerator, denominator)) = number.small() else {
        return number.abs().to_string().bytes().fold(0, |hash, digit| combine(hash, digit.into()));
    };
    combine(numerator.unsigned_abs(), denominator.unsigned_abs())
}

const STEP: u64 = 0x2d35_8dcc_aa6c_78a5;

pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(combine(seed, 1))
    }

    #[inline(always)]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(STEP);
        mix(self.0)
    }

    #[inline(always)]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.word() >> 32) * bound as u64) >> 32) as usize
    }

    #[inline(always)]
    pub fn coin(&mut self) -> bool {
        self.word() & 1 == 1
    }

    /// True in `percent` cases of 100.
    #[inline(always)]
    pub fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
