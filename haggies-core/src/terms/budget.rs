//! The limits on numbers, exponents and expansion.

use dashu_ratio::RBig;

use crate::error::Diagnostic;
use crate::number::Number;
use crate::options::{Limits, raise_limit};
use crate::source::{Sources, Span};

/// Why an expression has no canonical form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    DivisionByZero,
    Terms,
    Digits,
    Exponent,
    /// Equal factors of one product have exponents whose sum needs more than 32 bits.
    MergedExponent,
}

pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    bits: u64,
    /// How many more terms expansion may produce.
    terms: u64,
}

/// What a term counts as beyond one, because of the memory that it takes.
pub(super) fn bulk(factors: u64, bits: u64) -> u64 {
    factors.saturating_sub(12) / 3 + bits / 256
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, bits: limits.digits.saturating_mul(3322).div_ceil(1000), terms: limits.terms }
    }

    pub fn afford(&self, terms: u64) -> Result<(), Refusal> {
        if terms <= self.terms { Ok(()) } else { Err(Refusal::Terms) }
    }

    pub fn spend(&mut self, terms: u64) -> Result<(), Refusal> {
        self.afford(terms).map(|()| self.terms -= terms)
    }

    #[inline]
    pub fn number(&self, number: Number) -> Result<Number, Refusal> {
        if number.bits() as u64 <= self.bits { Ok(number) } else { Err(Refusal::Digits) }
    }

    #[inline]
    pub fn exponent(&self, exponent: i128) -> Result<i64, Refusal> {
        let is_allowed = exponent.unsigned_abs() <= self.limits.exponent.min(i64::MAX as u64).into();
        if is_allowed { Ok(exponent as i64) } else { Err(Refusal::Exponent) }
    }

    pub fn power(&self, base: &Number, exponent: i64) -> Result<Number, Refusal> {
        let base = if exponent < 0 { base.reciprocal().ok_or(Refusal::DivisionByZero)? } else { base.clone() };
        match exponent.unsigned_abs() {
            0 => Ok(Number::ONE),
            1 => Ok(base),
            times if base.bits() <= 1 => Ok(if times % 2 == 0 { base.abs() } else { base }),
            times if (base.bits() as u64 - 1).saturating_mul(times) > self.bits => Err(Refusal::Digits),
            times => {
                let (numerator, denominator) = base.to_big().into_parts();
                let times = usize::try_from(times).map_err(|_| Refusal::Digits)?;
                self.number(RBig::from_parts(numerator.pow(times), denominator.pow(times)).into())
            }
        }
    }

    pub fn explain(&self, refusal: Refusal, span: Span, sources: &Sources) -> Diagnostic {
        let Limits { terms, digits, exponent, .. } = self.limits;
        let at = |message: &str| sources.diagnostic(span, message);
        match refusal {
            Refusal::DivisionByZero => at("division by zero"),
            Refusal::Terms => at(&format!("multiplying this out would produce more than {terms} terms"))
                .note("turn expansion off with `-E` (`expand = false`): the expression is then optimised as it stands")
                .note(raise_limit("terms")),
            Refusal::Digits => {
                at(&format!("this gives a number of more than {digits} digits")).note(raise_limit("digits"))
            }
            Refusal::Exponent => at(&format!("this gives an exponent above {exponent}")).note(raise_limit("exponent")),
            Refusal::MergedExponent => at("equal factors here have exponents that add up to more than 2147483646")
                .note("write them as one power"),
        }
    }
}
