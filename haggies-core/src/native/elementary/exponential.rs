//! Exponentials, logarithms, and what is made of them.

use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E, LOG10_2, LOG10_E};

use super::Estimate;
use super::coefficients::{EXP, LOG, LOG_OF_TWO, LONG_LOG, TWO_THIRDS};
use crate::native::builder::Real;
use crate::native::flat::Operation;

/// What the bits of an exponent exceed it by.
const BIAS: [f64; 2] = [127.0, 1023.0];
/// Below this, an exponent is that of a normal number.
const NORMAL: [u32; 2] = [126, 1022];
/// Below this, an exponential is far from overflow.
const MODERATE: [u32; 2] = [87, 700];

/// Splits `x` into `k*log(2) + r`. The third result has `k + offset` in its low bits.
fn reduced(x: Real, offset: f64) -> (Real, Real, Real) {
    let ((k, shifted), [high, low]) = (x.nearest(LOG2_E, offset), x.pick(LOG_OF_TWO));
    (k, k.fma(-low, k.fma(-high, x)), shifted)
}

/// Of `x + tail`. The power of 2 is applied in two halves, so that it overflows and underflows gradually.
fn long_exp<'a>(x: Real<'a>, tail: Option<Real<'a>>) -> Real<'a> {
    let (bias, places) = (x.pick(BIAS), x.width().mantissa());
    let (k, r, whole) = reduced(x, 2.0 * bias);
    let r = tail.map_or(r, |tail| r + tail);
    let (_, half) = k.nearest(0.5, bias);
    r.polynomial(EXP).fma(r, 1.0).fma(r, 1.0) * (half << places) * (whole.with(Operation::SubtractBits, half) << places)
}

pub(super) fn exp(x: Real) -> Estimate {
    let bound = x.pick([110.0, 750.0]);
    Estimate::everywhere(long_exp(x.at_least(-bound).at_most(bound), None))
}

fn moderate_expm1(x: Real) -> Real {
    let (_, r, shifted) = reduced(x, x.pick(BIAS));
    let scale = shifted << x.width().mantissa();
    r.polynomial(EXP).fma(r * r, r).fma(scale, scale - 1.0)
}

pub(super) fn expm1(x: Real) -> Estimate {
    let bounded = x.at_least(-40.0);
    Estimate::below(moderate_expm1(bounded).signed_like(x), bounded.abs(), x.pick(MODERATE))
}

pub(super) fn sinh(x: Real) -> Estimate {
    let excess = moderate_expm1(x.abs());
    Estimate::below(((excess + excess / (excess + 1.0)) * 0.5).signed_like(x), x.abs(), x.pick(MODERATE))
}

pub(super) fn cosh(x: Real) -> Estimate {
    let excess = moderate_expm1(x.abs());
    Estimate::below((excess / (excess + 1.0)).fma(excess * 0.5, 1.0), x.abs(), x.pick(MODERATE))
}

pub(super) fn tanh(x: Real) -> Estimate {
    let excess = moderate_expm1(x.abs().at_most(20.0) * 2.0);
    Estimate::everywhere((excess / (excess + 2.0)).signed_like(x))
}

/// Splits `x` into `2^k * m` with `m` near 1. Unless `x` is positive and normal, `|k|` reaches [`NORMAL`].
fn split(x: Real) -> (Real, Real) {
    let (width, builder) = (x.width(), x.builder);
    let lowest = width.bits(FRAC_1_SQRT_2);
    let raised = x.with(Operation::AddBits, builder.bits(width.bits(1.0) - lowest));
    let k = ((raised >> width.mantissa()) | x.whole()) - (x.whole() + x.pick(BIAS));
    (k, (raised & builder.bits((1 << width.mantissa()) - 1)).with(Operation::AddBits, builder.bits(lowest)))
}

/// `combine` gets `k` and `log(m)`, which is `2*atanh(s)` for `s = (m - 1)/(m + 1)`.
fn logarithm<'a>(x: Real<'a>, combine: impl FnOnce(Real<'a>, Real<'a>) -> Real<'a>) -> Estimate<'a> {
    let (k, m) = split(x);
    let (excess, s) = (m - 1.0, (m - 1.0) / (m + 1.0));
    let square = s * s;
    Estimate::below(combine(k, square.polynomial(LOG).fma(square, -excess).fma(s, excess)), k.abs(), x.pick(NORMAL))
}

fn natural<'a>(k: Real<'a>, rest: Real<'a>) -> Real<'a> {
    let [high, low] = k.pick(LOG_OF_TWO);
    k.fma(high, k.fma(low, rest))
}

pub(super) fn log(x: Real) -> Estimate {
    logarithm(x, natural)
}

pub(super) fn log2(x: Real) -> Estimate {
    logarithm(x, |k, rest| rest.fma(LOG2_E, k))
}

