//! Floating-point arithmetic in any of the scalars' formats. Every function is correctly rounded, and a zero has no sign.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::real::Real;
use super::{Fault, Formulas, Operation, Precision};
use crate::number::Number;

/// So many bits hold the product of two numbers exactly, and all that decides how a sum or a quotient is rounded.
const WORKING_BITS: usize = 384;
/// For a function, 2 to this power stands for infinity.
const INFINITE_MAGNITUDE: usize = 20_000;
/// There, a function that has no limit is beyond 2 to this power. The logarithm is the slowest.
const UNBOUNDED_MAGNITUDE: i64 = 10;

/// A finite number, or what stands in its place.
#[derive(Clone, Debug)]
pub(crate) struct Float(Result<Real, Fault>);

impl Float {
    pub fn number(&self) -> Option<Number> {
        self.0.as_ref().ok().map(Real::to_number)
    }

    pub fn is_zero(&self) -> bool {
        self.0.as_ref().is_ok_and(Real::is_zero)
    }

    pub fn is_nan(&self) -> bool {
        matches!(self.0, Err(Fault::Undefined | Fault::Unsure))
    }

    pub fn negated(&self) -> Self {
        Self(match &self.0 {
            Ok(real) => Ok(-real),
            Err(Fault::Infinite { is_negative }) => Err(Fault::Infinite { is_negative: !is_negative }),
            Err(fault) => Err(*fault),
        })
    }

    fn is_negative(&self) -> bool {
        self.0.as_ref().map_or_else(|fault| *fault == Fault::Infinite { is_negative: true }, Real::seems_negative)
    }

    /// The exact product.
    pub fn times(&self, other: &Self) -> Self {
        Self(match (&self.0, &other.0) {
            (Ok(left), Ok(right)) => Ok(left * right),
            _ if [self, other].iter().any(|factor| factor.is_nan() || factor.is_zero()) => Err(Fault::Undefined),
            _ => Err(Fault::Infinite { is_negative: self.is_negative() != other.is_negative() }),
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Rounding(pub Precision);

impl Rounding {
    pub fn rounded(self, Float(value): Float) -> Float {
        Float(
            value.and_then(|real| self.0.nearest(&real).ok_or(Fault::Infinite { is_negative: real.seems_negative() })),
        )
    }

    pub fn number(self, number: &Number) -> Float {
        self.rounded(Float(Ok(Real::of(number, WORKING_BITS))))
    }

    pub fn sum(self, left: &Float, right: &Float) -> Float {
        self.rounded(Float(match (&left.0, &right.0) {
            (Ok(left), Ok(right)) => Ok(left + right),
            (Err(one), Err(other)) if one != other => Err(Fault::Undefined),
            (Err(fault), _) | (_, Err(fault)) => Err(*fault),
        }))
    }

    pub fn product(self, left: &Float, right: &Float) -> Float {
        self.rounded(left.times(right))
    }

    pub fn quotient(self, dividend: &Float, divisor: &Float) -> Float {
        self.rounded(Float(match (&dividend.0, &divisor.0) {
            (Ok(above), Ok(below)) => above.over(below),
            (Ok(above), Err(Fault::Infinite { .. })) => Ok(above.like(0)),
            (Err(Fault::Infinite { is_negative }), Ok(below)) => {
                Err(Fault::Infinite { is_negative: *is_negative != below.seems_negative() })
            }
            _ => Err(Fault::Undefined),
        }))
    }

    /// The result of `operation`, where each operand is a real and an imaginary part.
    pub fn apply(self, operation: Operation, operands: &[&[Float; 2]], formulas: &mut Formulas) -> [Float; 2] {
        let zero = || self.number(&Number::ZERO);
        let parts = || operands.iter().copied().flatten();
        if parts().any(Float::is_nan) {
            return [Float(Err(Fault::Undefined)), zero()];
        }
        let is_limit = parts().any(|part| part.0.is_err()) && !matches!(operation, Operation::Call("_min" | "_max"));
        let exact = |part: &Float| {
            let huge = || Number::from(RBig::from(UBig::ONE << INFINITE_MAGNITUDE));
            part.number().unwrap_or_else(|| if part.is_negative() { -&huge() } else { huge() })
        };
        let operands = Vec::from_iter(operands.iter().map(|parts| formulas.complex(parts.each_ref().map(exact))));
        let formula = formulas.add(operation, &operands);
        let part = |part: Real| match is_limit && part.magnitude() > UNBOUNDED_MAGNITUDE {
            true => Float(Err(Fault::Infinite { is_negative: part.seems_negative() })),
            false => self.rounded(Float(Ok(part.with_bits(WORKING_BITS)))),
        };
        match formulas.value(formula, self.0.bits() + 40) {
            Ok(value) => [value.0.re, value.0.im].map(part),
            Err(fault) => [Float(Err(fault)), zero()],
        }
    }

    pub fn nan() -> Float {
        Float(Err(Fault::Undefined))
    }
}
