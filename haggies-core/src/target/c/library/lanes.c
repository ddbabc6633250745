/* Functions of vectors, within 4 ulp. Each takes one or two arrays and leaves its values there.

   Each has a formula in double precision without a branch, which the compiler does for all lanes at once. The formula
   gives NaN for a rare argument, and that lane then takes the standard library's value. library/functions.rs of the
   Rust target has the same formulas. */

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "compilers.h"

#ifndef LANES
typedef double real_t;
#define SUFFIXED(name) name
#define LANES 8
#endif

HAGGIES_INLINE uint64_t haggies_bits(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

HAGGIES_INLINE double haggies_from_bits(uint64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

HAGGIES_INLINE double haggies_only_if(int is_usual, double value)
{
    return is_usual ? value : (double)NAN;
}

/* The first 26 bits, whose products are exact. */
HAGGIES_INLINE double haggies_upper_half(double x)
{
    return haggies_from_bits(haggies_bits(x) & ~(uint64_t)0x7FFFFFF);
}

/* The first 32 bits of log(2), and the rest. */
static const double haggies_log_two[2] = {0.6931471803691238, 1.9082149292705877e-10};

/* Gives a small q and a power of two, of which exp(head + tail) is power * (1 + q). */
HAGGIES_INLINE double haggies_exp_parts(double head, double tail, double *power)
{
    const double shifted = (head + tail) * 1.4426950408889634 + 0x1.8p52, k = shifted - 0x1.8p52;
    const double r = (head - k * haggies_log_two[0]) + (tail - k * haggies_log_two[1]), z = r * r;
    const double even =
        1 / 2. + z * (1 / 24. + z * (1 / 720. + z * (1 / 40320. + z * (1 / 3628800. + z * (1 / 479001600.)))));
    const double odd =
        1 / 6. + z * (1 / 120. + z * (1 / 5040. + z * (1 / 362880. + z * (1 / 39916800. + z * (1 / 6227020800.)))));
    *power = haggies_only_if(fabs(head + tail) < 700, haggies_from_bits((haggies_bits(shifted) + 1023) << 52));
    return r + z * (even + r * odd);
}

HAGGIES_INLINE double haggies_exp_formula(double x)
{
    double power, q = haggies_exp_parts(x, 0, &power);
    return x < -746 ? 0 : power * (1 + q);
}

HAGGIES_INLINE double haggies_expm1_formula(double x)
{
    double power, q = haggies_exp_parts(x, 0, &power);
    return copysign(power * q + (power - 1), x);
}

HAGGIES_INLINE double haggies_sinh_formula(double x)
{
    const double t = haggies_expm1_formula(fabs(x));
    return copysign(0.5 * (t + t / (t + 1)), x);
}

HAGGIES_INLINE double haggies_cosh_formula(double x)
{
    const double t = haggies_exp_formula(fabs(x));
    return 0.5 * t + 0.5 / t;
}

HAGGIES_INLINE double haggies_tanh_formula(double x)
{
    const double t = haggies_expm1_formula(fabs(x) > 20 ? 40 : 2 * fabs(x));
    return copysign(t / (t + 2), x);
}

/* Gives an f from -0.3 to 0.42 and an integer e, of which x is 2^e * (1 + f). */
HAGGIES_INLINE double haggies_log_parts(double x, double *e)
{
    const uint64_t root = haggies_bits(0.7071067811865476), bits = haggies_bits(x) + (haggies_bits(1) - root);
    *e = haggies_only_if(
        (x > 1e-300) & (x < 1e300), haggies_from_bits(bits >> 52 | haggies_bits(0x1p52)) - (0x1p52 + 1023));
    return haggies_from_bits((bits & 0xFFFFFFFFFFFFF) + root) - 1;
}

/* log((1 + s)/(1 - s)) is s * (2 + this). */
HAGGIES_INLINE double haggies_log_series(double s)
{
    const double z = s * s, w = z * z;
    const double even = 1 / 3. + w * (1 / 7. + w * (1 / 11. + w * (1 / 15. + w * (1 / 19. + w * (1 / 23.)))));
    const double odd = 1 / 5. + w * (1 / 9. + w * (1 / 13. + w * (1 / 17. + w * (1 / 21.))));
    return 2 * z * (even + z * odd);
}

HAGGIES_INLINE double haggies_log_near_one(double f)
{
    const double s = f / (2 + f);
    return f - s * (f - haggies_log_series(s));
}

HAGGIES_INLINE double haggies_log_formula(double x)
{
    double e, f = haggies_log_parts(x, &e);
    return e * haggies_log_two[0] + (haggies_log_near_one(f) + e * haggies_log_two[1]);
}

HAGGIES_INLINE double haggies_log1p_formula(double x)
{
    const double sum = 1 + x;
    return copysign(haggies_log_formula(sum) + (x - (sum - 1)) / sum, x);
}

HAGGIES_INLINE double haggies_log2_formula(double x)
{
    double e, f = haggies_log_parts(x, &e);
    return e + haggies_log_near_one(f) * 1.4426950408889634;
}

HAGGIES_INLINE double haggies_log10_formula(double x)
{
    return haggies_log_formula(x) * 0.4342944819032518;
}

/* The logarithm is carried as a sum of two numbers. Its last error grows with y, hence the bound. */
HAGGIES_INLINE double haggies_pow_formula(double x, double y)
{
    double e, power, f = haggies_log_parts(x, &e);
    const double inverse = 1 / (2 + f), s = haggies_upper_half(f * inverse);
    const double f_upper = haggies_upper_half(f), y_upper = haggies_upper_half(y);
    const double s_rest = (((f - 2 * s) - s * f_upper) - s * (f - f_upper)) * inverse;
    const double small = (s + s_rest) * haggies_log_series(s + s_rest) + (2 * s_rest + e * haggies_log_two[1]);
    const double upper = haggies_upper_half(e * haggies_log_two[0] + 2 * s + small);
    const double rest = ((e * haggies_log_two[0] - upper) + 2 * s) + small;
    const double q = haggies_exp_parts(y_upper * upper, (y - y_upper) * upper + y * rest, &power);
    return haggies_only_if(fabs(y) <= 64, power * (1 + q));
}

/* One step of Newton's method takes out the error of the logarithm. */
HAGGIES_INLINE double haggies_cbrt_formula(double x)
{
    const double root = haggies_upper_half(haggies_exp_formula(haggies_log_formula(fabs(x)) * (1 / 3.)));
    const double step = (fabs(x) / (root * root) - root) * (1 / 3.);
    return copysign(root + (step - step * step / root), x);
}

/* Gives the sine. A right angle is taken off in three pieces of 33 bits, and the rest. */
HAGGIES_INLINE double haggies_sin_cos_formula(double x, double *cosine)
{
    const double shifted = x * 0.6366197723675814 + 0x1.8p52, k = shifted - 0x1.8p52;
    const double rough = haggies_only_if(fabs(x) < 1e6, x) - k * 1.5707963267341256 - k * 6.077100506303966e-11;
    const double r = rough - k * 2.0222662487111665e-21 - k * 8.4784276603689e-32, z = -r * r, w = z * z;
    const double odd = (1 / 6. + w * (1 / 5040. + w * (1 / 39916800. + w * (1 / 1307674368000.)))) +
        z * (1 / 120. + w * (1 / 362880. + w * (1 / 6227020800. + w * (1 / 355687428096000.))));
    const double even = (1 / 2. + w * (1 / 720. + w * (1 / 3628800. + w * (1 / 87178291200.)))) +
        z * (1 / 24. + w * (1 / 40320. + w * (1 / 479001600. + w * (1 / 20922789888000.))));
    const uint64_t s = haggies_bits(copysign(r + r * z * odd, r)), c = haggies_bits(1 + z * even);
    const uint64_t quadrant = haggies_bits(shifted), swapped = (s ^ c) & (0 - (quadrant & 1));
    *cosine = haggies_from_bits(c ^ swapped ^ ((quadrant + 1) & 2) << 62);
    return haggies_from_bits(s ^ swapped ^ (quadrant & 2) << 62);
}

HAGGIES_INLINE double haggies_sin_formula(double x)
{
    double cosine;
    return haggies_sin_cos_formula(x, &cosine);
}

HAGGIES_INLINE double haggies_cos_formula(double x)
{
    double cosine;
    haggies_sin_cos_formula(x, &cosine);
    return cosine;
}

HAGGIES_INLINE double haggies_tan_formula(double x)
{
    double cosine, sine = haggies_sin_cos_formula(x, &cosine);
    return sine / cosine;
}

/* A Chebyshev fit, up to an eighth of a half turn. */
HAGGIES_INLINE double haggies_small_atan(double t)
{
    const double z = t * t, w = z * z;
    const double even = -0.3333333333333333 +
        w *
            (-0.14285714284657894 +
                w *
                    (-0.09090904549884611 +
                        w * (-0.06664502215671447 + w * (-0.05085030492810941 + w * -0.019162068915902573))));
    const double odd = 0.1999999999999548 +
        w * (0.11111111014561013 + w * (0.07692182535116648 + w * (0.058580687568615106 + w * 0.03921955253255129)));
    return t + t * z * (even + z * odd);
}

HAGGIES_INLINE double haggies_atan2_formula(double y, double x)
{
    const double least = fabs(y) > fabs(x) ? fabs(x) : fabs(y), most = fabs(y) > fabs(x) ? fabs(y) : fabs(x);
    const double is_far = least > 0.41421356237309515 * most ? 1 : 0;
    const double bottom = haggies_only_if((most > 1e-300) & (most < 1e300), most + is_far * least);
    const double steep = fabs(y) > fabs(x) ? -1 : 1, side = x < 0 ? -1 : 1;
    const double eighths = 2 - side * (1 + steep * (1 - is_far));
    const double angle = side * steep * haggies_small_atan((least - is_far * most) / bottom);
    return copysign(eighths * 0.7853981633974483 + (angle + eighths * 3.061616997868383e-17), y);
}

HAGGIES_INLINE double haggies_atan_formula(double x)
{
    return haggies_atan2_formula(x, 1);
}

HAGGIES_ROOTS(SUFFIXED(haggies_lanes_sqrt), real_t, LANES, SUFFIXED(sqrt))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_pow), real_t, LANES, haggies_pow_formula(x, y[l]), SUFFIXED(pow)(x, y[l]))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_atan2), real_t, LANES, haggies_atan2_formula(x, y[l]), SUFFIXED(atan2)(x, y[l]))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_exp), real_t, LANES, haggies_exp_formula(x), SUFFIXED(exp)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_expm1), real_t, LANES, haggies_expm1_formula(x), SUFFIXED(expm1)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_log), real_t, LANES, haggies_log_formula(x), SUFFIXED(log)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_log1p), real_t, LANES, haggies_log1p_formula(x), SUFFIXED(log1p)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_log2), real_t, LANES, haggies_log2_formula(x), SUFFIXED(log2)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_log10), real_t, LANES, haggies_log10_formula(x), SUFFIXED(log10)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_cbrt), real_t, LANES, haggies_cbrt_formula(x), SUFFIXED(cbrt)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_sin), real_t, LANES, haggies_sin_formula(x), SUFFIXED(sin)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_cos), real_t, LANES, haggies_cos_formula(x), SUFFIXED(cos)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_tan), real_t, LANES, haggies_tan_formula(x), SUFFIXED(tan)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_sinh), real_t, LANES, haggies_sinh_formula(x), SUFFIXED(sinh)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_cosh), real_t, LANES, haggies_cosh_formula(x), SUFFIXED(cosh)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_tanh), real_t, LANES, haggies_tanh_formula(x), SUFFIXED(tanh)(x))

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_atan), real_t, LANES, haggies_atan_formula(x), SUFFIXED(atan)(x))

HAGGIES_INLINE real_t SUFFIXED(haggies_sin_and_cos)(real_t x, real_t *cosine)
{
    double wide, sine = haggies_sin_cos_formula(x, &wide);
    *cosine = (real_t)wide;
    return (real_t)sine;
}

HAGGIES_FUNCTION(SUFFIXED(haggies_lanes_sin_cos), real_t, LANES, SUFFIXED(haggies_sin_and_cos)(x, &y[l]),
    (y[l] = SUFFIXED(cos)(x), SUFFIXED(sin)(x)))

static inline void SUFFIXED(haggies_lanes_asin)(real_t *x, real_t *y)
{
    for (int l = 0; l < LANES; l++) y[l] = (1 - x[l]) * (1 + x[l]);
    SUFFIXED(haggies_lanes_sqrt)(y, x);
    SUFFIXED(haggies_lanes_atan2)(x, y);
}

static inline void SUFFIXED(haggies_lanes_acos)(real_t *x, real_t *y)
{
    for (int l = 0; l < LANES; l++) y[l] = x[l], x[l] = (1 - x[l]) * (1 + x[l]);
    SUFFIXED(haggies_lanes_sqrt)(x, y);
    SUFFIXED(haggies_lanes_atan2)(x, y);
}
