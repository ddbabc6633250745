//! Complex arithmetic and the exact functions, as operations on reals.

use super::builder::{Builder, Real};
use super::flat::{Comparison, Operation, Width};
use crate::functions::CONSTANTS;

/// A real, or the two parts of a complex number.
#[derive(Clone, Copy)]
pub(super) struct Scalar<'a> {
    pub re: Real<'a>,
    pub im: Option<Real<'a>>,
}

/// The built-in functions and constants that are exact, and a few instructions at most.
pub(super) fn inlined<'a>(builder: &'a Builder, name: &str, arguments: &[Scalar<'a>]) -> Option<Scalar<'a>> {
    let real = |re: Real<'a>| Some(Scalar::from(re));
    let equal = |left: Scalar<'a>, right: Scalar<'a>, then: f64, otherwise: f64| {
        let then = match left.im.zip(right.im) {
            Some((left, right)) => left.choose(Comparison::Equal, right, then, otherwise),
            None => builder.number(then),
        };
        real(left.re.choose(Comparison::Equal, right.re, then, otherwise))
    };
    let are_real = arguments.iter().all(|argument| argument.im.is_none());
    match (name, arguments) {
        ("_i", []) => Some(Scalar { re: builder.number(0.0), im: Some(builder.number(1.0)) }),
        ("_inf", []) => real(builder.number(f64::INFINITY)),
        ("_nan", []) => real(builder.bits(builder.width.pick(0x7fc0 << 16, 0x7ff8 << 48))),
        (_, []) => real(builder.number(CONSTANTS.iter().find(|constant| constant.0 == name)?.1.parse().ok()?)),
        ("_complex", [x]) => Some(x.widened()),
        ("_conj", [x]) => Some(Scalar { re: x.re, im: x.im.map(|im| -im) }),
        ("_re", [x]) => real(x.re),
        ("_im", [x]) => real(x.im.unwrap_or_else(|| x.re * 0.0)),
        ("_equal", &[x, y]) => equal(x, y, 1.0, 0.0),
        ("_not_equal", &[x, y]) => equal(x, y, 0.0, 1.0),
        ("_select", &[Scalar { re, im: None }, x, y]) => Some(x.zip(y, |x, y| re.select(x, y))),
        _ if !are_real => None,
        ("_sqrt", [x]) => real(x.re.sqrt()),
        ("_abs", [x]) => real(x.re.abs()),
        ("_floor", [x]) => real(x.re.apply(Operation::Floor)),
        ("_ceil", [x]) => real(x.re.apply(Operation::Ceiling)),
        ("_sign", [x]) => real(builder.number(0.0).if_less(x.re, 1.0, x.re.if_less(0.0, -1.0, x.re))),
        ("_less", [x, y]) => real(x.re.if_less(y.re, 1.0, 0.0)),
        ("_less_equal", [x, y]) => real(x.re.choose(Comparison::LessEqual, y.re, 1.0, 0.0)),
        // A NaN is ignored.
        ("_min", [x, y]) => real(y.re.choose(Comparison::Equal, y.re, x.re.if_less(y.re, x.re, y.re), x.re)),
        ("_max", [x, y]) => real(y.re.choose(Comparison::Equal, y.re, y.re.if_less(x.re, x.re, y.re), x.re)),
        _ => None,
    }
}

impl<'a> From<Real<'a>> for Scalar<'a> {
    fn from(re: Real<'a>) -> Self {
        Self { re, im: None }
    }
}

impl<'a> Scalar<'a> {
    pub fn widened(self) -> Self {
        Self { im: self.im.or(Some(self.re.builder.number(0.0))), ..self }
    }

    pub fn map(self, apply: impl Fn(Real<'a>) -> Real<'a>) -> Self {
        Self { re: apply(self.re), im: self.im.map(apply) }
    }

    /// The two have one type.
    pub fn zip(self, other: Self, apply: impl Fn(Real<'a>, Real<'a>) -> Real<'a>) -> Self {
        Self { re: apply(self.re, other.re), im: self.im.zip(other.im).map(|(left, right)| apply(left, right)) }
    }

    /// The quotient by a complex number, which the shipped function gives as `called`. In double precision that uses the
    /// textbook formula while both sizes are within 100 decades of 1, so there the call is spared.
    pub fn over(self, other: Self, called: Self) -> Self {
        let (Some(b), Some(d), Width::Double) = (self.widened().im, other.im, self.re.builder.width) else {
            return called;
        };
        let (a, c, one) = (self.re, other.re, self.re.builder.number(1.0));
        let (top, norm) = (a.abs() + b.abs(), c * c + d * d);
        let textbook = Self { re: (a * c + b * d) / norm, im: Some((b * c - a * d) / norm) };
        let within =
            |size: Real<'a>, bound: f64, then: Real<'a>| size.if_less(1.0 / bound, 0.0, size.if_less(bound, then, 0.0));
        let is_moderate = within(top, 1e99, within(norm, 1e198, one));
        textbook.zip(called, |textbook, called| is_moderate.select(textbook, called))
    }

    pub fn times(self, other: Self) -> Self {
        match (self.im, other.im) {
            (None, _) => other.map(|part| self.re * part),
            (_, None) => self.map(|part| part * other.re),
            (Some(left), Some(right)) => {
                Self { re: self.re * other.re - left * right, im: Some(self.re * right + left * other.re) }
            }
        }
    }
}
