//! The functions that generated Rust needs beyond the standard library's. They all compute in double precision.

type Real = f32;

#[derive(Clone, Copy)]
struct Complex {
    re: Real,
    im: Real,
}

#[inline(always)]
fn complex(re: Real) -> Complex {
    Complex { re, im: 0.0 }
}

fn haggies_sign(x: Real) -> Real {
    if x == 0.0 || x.is_nan() { x } else { Real::copysign(1.0, x) }
}

/// One step of Halley's method from a short estimate, which makes the root of a cube exact.
fn haggies_cbrt(x: Real) -> Real {
    let (x, rough) = (f64::from(x), f64::cbrt(f64::from(x)));
    if x == 0.0 || !x.is_finite() {
        return x as Real;
    }
    let spread = rough + rough * 134217728.0;
    let short = spread - (spread - rough);
    let quotient = x / (short * short);
    (short + short * ((quotient - short) / (short + short + quotient))) as Real
}

fn haggies_wide_asinh(x: f64) -> f64 {
    let size = x.abs();
    let value = if size > 1e9 {
        f64::ln(size) + ::core::f64::consts::LN_2
    } else {
        f64::ln_1p(size + size * size / (1.0 + f64::sqrt(1.0 + size * size)))
    };
    value.copysign(x)
}

fn haggies_asinh(x: Real) -> Real {
    haggies_wide_asinh(f64::from(x)) as Real
}

fn haggies_acosh(x: Real) -> Real {
    let (x, excess) = (f64::from(x), f64::from(x) - 1.0);
    let value = match x {
        ..1.0 => f64::NAN,
        1e9.. => f64::ln(x) + ::core::f64::consts::LN_2,
        _ => f64::ln_1p(excess + f64::sqrt(excess * (x + 1.0))),
    };
    value as Real
}

fn haggies_atanh(x: Real) -> Real {
    let size = f64::from(x).abs();
    ((0.5 * f64::ln_1p(2.0 * size / (1.0 - size))) as Real).copysign(x)
}

/// Taylor's series, for |x| up to 1.
fn haggies_small_erf(x: f64) -> f64 {
    let mut sum = 0.0;
    for k in (1..19).rev() {
        let k = f64::from(k);
        sum = -x * x * ((2.0 * k - 1.0) / (k * (2.0 * k + 1.0))) * (1.0 + sum);
    }
    ::core::f64::consts::FRAC_2_SQRT_PI * (x + x * sum)
}

/// For x from 1/2.
fn haggies_large_erfc(x: f64) -> f64 {
    /// A Chebyshev fit of (x + 1/2) exp(x²) erfc(x) in (x - 4)/(x + 4), from the highest power.
    #[rustfmt::skip]
    const FIT: [f64; 22] = [
        -5.2383593373341855e-09, -6.112024151576194e-09, 5.284012567910479e-08, 3.3512264168644856e-08,
        -4.11279781603036e-07, 1.4977895342783538e-07, 2.8543214022024073e-06, -5.61236612367505e-06,
        -1.2199491904567277e-05, 7.531124756132392e-05, -9.962835672520358e-05, -0.0003788867243381404,
        0.0025159849878069068, -0.00809886701913296, 0.018583757769094465, -0.033165182906803564,
        0.046866417499143755, -0.05051953301812687, 0.0340485271273474, 0.007689826051309513,
        -0.06981055842028126, 0.6164975593127763,
    ];
    if x > 28.0 {
        return 0.0;
    }
    let t = (x - 4.0) / (x + 4.0);
    let fit = FIT.iter().fold(0.0, |sum, coefficient| sum * t + coefficient);
    let short = f64::from(x as f32);
    let rest = (short - x) * (short + x);
    let value = fit / (x + 0.5);
    (value + value * rest * (1.0 + rest * (0.5 + rest / 6.0))) * f64::exp(-short * short)
}

fn haggies_erf(x: Real) -> Real {
    let x = f64::from(x);
    (if x.abs() < 1.0 { haggies_small_erf(x) } else { (1.0 - haggies_large_erfc(x.abs())).copysign(x) }) as Real
}

