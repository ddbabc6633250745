//! Functions of vectors, within 4 ulp.
//!
//! Each has a formula in double precision without a branch, which the compiler does for all lanes at once. The formula
//! gives NaN for a rare argument, and that lane then takes the standard library's value. library/lanes.c of the C
//! target has the same formulas.

use super::*;

#[inline(always)]
fn in_lanes<R: Register, const N: usize>(
    arguments: [R; 2],
    formula: impl Fn(f64, f64) -> [f64; N],
    standard: fn(Real, Real) -> [Real; N],
) -> [Reals<R>; N] {
    let mut frame = (arguments.map(Reals), [Reals(arguments[0]); N]);
    R::apart(
        &mut frame,
        #[inline(always)]
        |([x, y], values)| {
            let mut is_rare = false;
            for lane in 0..R::LANES {
                let wide = formula(x.at(lane) as _, y.at(lane) as _);
                is_rare |= wide[0].is_nan();
                values.iter_mut().zip(wide).for_each(|(vector, value)| vector.set(lane, value as Real));
            }
            if is_rare {
                mend_lanes([x, y], values, standard);
            }
        },
    );
    frame.1
}

#[cold]
#[inline(never)]
fn mend_lanes<R: Register, const N: usize>(
    [x, y]: [&Reals<R>; 2],
    values: &mut [Reals<R>; N],
    standard: fn(Real, Real) -> [Real; N],
) {
    for lane in 0..R::LANES {
        if values[0].at(lane).is_nan() {
            values.iter_mut().zip(standard(x.at(lane), y.at(lane))).for_each(|(vector, value)| vector.set(lane, value));
        }
    }
}

#[inline(always)]
fn only_if(is_usual: bool, value: f64) -> f64 {
    if is_usual { value } else { f64::NAN }
}

/// The even and the odd terms are summed side by side, so that they need not wait for each other.
#[inline(always)]
fn polynomial<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
    let mut sums = [0.0; 2];
    for (index, coefficient) in coefficients.into_iter().enumerate().rev() {
        sums[index % 2] = if index + 2 < N { sums[index % 2] * (x * x) + coefficient } else { coefficient };
    }
    sums[0] + x * sums[1]
}

/// The nearest integer, and bits that end in it.
#[inline(always)]
fn nearest_integer(x: f64) -> (f64, u64) {
    let shifted = x + 6755399441055744.0;
    (shifted - 6755399441055744.0, shifted.to_bits())
}

/// The first 26 bits, whose products are exact.
#[inline(always)]
fn upper_half(x: f64) -> f64 {
    f64::from_bits(x.to_bits() & !0x7FF_FFFF)
}

/// The first 32 bits of log(2), and the rest.
const LOG_TWO: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];

/// A power of two and a small `q`, of which exp(head + tail) is `power * (1 + q)`.
#[inline(always)]
fn exp_parts(head: f64, tail: f64) -> (f64, f64) {
    const FACTORIALS: [u64; 12] = [2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800];
    let (k, bits) = nearest_integer((head + tail) * ::core::f64::consts::LOG2_E);
    let r = (head - k * LOG_TWO[0]) + (tail - k * LOG_TWO[1]);
    let q = r + r * r * polynomial(r, const { inverses(FACTORIALS) });
    (only_if((head + tail).abs() < 700.0, f64::from_bits(bits.wrapping_add(1023) << 52)), q)
}

const fn inverses<const N: usize>(numbers: [u64; N]) -> [f64; N] {
    let (mut inverted, mut index) = ([0.0; N], 0);
    while index < N {
        inverted[index] = 1.0 / numbers[index] as f64;
        index += 1;
    }
    inverted
}

#[inline(always)]
fn exp_formula(x: f64) -> f64 {
    let (power, q) = exp_parts(x, 0.0);
    if x < -746.0 { 0.0 } else { power * (1.0 + q) }
}

#[inline(always)]
fn expm1_formula(x: f64) -> f64 {
    let (power, q) = exp_parts(x, 0.0);
    (power * q + (power - 1.0)).copysign(x)
}

#[inline(always)]
fn sinh_formula(x: f64) -> f64 {
    let t = expm1_formula(x.abs());
    (0.5 * (t + t / (t + 1.0))).copysign(x)
}

#[inline(always)]
fn cosh_formula(x: f64) -> f64 {
    let t = exp_formula(x.abs());
    0.5 * t + 0.5 / t
}

#[inline(always)]
fn tanh_formula(x: f64) -> f64 {
    let t = expm1_formula(if x.abs() > 20.0 { 40.0 } else { 2.0 * x.abs() });
    (t / (t + 2.0)).copysign(x)
}

