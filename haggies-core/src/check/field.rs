//! Arithmetic modulo a prime that the input decides, so that no input is a multiple of it by design.

use dashu_base::UnsignedAbs;

use super::calls::Calls;
use crate::number::Number;

/// An exponent whose residue is this near to 0 counts as that integer. Either side of the check follows the same
/// rule, so mistaking a symbolic exponent for an integer raises no alarm.
const MAX_EXPONENT: u64 = 1 << 56;

/// A residue as a fraction, so that a division costs no inversion. Both parts are in Montgomery form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Value {
    over: u64,
    under: u64,
}

impl Value {
    /// The result of dividing by zero. Every operation passes it on, except the power 0.
    pub const UNDEFINED: Self = Self { over: 0, under: 0 };

    pub fn is_defined(self) -> bool {
        self.under != 0
    }

    pub fn is_zero(self) -> bool {
        self.over == 0
    }
}

/// What a value without structure stands for.
#[derive(Clone, Copy)]
pub(super) enum Opaque {
    Symbol = 1,
    Call,
    Dot,
    Power,
    Weight,
    Tangent,
}

#[derive(Clone)]
pub(super) struct Field {
    /// Between 2^62 and 2^63.
    modulus: u64,
    /// The inverse of the modulus, modulo 2^64.
    inverse: u64,
    /// 2^64 and 2^128, reduced.
    one: u64,
    shift: u64,
    pub calls: Calls,
}