fn haggies_erfc(x: Real) -> Real {
    let value = match f64::from(x) {
        x @ 0.5.. => haggies_large_erfc(x),
        x @ ..-0.5 => 2.0 - haggies_large_erfc(-x),
        x => 1.0 - haggies_small_erf(x),
    };
    value as Real
}

/// ζ(k) for k from 2.
fn haggies_zeta_at(k: i32) -> f64 {
    #[rustfmt::skip]
    const VALUES: [f64; 30] = [
        1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337,
        1.0173430619844492, 1.008349277381923, 1.0040773561979444, 1.0020083928260821,
        1.000994575127818, 1.0004941886041194, 1.000246086553308, 1.0001227133475785,
        1.0000612481350588, 1.000030588236307, 1.0000152822594086, 1.0000076371976379,
        1.000003817293265, 1.0000019082127165, 1.0000009539620338, 1.0000004769329869,
        1.0000002384505027, 1.000000119219926, 1.000000059608189, 1.0000000298035034,
        1.0000000149015549, 1.0000000074507118, 1.000000003725334, 1.0000000018626598,
        1.0000000009313275, 1.0000000004656628,
    ];
    VALUES.get(k as usize - 2).copied().unwrap_or(1.0)
}

/// sin(πx), with its zeros exact.
fn haggies_sin_pi(x: f64) -> f64 {
    let nearest = f64::round(x);
    let sine = f64::sin(::core::f64::consts::PI * (x - nearest));
    if f64::floor(0.5 * nearest) == 0.5 * nearest { sine } else { -sine }
}

/// log Γ(2 + x), for |x| up to 1/2.
fn haggies_lgamma_near_two(x: f64) -> f64 {
    let sum = (2..28).rev().fold(0.0, |sum, k| (haggies_zeta_at(k) - 1.0) / f64::from(k) - x * sum);
    x * (0.42278433509846713 + x * sum)
}

/// The small part of Stirling's series, for x from 24.
fn haggies_stirling(x: f64) -> f64 {
    let u = 1.0 / (x * x);
    (1.0 / 12.0 - u * (1.0 / 360.0 - u * (1.0 / 1260.0 - u * (1.0 / 1680.0 - u / 1188.0)))) / x
}

fn haggies_wide_gamma(x: f64) -> f64 {
    let nearest = f64::round(x);
    if x < 0.0 && x == nearest {
        return f64::NAN;
    }
    if x.abs() < 24.0 {
        let (middle, steps) = (f64::exp(haggies_lgamma_near_two(x - nearest)), nearest as i32 - 2);
        let rising: f64 = (1..=steps).map(|k| x - f64::from(k)).product();
        let falling: f64 = (0..-steps).map(|k| x + f64::from(k)).product();
        return middle * rising / falling;
    }
    let size = x.abs().clamp(24.0, 200.0);
    let half = f64::powf(size, 0.5 * size - 0.25);
    let rest = half * f64::exp(-size) * 2.5066282746310007;
    let rest = rest + rest * f64::exp_m1(haggies_stirling(size));
    if x > 0.0 { half * rest } else { ::core::f64::consts::PI / (size * haggies_sin_pi(x) * rest) / half }
}

fn haggies_gamma(x: Real) -> Real {
    haggies_wide_gamma(f64::from(x)) as Real
}

fn haggies_lgamma(x: Real) -> Real {
    let large = |x: f64| (x - 0.5) * (f64::ln(x) - 1.0) + (0.4189385332046727 + haggies_stirling(x));
    let value = match f64::from(x) {
        x if x <= 0.0 && x == f64::round(x) => f64::INFINITY,
        x @ ..-24.0 => f64::ln(::core::f64::consts::PI / (x * haggies_sin_pi(x)).abs()) - large(-x),
        x @ -1e-20..1e-20 => -f64::ln(x.abs()),
        x @ 0.5..1.5 => haggies_lgamma_near_two(x - 1.0) - f64::ln(x),
        x @ 1.5..2.5 => haggies_lgamma_near_two(x - 2.0),
        x @ 2.5..3.5 => haggies_lgamma_near_two(x - 3.0) + f64::ln(x - 1.0),
        x @ 24.0.. => large(x),
        x => f64::ln(haggies_wide_gamma(x).abs()),
    };
    value as Real
}