/// An integer `e` and an `f` from -0.3 to 0.42, of which x is `2^e * (1 + f)`.
#[inline(always)]
fn log_parts(x: f64) -> (f64, f64) {
    const ROOT: u64 = ::core::f64::consts::FRAC_1_SQRT_2.to_bits();
    let bits = x.to_bits().wrapping_add(1.0_f64.to_bits() - ROOT);
    let e = f64::from_bits(bits >> 52 | 0x433 << 52) - (4503599627370496.0 + 1023.0);
    (only_if((x > 1e-300) & (x < 1e300), e), f64::from_bits((bits & !(0xFFF << 52)) + ROOT) - 1.0)
}

/// log((1 + s)/(1 - s)) is `s * (2 + log_series(s))`.
#[inline(always)]
fn log_series(s: f64) -> f64 {
    2.0 * (s * s) * polynomial(s * s, const { inverses([3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23]) })
}

#[inline(always)]
fn log_near_one(f: f64) -> f64 {
    let s = f / (2.0 + f);
    f - s * (f - log_series(s))
}

#[inline(always)]
fn log_formula(x: f64) -> f64 {
    let (e, f) = log_parts(x);
    e * LOG_TWO[0] + (log_near_one(f) + e * LOG_TWO[1])
}

#[inline(always)]
fn log1p_formula(x: f64) -> f64 {
    let sum = 1.0 + x;
    (log_formula(sum) + (x - (sum - 1.0)) / sum).copysign(x)
}

#[inline(always)]
fn log2_formula(x: f64) -> f64 {
    let (e, f) = log_parts(x);
    e + log_near_one(f) * ::core::f64::consts::LOG2_E
}

#[inline(always)]
fn log10_formula(x: f64) -> f64 {
    log_formula(x) * ::core::f64::consts::LOG10_E
}

/// The logarithm is carried as a sum of two numbers. Its last error grows with y, hence the bound.
#[inline(always)]
fn pow_formula(x: f64, y: f64) -> f64 {
    let (e, f) = log_parts(x);
    let inverse = 1.0 / (2.0 + f);
    let (s, f_upper, y_upper) = (upper_half(f * inverse), upper_half(f), upper_half(y));
    let s_rest = (((f - 2.0 * s) - s * f_upper) - s * (f - f_upper)) * inverse;
    let small = (s + s_rest) * log_series(s + s_rest) + (2.0 * s_rest + e * LOG_TWO[1]);
    let upper = upper_half(e * LOG_TWO[0] + 2.0 * s + small);
    let rest = ((e * LOG_TWO[0] - upper) + 2.0 * s) + small;
    let (power, q) = exp_parts(y_upper * upper, (y - y_upper) * upper + y * rest);
    only_if(y.abs() <= 64.0, power * (1.0 + q))
}

/// One step of Newton's method takes out the error of the logarithm.
#[inline(always)]
fn cbrt_formula(x: f64) -> f64 {
    let root = upper_half(exp_formula(log_formula(x.abs()) * (1.0 / 3.0)));
    let step = (x.abs() / (root * root) - root) * (1.0 / 3.0);
    (root + (step - step * step / root)).copysign(x)
}

#[inline(always)]
fn sin_cos_formula(x: f64) -> [f64; 2] {
    /// Three pieces of 33 bits of a right angle, and the rest.
    const RIGHT: [f64; 4] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32];
    const ODD: [u64; 8] = [6, 120, 5040, 362880, 39916800, 6227020800, 1307674368000, 355687428096000];
    const EVEN: [u64; 8] = [2, 24, 720, 40320, 3628800, 479001600, 87178291200, 20922789888000];
    let (k, quadrant) = nearest_integer(x * ::core::f64::consts::FRAC_2_PI);
    let r = only_if(x.abs() < 1e6, x) - k * RIGHT[0] - k * RIGHT[1] - k * RIGHT[2] - k * RIGHT[3];
    let z = -r * r;
    let sine = (r + r * z * polynomial(z, const { inverses(ODD) })).copysign(r);
    let cosine = 1.0 + z * polynomial(z, const { inverses(EVEN) });
    let (sine, cosine) = if quadrant & 1 == 0 { (sine, cosine) } else { (cosine, -sine) };
    let turned = |value: f64| f64::from_bits(value.to_bits() ^ (quadrant & 2) << 62);
    [turned(sine), turned(cosine)]
}

#[inline(always)]
fn sin_formula(x: f64) -> f64 {
    sin_cos_formula(x)[0]
}

