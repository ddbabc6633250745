//! The floating-point formats of the scalars.

use std::ops::RangeInclusive;

use super::real::Real;
use crate::number::Number;
use crate::options::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
    Quadruple,
}

impl Precision {
    pub fn of(scalar: Scalar) -> Self {
        match scalar {
            _ if scalar.is_single() => Self::Single,
            _ if scalar.is_quad() => Self::Quadruple,
            _ => Self::Double,
        }
    }

    /// Those of the significand.
    pub fn bits(self) -> usize {
        [24, 53, 113][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["single", "double", "quadruple"][self as usize]
    }

    /// The magnitudes of the normal numbers. Those of magnitude m are at least 2^(m - 1), and below 2^m.
    pub fn normal_range(self) -> RangeInclusive<i64> {
        let highest = [128, 1024, 16384][self as usize];
        3 - highest..=highest
    }

    /// The nearest number of this format, or `None` if that is infinite.
    pub(super) fn nearest(self, value: &Real) -> Option<Real> {
        let (range, lost) = (self.normal_range(), self.normal_range().start().saturating_sub(value.magnitude()).max(0));
        let Ok(bits) = usize::try_from(self.bits() as i64 - lost) else { return Some(value.like(0)) };
        Some(value.rounded(bits)).filter(|rounded| rounded.magnitude() <= *range.end())
    }

    /// The same for a fraction.
    pub fn rounded(self, number: &Number) -> Option<Number> {
        // With so many bits, a quotient that is cut off lies on the same side of every tie as the exact one.
        let bits = 2 * (number.bits() + self.bits()) + 8;
        self.nearest(&Real::of(number, bits)).map(|rounded| rounded.to_number())
    }
}
