//! Arithmetic of any precision with every built-in function, in integers alone, so that it is the same on every machine.
//!
//! A [`real`] number is an interval that holds the true value. A [`formula`] is evaluated at ever higher precision
//! until its interval is narrow enough, so no function needs to guard against cancellation.

mod call;
mod complex;
mod decimal;
mod elementary;
mod formula;
mod precision;
mod real;
mod rounding;
mod special;

use self::complex::Complex;
pub(crate) use self::decimal::decimal;
pub(crate) use self::formula::{FormulaId, Formulas, Operation};
pub(crate) use self::precision::Precision;
pub(crate) use self::rounding::{Float, Rounding};
use crate::functions::{CONSTANTS, FUNCTIONS};
use crate::number::Number;
use crate::options::Scalar;

/// Beyond this binary exponent, a value is infinite or 0.
const MAX_MAGNITUDE: i64 = 1 << 40;
/// Beyond this binary exponent, a value is far outside every scalar's range, and too long for a fraction.
const MAX_NUMBER_MAGNITUDE: i64 = 40_000;
/// The highest order of a polylogarithm or a polygamma function.
pub(crate) const MAX_ORDER: i64 = 100;

/// Why there is no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    Infinite {
        is_negative: bool,
    },
    Undefined,
    /// The precision is too low to tell.
    Unsure,
}

/// The rounded value of a formula.
#[derive(Clone, Debug)]
pub(crate) struct Value(Complex);

impl Value {
    pub fn is_real(&self) -> bool {
        self.0.im.is_zero()
    }

    /// The larger part is at least half of 2 to this power, and less than all of it. `None` for 0.
    pub fn magnitude(&self) -> Option<i64> {
        (!self.0.is_zero()).then(|| self.0.magnitude())
    }

    /// The real and the imaginary part. One that is far too small for any scalar is 0, and one far too large `None`.
    pub fn parts(&self) -> Option<[Number; 2]> {
        let part =
            |part: &real::Real| if part.magnitude() < -MAX_NUMBER_MAGNITUDE { Number::ZERO } else { part.to_number() };
        (self.0.magnitude() <= MAX_NUMBER_MAGNITUDE).then(|| [&self.0.re, &self.0.im].map(part))
    }
}

/// The name of a built-in function or constant with so many arguments, as [`Operation::Call`] takes it.
pub(crate) fn built_in(name: &str, arguments: usize) -> Option<&'static str> {
    let functions = FUNCTIONS.iter().map(|function| (function.name, function.arguments));
    let mut all = functions.chain(CONSTANTS.iter().map(|constant| (constant.0, 0))).chain([("_i", 0), ("_complex", 1)]);
    all.find(|&entry| entry == (name, arguments)).map(|entry| entry.0)
}

/// The bits of the fraction that stands for an irrational constant. They are so many more than the scalar's that it
/// can be multiplied by exact numbers and then rounded as if it were exact too.
pub(crate) fn constant_bits(scalar: Scalar) -> usize {
    if scalar.is_quad() { 156 } else { 96 }
}
