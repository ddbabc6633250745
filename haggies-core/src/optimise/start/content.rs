//! The number that is pulled out of a sum, so that sums which differ by a factor become one node.
//!
//! Pulling out one of the coefficients instead saves its product, but lost 4% to 25% on the inputs tried.

use dashu_base::Gcd;
use dashu_ratio::RBig;

use crate::number::{Number, gcd};
use crate::optimise::problem::Polynomial;

/// A common denominator scales what is left by as much. This keeps that within the range of single precision.
const GREATEST_DENOMINATOR: u64 = 1 << 48;
/// The bits of what any target takes as an integer literal.
const SHORT: usize = 31;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    /// What numerators and denominators have in common, which only makes coefficients shorter.
    Numerators,
    /// The common divisor of the fractions, which leaves integers.
    Divisor,
}

impl Content {
    /// The better one that the range of `polynomial` allows.
    pub fn of(polynomial: &Polynomial) -> Self {
        let common = polynomial.coefficients.iter().filter(|coefficient| !coefficient.is_integer()).try_fold(
            1,
            |common, fraction| {
                let denominator = fraction.small()?.1 as u64;
                (common / gcd(common, denominator))
                    .checked_mul(denominator)
                    .filter(|&common| common < GREATEST_DENOMINATOR)
            },
        );
        if common.is_some() { Self::Divisor } else { Self::Numerators }
    }

    /// The content of `a*x + b*y`, and what is left of `a` and of `b`.
    pub fn split(self, a: &Number, b: &Number) -> (Number, Number, Number) {
        let over = |number: &Number, divisor: &Number| number * &divisor.reciprocal().unwrap_or(Number::ONE);
        let divided = |content: Number| (over(a, &content), over(b, &content), content);
        let (Some((p, q)), Some((r, s))) = (a.small(), b.small()) else {
            let (x, y) = (a.to_big(), b.to_big());
            let shared =
                RBig::from_parts(x.numerator().gcd(y.numerator()).into(), x.denominator().gcd(y.denominator()));
            let (a, b, content) = divided(shared.into());
            return (content, a, b);
        };
        let numerators = gcd(p.unsigned_abs(), r.unsigned_abs()) as i64;
        if q == 1 && s == 1 {
            return (numerators.into(), (p / numerators).into(), (r / numerators).into());
        }
        let denominators = gcd(q as u64, s as u64) as i64;
        let (x, y, content) = divided(over(&numerators.into(), &(&Number::from(q / denominators) * &s.into())));
        if self == Self::Divisor && content.bits().max(x.bits()).max(y.bits()) <= SHORT.max(a.bits()).max(b.bits()) {
            return (content, x, y);
        }
        let (x, y, content) = divided(over(&numerators.into(), &denominators.into()));
        (content, x, y)
    }
}
