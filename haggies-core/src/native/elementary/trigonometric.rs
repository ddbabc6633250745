//! The circular functions and their inverses.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, PI};

use super::Estimate;
use super::coefficients::{ATAN, COS, HALF_PI, SIN};
use crate::native::builder::Real;
use crate::native::flat::Comparison;

/// `|x|` as `k` quarter turns and a rest.
struct Turns<'a> {
    x: Real<'a>,
    /// It has `k` in its low bits.
    shifted: Real<'a>,
    sine: Real<'a>,
    cosine: Real<'a>,
}

impl<'a> Turns<'a> {
    fn new(x: Real<'a>) -> Self {
        let (k, shifted) = x.abs().nearest(FRAC_2_PI, 0.0);
        let rest = x.pick(HALF_PI).into_iter().fold(x.abs(), |rest, part| k.fma(-part, rest));
        let square = rest * rest;
        let (sine, cosine) = (square.polynomial(SIN).fma(square * rest, rest), square.polynomial(COS).fma(square, 1.0));
        Self { x, shifted, sine, cosine }
    }

    fn if_even(&self, then: Real<'a>, otherwise: Real<'a>) -> Real<'a> {
        let (even, width) = (self.x.whole(), self.x.width());
        (self.shifted & self.x.builder.bits(width.bits(even) | 1)).choose(Comparison::Equal, even, then, otherwise)
    }

    /// `value`, negated where `sign` is negative. Three parts of the quarter turn last up to the limit.
    fn estimate(&self, value: Real<'a>, sign: Real<'a>) -> Estimate<'a> {
        Estimate::below(value ^ sign.sign_bit(), self.x.abs(), self.x.pick([1 << 16, 1 << 30]))
    }
}

/// Makes the sign of that bit of `shifted`, counted from the lowest.
fn bit(shifted: Real, index: u8) -> Real {
    shifted << (shifted.pick([31, 63]) - index)
}

pub(super) fn sin(x: Real) -> Estimate {
    let turns = Turns::new(x);
    turns.estimate(turns.if_even(turns.sine, turns.cosine), bit(turns.shifted, 1) ^ x)
}

pub(super) fn cos(x: Real) -> Estimate {
    let turns = Turns::new(x);
    turns.estimate(turns.if_even(turns.cosine, turns.sine), bit(turns.shifted + 1.0, 1))
}

pub(super) fn tan(x: Real) -> Estimate {
    let turns @ Turns { sine, cosine, shifted, .. } = Turns::new(x);
    turns.estimate(turns.if_even(sine, cosine) / turns.if_even(cosine, sine), bit(shifted, 0) ^ x)
}

/// The angle of a point of the first quadrant, and the smaller coordinate over the larger.
fn angle<'a>(y: Real<'a>, x: Real<'a>) -> (Real<'a>, Real<'a>) {
    let slope = x.if_less(y, x, y) / x.if_less(y, y, x);
    let square = slope * slope;
    let small = square.polynomial(ATAN).fma(square * slope, slope);
    (x.if_less(y, FRAC_PI_2 - small, small), slope)
}

pub(super) fn atan(x: Real) -> Estimate {
    Estimate::everywhere(angle(x.abs(), x.builder.number(1.0)).0.signed_like(x))
}

/// The slope is NaN for two zeros or two infinities.
pub(super) fn atan2<'a>(y: Real<'a>, x: Real<'a>) -> Estimate<'a> {
    let (angle, slope) = angle(y.abs(), x.abs());
    Estimate::below(x.if_less(0.0, PI - angle, angle).signed_like(y), slope, 2)
}

pub(super) fn asin(x: Real) -> Estimate {
    Estimate::everywhere(angle(x.abs(), x.fma(-x, 1.0).sqrt()).0.signed_like(x))
}

pub(super) fn acos(x: Real) -> Estimate {
    let (angle, _) = angle(x.fma(-x, 1.0).sqrt(), x.abs());
    Estimate::everywhere(x.if_less(0.0, PI - angle, angle))
}