/// ψ(x) - ψ(root) by the recurrence and the asymptotic series. Each term has the factor x - root.
fn haggies_positive_digamma(x: f64) -> f64 {
    const ROOT: f64 = 1.4616321449683622;
    let (distance, far, far_root) = ((x - ROOT) - 9.549995429965697e-17, x + 10.0, ROOT + 10.0);
    let first = -distance / far * (1.0 + far_root / far);
    let ratio = 1.0 / (::core::f64::consts::TAU * ::core::f64::consts::TAU * far_root * far_root);
    let (mut sum, mut term, mut change) = (0.0, -2.0 * ratio, first);
    for k in (2..18).step_by(2) {
        sum += term * haggies_zeta_at(k) * change;
        term *= -ratio * f64::from(k * (k + 1));
        change += first + change * first;
    }
    sum += distance / far / (2.0 * far_root);
    for k in (0..10).rev() {
        sum += distance / (x + f64::from(k)) / (ROOT + f64::from(k));
    }
    if x == f64::INFINITY { x } else { sum + f64::ln_1p(distance / far_root) }
}

fn haggies_digamma(x: Real) -> Real {
    let (x, pi) = (f64::from(x), ::core::f64::consts::PI);
    if x >= 0.0 {
        return haggies_positive_digamma(x) as Real;
    }
    let part = x - f64::round(x);
    let cotangent = match part.abs() {
        0.0 => f64::NAN,
        ..0.25 => 1.0 / f64::tan(pi * part),
        _ => f64::tan(pi * (f64::copysign(0.5, part) - part)),
    };
    (haggies_positive_digamma(1.0 - x) - pi * cotangent) as Real
}

/// The sum of (x + k)^-s over all k from 0, by the formula of Euler and Maclaurin.
fn haggies_hurwitz(s: f64, x: f64) -> f64 {
    let steps = f64::ceil(s + 16.0 - x).max(0.0);
    let far = x + steps;
    let ratio = 1.0 / (::core::f64::consts::TAU * ::core::f64::consts::TAU * far * far);
    let (mut sum, mut term) = (0.0, 2.0 * s * ratio);
    for k in (2..26).step_by(2) {
        sum += term * haggies_zeta_at(k);
        term *= -ratio * (s + f64::from(k - 1)) * (s + f64::from(k));
    }
    let tail = (sum + 0.5 / far + 1.0 / (s - 1.0)) * f64::powf(far, 1.0 - s);
    (0..steps as i32).rev().fold(tail, |sum, k| sum + f64::powf(x + f64::from(k), -s))
}

fn haggies_polygamma(order: Real, x: Real) -> Real {
    if order == 0.0 {
        return haggies_digamma(x);
    }
    let (x, s, sign) = (f64::from(x), f64::from(order) + 1.0, if order as i32 % 2 == 1 { 1.0 } else { -1.0 });
    let gap = f64::ceil(x) - x;
    let sum = match x {
        ..=0.0 if gap == 0.0 => f64::INFINITY * (1.0 + sign),
        ..=0.0 => haggies_hurwitz(s, 1.0 - gap) + sign * haggies_hurwitz(s, gap) - sign * haggies_hurwitz(s, 1.0 - x),
        _ => haggies_hurwitz(s, x),
    };
    (sum * (2..=order as i32).fold(sign, |product, k| product * f64::from(k))) as Real
}

/// The alternating series of ζ(s), accelerated as by Cohen, Villegas and Zagier, for s from 0.
fn haggies_eta(s: f64) -> f64 {
    let (mut sum, mut step, mut weight) = (0.0, 1.0, 0.0);
    for k in (0..22).rev() {
        weight += step;
        sum = weight * f64::powf(f64::from(k + 1), -s) - sum;
        step = step * f64::from((2 * k + 1) * (k + 1)) / f64::from(2 * (22 + k) * (22 - k));
    }
    sum / (weight + step)
}

