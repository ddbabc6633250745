//! The number that is pulled out of a sum, so that sums which differ by a factor become one node.

use crate::config::TypeId;
use crate::number::{Number, gcd};
use crate::optimise::problem::Polynomial;
use crate::types::Rules;

/// Pulled-out fractions scale what is left by up to the spread of the coefficients. This keeps that well within
/// the range of single precision.
const WIDEST_SPREAD: f64 = (1u64 << 48) as f64;
/// What any target takes as an integer literal.
const SHORT: usize = 31;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::optimise) enum Content {
    /// The common divisor of the numerators, which only makes coefficients smaller.
    Numerators,
    /// The common divisor of the fractions, which leaves integers.
    Divisor,
    /// One of the coefficients, which saves its product but brings in fractions.
    Coefficient,
}

impl Content {
    /// The nearest choice that the type and the range of `polynomial` allow.
    pub(super) fn within(self, polynomial: &Polynomial, rules: &Rules) -> Self {
        let (mut least, mut greatest, mut denominators) = (f64::INFINITY, 0f64, 1u64);
        for coefficient in &polynomial.coefficients {
            let Some((numerator, denominator)) = coefficient.small() else { return Self::Numerators };
            let size = numerator.unsigned_abs() as f64 / denominator as f64;
            (least, greatest) = (least.min(size), greatest.max(size));
            if denominator != 1 {
                denominators =
                    (denominators / gcd(denominators, denominator as u64)).saturating_mul(denominator as u64);
            }
        }
        let takes_fractions = rules.product_type(TypeId::FRACTION, polynomial.ty) == Some(polynomial.ty);
        match self {
            Self::Coefficient if takes_fractions && greatest / least < WIDEST_SPREAD => self,
            Self::Coefficient | Self::Divisor if (denominators as f64) < WIDEST_SPREAD => Self::Divisor,
            _ => Self::Numerators,
        }
    }

    /// The content of `a*x + b*y`, and what is left of `a` and of `b`.
    pub(super) fn split(self, a: Number, b: Number) -> (Number, Number, Number) {
        let sign = |number: &Number| Number::from(if number.is_negative() { -1 } else { 1 });
        let (Some((p, q)), Some((r, s))) = (a.small(), b.small()) else {
            return if a.abs() == b.abs() { (a.abs(), sign(&a), sign(&b)) } else { (Number::ONE, a, b) };
        };
        if (p.abs(), q) == (r.abs(), s) {
            return (a.abs(), sign(&a), sign(&b));
        }
        let numerators = gcd(p.unsigned_abs(), r.unsigned_abs()) as i64;
        if q == 1 && s == 1 && self != Self::Coefficient {
            return (numerators.into(), (p / numerators).into(), (r / numerators).into());
        }
        let denominators = gcd(q as u64, s as u64) as i64;
        let over = |number: Number, divisor: Number| &number * &divisor.reciprocal().unwrap_or(Number::ONE);
        let shared = over(numerators.into(), denominators.into());
        let content = match self {
            Self::Numerators => shared.clone(),
            Self::Divisor => over(numerators.into(), &Number::from(q / denominators) * &s.into()),
            Self::Coefficient => a.abs(),
        };
        let longest = SHORT.max(a.bits()).max(b.bits());
        let rests = |content: &Number| (over(a.clone(), content.clone()), over(b.clone(), content.clone()));
        match rests(&content) {
            (x, y) if content.bits().max(x.bits()).max(y.bits()) <= longest => (content, x, y),
            _ => {
                let (x, y) = rests(&shared);
                (shared, x, y)
            }
        }
    }
}
