//! Arithmetic modulo a prime, for the fingerprints by which equal values are recognised.

use dashu_base::UnsignedAbs;

use crate::number::Number;
use crate::random::Random;

/// Residues are kept in Montgomery form, which suits any prime below 2^62.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub prime: u64,
    /// The inverse of the prime modulo 2^64.
    inverse: u64,
    /// 2^128 modulo the prime.
    radix_squared: u64,
}

impl Field {
    /// A prime of 62 bits that follows from `salt`. With a fixed one, some input would collide on every run: modulo
    /// 2^61 - 1, for one, the coefficients 2^61 and 1 are the same.
    pub fn drawn(salt: u64) -> Self {
        let mut random = Random::new(salt);
        loop {
            let field = Self::new(random.word() >> 3 | 1 << 61 | 1);
            let passes_fermat = |base: u64| {
                let (one, base) = (field.of_integer(1), field.of_integer(base));
                let step = |power: u64, bit: u32| {
                    field.multiply(
                        field.multiply(power, power),
                        if (field.prime - 1) >> bit & 1 == 1 { base } else { one },
                    )
                };
                (0..62).rev().fold(one, step) == one
            };
            if [2, 3, 5, 7].into_iter().all(passes_fermat) {
                return field;
            }
        }
    }

    fn new(prime: u64) -> Self {
        let mut inverse = prime;
        while inverse.wrapping_mul(prime) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(prime)));
        }
        let radix = (1u128 << 64) % prime as u128;
        Self { prime, inverse, radix_squared: (radix * radix % prime as u128) as u64 }
    }

    #[inline(always)]
    pub fn multiply(&self, a: u64, b: u64) -> u64 {
        let product = (a as u128).wrapping_mul(b as u128);
        let multiple = ((product as u64).wrapping_mul(self.inverse) as u128).wrapping_mul(self.prime as u128);
        let (high, excess) = ((product >> 64) as u64, (multiple >> 64) as u64);
        if high < excess { high + self.prime - excess } else { high - excess }
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        if sum >= self.prime { sum - self.prime } else { sum }
    }

    #[inline(always)]
    pub fn negate(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.prime - a }
    }

    /// The same for a value and its negative.
    #[inline(always)]
    pub fn magnitude(&self, a: u64) -> u64 {
        if a > self.prime / 2 { self.prime - a } else { a }
    }

    #[inline]
    pub fn of_integer(&self, integer: u64) -> u64 {
        self.multiply(integer, self.radix_squared)
    }

    /// The residue of the absolute value.
    pub fn of_number(&self, number: &Number) -> u64 {
        if let Some((integer, 1)) = number.small() {
            return self.of_integer(integer.unsigned_abs());
        }
        let big = number.to_big();
        let (numerator, denominator) = (big.numerator().unsigned_abs() % self.prime, big.denominator() % self.prime);
        self.multiply(self.of_integer(numerator), self.invert(self.of_integer(denominator)))
    }

    /// A cosine and a sine.
    pub fn on_circle(&self, seed: u64) -> [u64; 2] {
        let (one, tangent) = (self.of_integer(1), seed % self.prime);
        let square = self.multiply(tangent, tangent);
        let scale = self.invert(self.add(one, square));
        [self.add(one, self.negate(square)), self.add(tangent, tangent)].map(|above| self.multiply(above, scale))
    }

    /// 0 for 0.
    pub fn invert(&self, a: u64) -> u64 {
        let (remainder, factor) = self.euclid(a, 1);
        let positive = if factor < 0 { factor + self.prime as i64 } else { factor };
        if remainder == 0 { 0 } else { self.of_integer(self.of_integer(positive as u64)) }
    }

    /// Replaces each value by its inverse, at the price of one inversion.
    pub fn invert_all(&self, values: &mut [u64]) {
        let mut products = Vec::with_capacity(values.len());
        let mut product = self.of_integer(1);
        for &value in values.iter().filter(|&&value| value != 0) {
            products.push(product);
            product = self.multiply(product, value);
        }
        let mut inverse = self.invert(product);
        for (value, before) in values.iter_mut().filter(|value| **value != 0).rev().zip(products.into_iter().rev()) {
            (*value, inverse) = (self.multiply(inverse, before), self.multiply(inverse, *value));
        }
    }

    /// The fraction with this residue whose numerator and denominator are both below 2^24, if there is one.
    pub fn small_fraction(&self, a: u64) -> Option<(i64, u64)> {
        const BOUND: u64 = 1 << 24;
        let (numerator, denominator) = self.euclid(self.multiply(a, 1), BOUND);
        (numerator != 0 && denominator.unsigned_abs() < BOUND)
            .then_some((numerator as i64 * denominator.signum(), denominator.unsigned_abs()))
    }

    /// The first remainder of at most `bound` in Euclid's algorithm, and the multiple of `a` that it is.
    fn euclid(&self, a: u64, bound: u64) -> (u64, i64) {
        let (mut previous, mut current) = ((self.prime, 0i64), (a, 1i64));
        while current.0 > bound {
            let quotient = previous.0 / current.0;
            (previous, current) = (current, (previous.0 % current.0, previous.1 - quotient as i64 * current.1));
        }
        current
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_survive_the_round_trip() {
        for field in (0..20).map(Field::drawn) {
            let mut inverses = [field.of_integer(3), 0, field.of_integer(1_000_003)];
            field.invert_all(&mut inverses);
            assert_eq!(inverses[1], 0);
            assert_eq!(field.small_fraction(field.multiply(field.of_integer(22), inverses[0])), Some((22, 3)));
            assert_eq!(field.small_fraction(field.negate(inverses[2])), Some((-1, 1_000_003)));
            assert_eq!(field.small_fraction(field.of_integer(1 << 30)), None);
        }
    }
}