fn haggies_zeta(s: Real) -> Real {
    use ::core::f64::consts::{LN_2, PI};
    let s = f64::from(s);
    if s > -1e-20 {
        return (haggies_eta(s) / (0.0 - f64::exp_m1((1.0 - s) * LN_2))) as Real;
    }
    let (sine, power) = (haggies_sin_pi(0.5 * s), f64::powf(PI, 0.5 * s.max(-300.0)));
    if sine == 0.0 {
        return 0.0;
    }
    let mirrored = sine * haggies_eta(1.0 - s) / (-f64::exp_m1(s * LN_2) * 5.568327996831708);
    (mirrored * (power * haggies_wide_gamma(0.5 - 0.5 * s)) * (power * haggies_wide_gamma(1.0 - 0.5 * s))) as Real
}

/// A complex number in double precision.
#[derive(Clone, Copy)]
struct HaggiesPair(f64, f64);

impl HaggiesPair {
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
    fn scaled(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
    /// The larger part's magnitude.
    fn size(self) -> f64 {
        self.0.abs().max(self.1.abs())
    }
}

#[inline]
fn haggies_widen(z: Complex) -> HaggiesPair {
    HaggiesPair(f64::from(z.re), f64::from(z.im))
}

#[inline]
fn haggies_narrow(re: f64, im: f64) -> Complex {
    Complex { re: re as Real, im: im as Real }
}

#[inline]
fn haggies_wide_divide(z: HaggiesPair, w: HaggiesPair) -> HaggiesPair {
    let textbook = |HaggiesPair(a, b), HaggiesPair(c, d)| {
        let norm = c * c + d * d;
        HaggiesPair((a * c + b * d) / norm, (b * c - a * d) / norm)
    };
    let shrunk = |z: HaggiesPair, size: f64| HaggiesPair(z.0 / size, z.1 / size);
    let (top, bottom) = (z.size(), w.size());
    if (1e-100..1e100).contains(&top) && (1e-100..1e100).contains(&bottom) {
        textbook(z, w)
    } else if top == 0.0 || bottom == 0.0 || bottom == f64::INFINITY {
        shrunk(z, bottom)
    } else {
        let top = top.min(f64::MAX);
        textbook(shrunk(z, top), shrunk(w, bottom)).scaled(top / bottom)
    }
}

#[inline]
fn haggies_divide(z: Complex, w: Complex) -> Complex {
    let HaggiesPair(re, im) = haggies_wide_divide(haggies_widen(z), haggies_widen(w));
    haggies_narrow(re, im)
}

#[inline]
fn haggies_over(x: Real, w: Complex) -> Complex {
    haggies_divide(Complex { re: x, im: 0.0 }, w)
}

fn haggies_cabs(z: Complex) -> Real {
    Real::hypot(z.re, z.im)
}

/// Adding 0 takes the sign from a zero, so that a cut belongs to one side.
fn haggies_carg(z: Complex) -> Real {
    Real::atan2(z.im + 0.0, z.re + 0.0)
}

fn haggies_wide_sqrt(x: f64, y: f64) -> HaggiesPair {
    let scale = match HaggiesPair(x, y).size() {
        0.0 => return HaggiesPair(x.abs(), y.abs()),
        ..1e-290 => 1073741824.0,
        1e290.. => 0.5,
        _ => 1.0,
    };
    let HaggiesPair(a, b) = HaggiesPair(x, y).scaled(scale * scale);
    let large = f64::sqrt(0.5 * (a.abs() + f64::hypot(a, b))) / scale;
    let small = if y.is_infinite() { large } else { y.abs() / (2.0 * large) };
    let (re, im) = if x >= 0.0 { (large, small) } else { (small, large) };
    HaggiesPair(re, im.copysign(y + 0.0))
}

fn haggies_csqrt(z: Complex) -> Complex {
    let HaggiesPair(re, im) = haggies_wide_sqrt(f64::from(z.re), f64::from(z.im));
    haggies_narrow(re, im)
}

fn haggies_wide_log(z: HaggiesPair) -> HaggiesPair {
    let (large, small) = (z.size(), z.0.abs().min(z.1.abs()));
    let re = match large {
        0.0 | f64::INFINITY => f64::ln(large),
        0.6..2.0 => 0.5 * f64::ln_1p((large - 1.0) * (large + 1.0) + small * small),
        _ => f64::ln(large) + 0.5 * f64::ln_1p((small / large) * (small / large)),
    };
    HaggiesPair(re, f64::atan2(z.1 + 0.0, z.0 + 0.0))
}

fn haggies_clog(z: Complex) -> Complex {
    let HaggiesPair(re, im) = haggies_wide_log(haggies_widen(z));
    haggies_narrow(re, im)
}

fn haggies_clog2(z: Complex) -> Complex {
    let HaggiesPair(re, im) = haggies_wide_log(haggies_widen(z)).scaled(::core::f64::consts::LOG2_E);
    haggies_narrow(re, im)
}

fn haggies_clog10(z: Complex) -> Complex {
    let HaggiesPair(re, im) = haggies_wide_log(haggies_widen(z)).scaled(::core::f64::consts::LOG10_E);
    haggies_narrow(re, im)
}

/// exp(x) times `factor`, which may be finite although exp(x) is not.
fn haggies_times_exp(factor: f64, x: f64) -> f64 {
    match x {
        _ if factor == 0.0 => factor,
        700.0.. => factor * f64::exp(0.5 * x) * f64::exp(0.5 * x),
        _ => factor * f64::exp(x),
    }
}

fn haggies_wide_exp(HaggiesPair(x, y): HaggiesPair) -> Complex {
    haggies_narrow(haggies_times_exp(f64::cos(y), x), haggies_times_exp(f64::sin(y), x))
}

fn haggies_cexp(z: Complex) -> Complex {
    haggies_wide_exp(haggies_widen(z))
}

fn haggies_cpow_real(z: Complex, power: Real) -> Complex {
    let (HaggiesPair(x, y), power) = (haggies_widen(z), f64::from(power));
    let (size, angle) = (f64::powf(f64::hypot(x, y), power), power * f64::atan2(y + 0.0, x + 0.0));
    haggies_narrow(size * f64::cos(angle), if angle == 0.0 { 0.0 } else { size * f64::sin(angle) })
}

fn haggies_cpow(z: Complex, w: Complex) -> Complex {
    if w.im == 0.0 || (z.re == 0.0 && z.im == 0.0) {
        return haggies_cpow_real(z, w.re);
    }
    haggies_wide_exp(haggies_widen(w).times(haggies_wide_log(haggies_widen(z))))
}

/// cosh(x) times `even`, and sinh(x) times `odd`.
fn haggies_hyperbolic(x: f64, even: f64, odd: f64) -> (f64, f64) {
    if x.abs() > 700.0 {
        return (haggies_times_exp(0.5 * even, x.abs()), haggies_times_exp(f64::copysign(0.5, x) * odd, x.abs()));
    }
    (f64::cosh(x) * even, f64::sinh(x) * odd)
}

fn haggies_ccosh(z: Complex) -> Complex {
    let HaggiesPair(x, y) = haggies_widen(z);
    let (re, im) = haggies_hyperbolic(x, f64::cos(y), f64::sin(y));
    haggies_narrow(re, im)
}

fn haggies_csinh(z: Complex) -> Complex {
    let HaggiesPair(x, y) = haggies_widen(z);
    let (im, re) = haggies_hyperbolic(x, f64::sin(y), f64::cos(y));
    haggies_narrow(re, im)
}

/// This and the inverse functions follow Kahan's "Branch cuts for complex elementary functions".
fn haggies_ctanh(z: Complex) -> Complex {
    let HaggiesPair(x, y) = haggies_widen(z);
    if x.abs() > 22.0 {
        return haggies_narrow(f64::copysign(1.0, x), 4.0 * f64::sin(y) * f64::cos(y) * f64::exp(-2.0 * x.abs()));
    }
    let (tangent, sine) = (f64::tan(y), f64::sinh(x));
    let stretched = (1.0 + tangent * tangent) * sine;
    let divisor = 1.0 + stretched * sine;
    haggies_narrow(stretched * f64::sqrt(1.0 + sine * sine) / divisor, tangent / divisor)
}

/// f(iz)/i, which turns a hyperbolic function into a circular one and back.
fn haggies_turned(function: fn(Complex) -> Complex, z: Complex) -> Complex {
    let value = function(Complex { re: -z.im, im: z.re });
    Complex { re: value.im, im: -value.re }
}

fn haggies_ccos(z: Complex) -> Complex {
    haggies_ccosh(Complex { re: -z.im, im: z.re })
}

fn haggies_csin(z: Complex) -> Complex {
    haggies_turned(haggies_csinh, z)
}

fn haggies_ctan(z: Complex) -> Complex {
    haggies_turned(haggies_ctanh, z)
}

fn haggies_casin(z: Complex) -> Complex {
    let HaggiesPair(x, y) = haggies_widen(z);
    let (HaggiesPair(a, b), HaggiesPair(c, d)) = (haggies_wide_sqrt(1.0 - x, -y), haggies_wide_sqrt(1.0 + x, y));
    haggies_narrow(f64::atan2(x, a * c - b * d), haggies_wide_asinh(a * d - b * c))
}

fn haggies_cacos(z: Complex) -> Complex {
    let HaggiesPair(x, y) = haggies_widen(z);
    let (HaggiesPair(a, b), HaggiesPair(c, d)) = (haggies_wide_sqrt(1.0 - x, -y), haggies_wide_sqrt(1.0 + x, y));
    haggies_narrow(2.0 * f64::atan2(a, c), haggies_wide_asinh(b * c - a * d))
}

fn haggies_cacosh(z: Complex) -> Complex {
    let HaggiesPair(x, y) = haggies_widen(z);
    let (HaggiesPair(a, b), HaggiesPair(c, d)) = (haggies_wide_sqrt(x - 1.0, y), haggies_wide_sqrt(x + 1.0, y));
    haggies_narrow(haggies_wide_asinh(a * c + b * d), 2.0 * f64::atan2(b, c))
}

fn haggies_catanh(z: Complex) -> Complex {
    let HaggiesPair(signed, y) = haggies_widen(z);
    let (x, y) = (signed.abs(), if y == 0.0 { f64::copysign(0.0, -signed) } else { y });
    let distance = f64::hypot(1.0 - x, y);
    let re = match distance {
        ..1e-100 => 0.5 * f64::ln(2.0) - 0.5 * f64::ln(distance),
        _ => 0.25 * f64::ln_1p(4.0 * (x / distance) / distance),
    };
    let across = if distance > 1e100 { -distance * 1e100 } else { (1.0 - x) * (1.0 + x) - y * y };
    haggies_narrow(re.copysign(signed), 0.5 * f64::atan2(2.0 * y.clamp(-1e101, 1e101), across))
}

fn haggies_casinh(z: Complex) -> Complex {
    haggies_turned(haggies_casin, z)
}

fn haggies_catan(z: Complex) -> Complex {
    haggies_turned(haggies_catanh, z)
}

/// The defining series, for |z| up to 1/2.
fn haggies_small_polylog(order: i32, z: HaggiesPair) -> HaggiesPair {
    let (mut sum, mut power) = (HaggiesPair(0.0, 0.0), z);
    for k in 2..60 {
        power = power.times(z);
        let term = power.scaled((0..order).fold(1.0, |product, _| product * f64::from(k)).recip());
        sum = sum.plus(term);
        if term.size() <= 1e-17 * z.size() {
            break;
        }
    }
    sum.plus(z)
}

/// The series in log(z) about 1, or that in log(-z) about -1.
fn haggies_middle_polylog(order: i32, z: HaggiesPair) -> HaggiesPair {
    let about_one = z.0 >= 0.0;
    let log = haggies_wide_log(if about_one { z } else { z.scaled(-1.0) });
    let (mut sum, mut power, mut harmonic) = (HaggiesPair(0.0, 0.0), HaggiesPair(1.0, 0.0), 0.0);
    for k in 1..=order {
        let coefficient = match order + 1 - k {
            1 if about_one && log.size() == 0.0 && order > 1 => HaggiesPair(0.0, 0.0),
            1 if about_one && order == 1 && log.size() == 0.0 => return HaggiesPair(f64::INFINITY, 0.0),
            1 if about_one => HaggiesPair(harmonic, 0.0).plus(haggies_wide_log(log.scaled(-1.0)).scaled(-1.0)),
            1 => HaggiesPair(-::core::f64::consts::LN_2, 0.0),
            m if about_one => HaggiesPair(haggies_zeta_at(m), 0.0),
            m => HaggiesPair((2.0 / f64::from(1 << m) - 1.0) * haggies_zeta_at(m), 0.0),
        };
        sum = sum.plus(power.times(coefficient));
        power = power.times(log).scaled(1.0 / f64::from(k));
        harmonic += 1.0 / f64::from(k);
    }
    let scale = -1.0 / (::core::f64::consts::TAU * ::core::f64::consts::TAU);
    let (mut rest, ratio, mut four) = (power.scaled(-0.5), log.times(log).scaled(scale), 4.0);
    power = power.times(log).scaled(2.0 * scale / f64::from(order + 1));
    for k in (2..80).step_by(2) {
        let term = power.scaled(haggies_zeta_at(k) * if about_one { 1.0 } else { four - 1.0 });
        rest = rest.plus(term);
        if term.size() <= 1e-17 {
            break;
        }
        power = power.times(ratio).scaled(f64::from(k * (k + 1)) / f64::from((order + k) * (order + k + 1)));
        four *= 4.0;
    }
    sum.plus(rest)
}

fn haggies_wide_polylog(order: i32, z: HaggiesPair) -> HaggiesPair {
    match z.0 * z.0 + z.1 * z.1 {
        ..=0.25 => return haggies_small_polylog(order, z),
        ..4.0 => return haggies_middle_polylog(order, z),
        _ => {}
    }
    let (log, mut power) = (haggies_wide_log(z.scaled(-1.0)), HaggiesPair(1.0, 0.0));
    let inverse = haggies_small_polylog(order, haggies_wide_divide(power, z));
    let mut sum = inverse.scaled(if order % 2 == 0 { -1.0 } else { 1.0 });
    for m in (1..=order).rev() {
        if m % 2 == 0 {
            sum = sum.plus(power.scaled((4.0 / f64::from(1 << m) - 2.0) * haggies_zeta_at(m)));
        }
        power = power.times(log).scaled(1.0 / f64::from(order + 1 - m));
    }
    sum.plus(power.scaled(-1.0))
}

/// The series in u = -log(1 - x), for x from -1 to 1/2.
fn haggies_dilog_series(u: f64) -> f64 {
    let ratio = -u * u * (1.0 / (::core::f64::consts::TAU * ::core::f64::consts::TAU));
    let sum = (1..9).rev().fold(0.0, |sum, j| ratio * (sum + 2.0 * haggies_zeta_at(2 * j) / f64::from(2 * j + 1)));
    u - u * (0.25 * u + sum)
}

fn haggies_polylog(order: Real, x: Real) -> Real {
    let value = match f64::from(x) {
        x if x > 1.0 => f64::NAN,
        f64::NEG_INFINITY => f64::NEG_INFINITY,
        x if order != 2.0 || x == 1.0 => haggies_wide_polylog(order as i32, HaggiesPair(x, 0.0)).0,
        x @ 0.5.. => haggies_zeta_at(2) - f64::ln(x) * f64::ln(1.0 - x) - haggies_dilog_series(-f64::ln(x)),
        x @ -1.0.. => haggies_dilog_series(-f64::ln_1p(-x)),
        x => -haggies_zeta_at(2) - 0.5 * f64::ln(-x) * f64::ln(-x) - haggies_dilog_series(-f64::ln_1p(-1.0 / x)),
    };
    value as Real
}

fn haggies_cpolylog(order: Real, z: Complex) -> Complex {
    let HaggiesPair(re, im) = haggies_wide_polylog(order as i32, haggies_widen(z));
    haggies_narrow(re, im)
}

/// This name and the next three are those of printed configurations.
fn libm_erf(x: Real) -> Real {
    haggies_erf(x)
}

fn libm_erfc(x: Real) -> Real {
    haggies_erfc(x)
}

fn libm_gamma(x: Real) -> Real {
    haggies_gamma(x)
}

fn libm_lgamma(x: Real) -> Real {
    haggies_lgamma(x)
}