#[inline(always)]
fn cos_formula(x: f64) -> f64 {
    sin_cos_formula(x)[1]
}

#[inline(always)]
fn tan_formula(x: f64) -> f64 {
    let [sine, cosine] = sin_cos_formula(x);
    sine / cosine
}

#[inline(always)]
fn atan2_formula(y: f64, x: f64) -> f64 {
    /// A Chebyshev fit of (atan(t)/t - 1)/t² in t², up to an eighth of a half turn.
    const FIT: [f64; 11] = [
        -0.3333333333333333,
        0.1999999999999548,
        -0.14285714284657894,
        0.11111111014561013,
        -0.09090904549884611,
        0.07692182535116648,
        -0.06664502215671447,
        0.058580687568615106,
        -0.05085030492810941,
        0.03921955253255129,
        -0.019162068915902573,
    ];
    let is_steep = y.abs() > x.abs();
    let (short, long) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    let is_far = short > (::core::f64::consts::SQRT_2 - 1.0) * long;
    let (top, bottom, eighths) = if is_far { (short - long, short + long, 1.0) } else { (short, long, 0.0) };
    let t = top / only_if((long > 1e-300) & (long < 1e300), bottom);
    let angle = t + t * (t * t) * polynomial(t * t, FIT);
    let (eighths, angle) = if is_steep { (2.0 - eighths, -angle) } else { (eighths, angle) };
    let (eighths, angle) = if x < 0.0 { (4.0 - eighths, -angle) } else { (eighths, angle) };
    (eighths * ::core::f64::consts::FRAC_PI_4 + (angle + eighths * 3.061616997868383e-17)).copysign(y)
}

#[inline(always)]
fn atan_formula(x: f64) -> f64 {
    atan2_formula(x, 1.0)
}

#[inline(always)]
pub fn lanes_sin_cos<R: Register>(x: impl Argument<R>) -> [Reals<R>; 2] {
    in_lanes(
        [x.register(); 2],
        #[inline(always)]
        |x, _| sin_cos_formula(x),
        |x, _| [x.sin(), x.cos()],
    )
}

#[inline(always)]
pub fn lanes_pow<R: Register>(x: impl Argument<R>, y: impl Argument<R>) -> [Reals<R>; 1] {
    in_lanes(
        [x.register(), y.register()],
        #[inline(always)]
        |x, y| [pow_formula(x, y)],
        |x, y| [x.powf(y)],
    )
}

#[inline(always)]
pub fn lanes_atan2<R: Register>(y: impl Argument<R>, x: impl Argument<R>) -> [Reals<R>; 1] {
    in_lanes(
        [y.register(), x.register()],
        #[inline(always)]
        |y, x| [atan2_formula(y, x)],
        |y, x| [y.atan2(x)],
    )
}

#[inline(always)]
pub fn lanes_asin<R: Register>(x: Reals<R>) -> [Reals<R>; 1] {
    lanes_atan2(x, Exact::<R>::sqrt((1.0 - x) * (x + 1.0)))
}

#[inline(always)]
pub fn lanes_acos<R: Register>(x: Reals<R>) -> [Reals<R>; 1] {
    lanes_atan2(Exact::<R>::sqrt((1.0 - x) * (x + 1.0)), x)
}

macro_rules! one_argument {
    ($name:ident, $formula:ident, $standard:ident) => {
        #[inline(always)]
        pub fn $name<R: Register>(x: impl Argument<R>) -> [Reals<R>; 1] {
            in_lanes(
                [x.register(); 2],
                #[inline(always)]
                |x, _| [$formula(x)],
                |x, _| [x.$standard()],
            )
        }
    };
}

one_argument!(lanes_exp, exp_formula, exp);

one_argument!(lanes_expm1, expm1_formula, exp_m1);

one_argument!(lanes_log, log_formula, ln);

one_argument!(lanes_log1p, log1p_formula, ln_1p);

one_argument!(lanes_log2, log2_formula, log2);

one_argument!(lanes_log10, log10_formula, log10);

one_argument!(lanes_cbrt, cbrt_formula, cbrt);

one_argument!(lanes_sin, sin_formula, sin);

one_argument!(lanes_cos, cos_formula, cos);

one_argument!(lanes_tan, tan_formula, tan);

one_argument!(lanes_sinh, sinh_formula, sinh);

one_argument!(lanes_cosh, cosh_formula, cosh);

one_argument!(lanes_tanh, tanh_formula, tanh);

one_argument!(lanes_atan, atan_formula, atan);