pub(super) fn log10(x: Real) -> Estimate {
    logarithm(x, |k, rest| k.fma(LOG10_2, rest * LOG10_E))
}

/// It adds what rounding `1 + x` lost.
fn unsigned_log1p(x: Real) -> Estimate {
    let sum = x + 1.0;
    logarithm(sum, |k, rest| natural(k, rest + (x - (sum - 1.0)) / sum))
}

pub(super) fn log1p(x: Real) -> Estimate {
    unsigned_log1p(x).map(|value| value.signed_like(x))
}

pub(super) fn asinh(x: Real) -> Estimate {
    unsigned_log1p(x.abs() + x * x / (x.fma(x, 1.0).sqrt() + 1.0)).map(|value| value.signed_like(x))
}

pub(super) fn acosh(x: Real) -> Estimate {
    let excess = x - 1.0;
    unsigned_log1p(excess.if_less(0.0, -1.0, excess + excess.fma(excess, excess * 2.0).sqrt()))
}

pub(super) fn atanh(x: Real) -> Estimate {
    unsigned_log1p(x.abs() * 2.0 / (1.0 - x.abs())).map(|value| (value * 0.5).signed_like(x))
}

/// The rounded product, and what it lacks.
fn exact_product<'a>(left: Real<'a>, right: Real<'a>) -> (Real<'a>, Real<'a>) {
    (left * right, left.fma(right, -(left * right)))
}

/// The same for a sum whose first term is the larger, or 0.
fn exact_sum<'a>(large: Real<'a>, small: Real<'a>) -> (Real<'a>, Real<'a>) {
    (large + small, large - (large + small) + small)
}

/// The exponential magnifies the error of the logarithm up to 700 times, so that is carried with a tail.
pub(super) fn pow<'a>(x: Real<'a>, y: Real<'a>) -> Estimate<'a> {
    let (k, m) = split(x);
    let (numerator, denominator) = (m - 1.0, m + 1.0);
    let reciprocal = 1.0 / denominator;
    let s = numerator * reciprocal;
    let s_tail = s.fma(denominator - 1.0 - m, s.fma(-denominator, numerator)) * reciprocal;

    let (square, square_tail) = exact_product(s, s);
    let (cube, cube_tail) = exact_product(square, s);
    let ([high, low], series) = (x.pick(TWO_THIRDS), square.polynomial(LONG_LOG));
    let factor = square.fma(series, high);
    let factor_tail = square.fma(series, high - factor) + low;
    let (rest, rest_tail) = exact_product(cube, factor);
    let rest_tail = square_tail.fma(s, cube_tail).fma(factor, cube.fma(factor_tail, rest_tail));
    // The slope of `2*atanh(s)` is `2/(1 - s^2)`.
    let tail = square.fma(square, square).fma(s_tail * 2.0, s_tail * 2.0 + rest_tail);

    let [high, low] = x.pick(LOG_OF_TWO);
    let (near_one, first_tail) = exact_sum(s * 2.0, rest);
    let (log, second_tail) = exact_sum(k * high, near_one);
    let (exponent, exponent_tail) = exact_product(log, y);
    let exponent_tail = (k.fma(low, second_tail) + (first_tail + tail)).fma(y, exponent_tail);
    Estimate::below(long_exp(exponent, Some(exponent_tail)), k.abs() + exponent.abs(), x.pick(NORMAL))
}

/// The bits, divided by -3, estimate the reciprocal root to 4%. Newton's method refines that without a division.
pub(super) fn cbrt(x: Real) -> Estimate {
    let (size, places) = (x.abs(), x.pick([9, 12]));
    // The bits as an integer, in which the exponent counts in `unit`s.
    let (bits, unit) = (((size >> places) | x.whole()) - x.whole(), x.whole() / f64::from(1 << places));
    let mut inverse = bits.fma(-1.0 / 3.0, x.whole() + (x.pick(BIAS) - 0.05) * unit * 4.0 / 3.0) << places;
    for _ in 0..x.pick([2, 3]) {
        inverse = (size * inverse).fma(-(inverse * inverse), 1.0).fma(inverse * (1.0 / 3.0), inverse);
    }
    let root = size * (inverse * inverse);
    let root = (root * root).fma(-root, size).fma(inverse * inverse * (1.0 / 3.0), root);
    Estimate::below(root.signed_like(x), bits.fma(1.0 / unit, -x.pick(BIAS)).abs(), x.pick([100, 960]))
}

pub(super) fn hypot<'a>(x: Real<'a>, y: Real<'a>) -> Estimate<'a> {
    let square = x.fma(x, y * y);
    Estimate::below(square.sqrt(), split(square).0.abs(), x.pick([100, 960]))
}