/// Stirs `word` into `state`, with the finaliser of SplitMix64.
pub(super) fn mix(state: u64, word: u64) -> u64 {
    let mut x = state.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23) ^ word;
    x = (x ^ (x >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    x = (x ^ (x >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ (x >> 31)
}

impl Field {
    /// The field of the first prime after a point that `seed` picks.
    pub fn new(seed: u64) -> Self {
        let mut candidate = (1 << 62) | (mix(seed, 1) >> 3) | 1;
        loop {
            let field = Self::modulo(candidate);
            if field.is_prime() {
                return field;
            }
            candidate += 2;
        }
    }

    fn modulo(modulus: u64) -> Self {
        // Each of Newton's steps doubles the correct bits, of which there are three to start with.
        let inverse = (0..5).fold(modulus, |x, _| x.wrapping_mul(2_u64.wrapping_sub(modulus.wrapping_mul(x))));
        let one = modulus.wrapping_neg() % modulus;
        let shift = (u128::from(one).pow(2) % u128::from(modulus)) as u64;
        Self { modulus, inverse, one, shift, calls: Calls::default() }
    }

    /// Miller and Rabin's test, with bases that are known to decide all 64-bit numbers.
    fn is_prime(&self) -> bool {
        let twos = (self.modulus - 1).trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let start = self.raise(self.times(base, self.shift), (self.modulus - 1) >> twos);
            let mut squares = std::iter::successors(Some(start), |&x| Some(self.times(x, x))).take(twos as usize);
            start == self.one || squares.any(|x| x == self.modulus - self.one)
        })
    }

    /// `a*b/2^64`. One factor may be any word.
    #[inline(always)]
    fn times(&self, a: u64, b: u64) -> u64 {
        let product = a as u128 * b as u128;
        let multiple = (product as u64).wrapping_mul(self.inverse) as u128 * self.modulus as u128;
        let (high, taken) = ((product >> 64) as u64, (multiple >> 64) as u64);
        if high >= taken { high - taken } else { high + self.modulus - taken }
    }

    #[inline(always)]
    fn plus(&self, a: u64, b: u64) -> u64 {
        if a + b >= self.modulus { a + b - self.modulus } else { a + b }
    }

    fn raise(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = if exponent & 1 == 1 { base } else { self.one };
        while exponent > 1 {
            exponent >>= 1;
            base = self.times(base, base);
            if exponent & 1 == 1 {
                result = self.times(result, base);
            }
        }
        result
    }

    #[inline(always)]
    pub fn integer(&self, integer: u64) -> Value {
        Value { over: self.times(integer, self.shift), under: self.one }
    }

    pub fn number(&self, number: &Number) -> Value {
        let (over, under) = match number.small() {
            Some((numerator, denominator)) => (numerator.unsigned_abs(), denominator.unsigned_abs()),
            None => {
                let (numerator, denominator) = number.to_big().into_parts();
                (numerator.unsigned_abs() % self.modulus, denominator % self.modulus)
            }
        };
        let magnitude = Value { over: self.times(over, self.shift), under: self.times(under, self.shift) };
        if number.is_negative() { self.negate(magnitude) } else { magnitude }
    }

    #[inline(always)]
    pub fn add(&self, a: Value, b: Value) -> Value {
        if a.under == b.under {
            return Value { over: self.plus(a.over, b.over), under: a.under };
        }
        let over = self.plus(self.times(a.over, b.under), self.times(b.over, a.under));
        Value { over, under: self.times(a.under, b.under) }
    }

    #[inline(always)]
    pub fn negate(&self, a: Value) -> Value {
        Value { over: if a.over == 0 { 0 } else { self.modulus - a.over }, under: a.under }
    }

    #[inline(always)]
    pub fn multiply(&self, a: Value, b: Value) -> Value {
        let under = if b.under == self.one { a.under } else { self.times(a.under, b.under) };
        Value { over: self.times(a.over, b.over), under }
    }

    pub fn divide(&self, a: Value, b: Value) -> Value {
        self.multiply(a, self.integer_power(b, -1))
    }

    #[inline]
    pub fn integer_power(&self, base: Value, exponent: i64) -> Value {
        let magnitude = exponent.unsigned_abs();
        let over = self.raise(base.over, magnitude);
        let under = if base.under == self.one { self.one } else { self.raise(base.under, magnitude) };
        match exponent {
            0.. => Value { over, under },
            _ if over == 0 => Value::UNDEFINED,
            _ => Value { over: under, under: over },
        }
    }

    pub fn power(&self, base: Value, exponent: Value) -> Value {
        let Some(residue) = self.residue(exponent) else { return Value::UNDEFINED };
        match self.times(residue, 1) {
            integer @ ..MAX_EXPONENT => self.integer_power(base, integer as i64),
            integer if self.modulus - integer < MAX_EXPONENT => {
                self.integer_power(base, integer as i64 - self.modulus as i64)
            }
            _ => self.opaque(Opaque::Power, 0, &[base, Value { over: residue, under: self.one }]),
        }
    }

    pub fn dot(&self, a: Value, b: Value) -> Value {
        // The sum and the product say which two values they are, but not in which order.
        self.opaque(Opaque::Dot, 0, &[self.add(a, b), self.multiply(a, b)])
    }

    /// A value that depends, as if by chance, on what it stands for and on the values of its arguments.
    pub fn opaque(&self, kind: Opaque, name: u32, arguments: &[Value]) -> Value {
        let start = mix(mix(self.modulus, kind as u64), name.into());
        let hash = arguments.iter().try_fold(start, |state, &argument| Some(mix(state, self.residue(argument)?)));
        hash.map_or(Value::UNDEFINED, |hash| self.integer(hash))
    }

    /// The same value, in the one form that it has without a denominator.
    pub fn reduced(&self, value: Value) -> Value {
        self.residue(value).map_or(Value::UNDEFINED, |over| Value { over, under: self.one })
    }

    pub fn residue(&self, value: Value) -> Option<u64> {
        match value.under {
            0 => None,
            under if under == self.one => Some(value.over),
            under => Some(self.times(value.over, self.raise(under, self.modulus - 2))),
        }
    }

    /// Whether both are defined and equal.
    pub fn equal(&self, a: Value, b: Value) -> bool {
        a.is_defined() && b.is_defined() && self.times(a.over, b.under) == self.times(b.over, a.under)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_are_told_from_pseudoprimes() {
        assert!(Field::modulo((1 << 63) - 25).is_prime());
        assert!(Field::modulo((1 << 61) - 1).is_prime());
        // It passes the test to each of the first eleven bases.
        assert!(!Field::modulo(3_825_123_056_546_413_051).is_prime());
    }

    #[test]
    fn products_agree_with_wide_integers() {
        for seed in 0..50 {
            let field = Field::new(seed);
            let (a, b) = (mix(seed, 2), u64::MAX - seed);
            let product = (u128::from(a) * u128::from(b) % u128::from(field.modulus)) as u64;
            assert!(field.equal(field.multiply(field.integer(a), field.integer(b)), field.integer(product)));
            assert!(field.equal(field.divide(field.integer(product), field.integer(a)), field.integer(b)));
            assert!(!field.equal(field.integer(a), field.integer(b)));
        }
    }
}
