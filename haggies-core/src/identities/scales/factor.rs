//! Products of powers of a circuit's constants, which are cheap to multiply and to compare.

use crate::identities::field::Field;
use crate::identities::sizes;
use crate::number::Number;

/// Enough of a positive number to compare it with others.
#[derive(Clone, Copy)]
pub(super) struct Print {
    pub residue: u64,
    inverse: u64,
    pub estimate: f64,
}

impl Print {
    pub fn of(number: &Number, field: &Field) -> Self {
        let residue = field.of_number(number);
        Self { residue, inverse: field.invert(residue), estimate: sizes::of_number(number) }
    }

    #[inline]
    pub fn times(self, other: Self, field: &Field) -> Self {
        let (residue, inverse) =
            (field.multiply(self.residue, other.residue), field.multiply(self.inverse, other.inverse));
        Self { residue, inverse, estimate: self.estimate * other.estimate }
    }

    #[inline]
    pub fn over(self, other: Self, field: &Field) -> Self {
        self.times(Self { residue: other.inverse, inverse: other.residue, estimate: 1.0 / other.estimate }, field)
    }
}

/// The indices of constants, each with its exponent.
#[derive(Clone, Default)]
pub(super) struct Exponents(Vec<(u32, i32)>);

impl Exponents {
    pub fn of(constant: usize) -> Self {
        Self(vec![(constant as u32, 1)])
    }

    /// Multiplies by `other`, or divides if `sign` is -1.
    pub fn include(&mut self, other: &Self, sign: i32) {
        for &(constant, exponent) in &other.0 {
            match self.0.iter_mut().find(|own| own.0 == constant) {
                Some(own) => own.1 += sign * exponent,
                None => self.0.push((constant, sign * exponent)),
            }
        }
        self.0.retain(|own| own.1 != 0);
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(|own| own.1.unsigned_abs()).sum()
    }

    pub fn value(&self, constants: &[Number]) -> Number {
        self.0.iter().fold(Number::ONE, |product, &(constant, exponent)| {
            let constant = &constants[constant as usize];
            let factor = constant.reciprocal().filter(|_| exponent < 0).unwrap_or_else(|| constant.clone());
            (0..exponent.abs()).fold(product, |product, _| &product * &factor)
        })
    }
}
