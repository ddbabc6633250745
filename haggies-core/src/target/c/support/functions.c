/* The functions that generated C needs beyond the standard library's. Single precision is computed in double. */

#include <complex.h>
#include <math.h>

typedef float real_t;
typedef float _Complex complex_t;
typedef double wide_t;
typedef double _Complex wide_complex_t;
#define SUFFIXED(name) name##f
#define WIDE(name) name

static inline real_t SUFFIXED(haggies_sign)(real_t x)
{
    return x > 0 ? 1 : x < 0 ? -1 : x;
}

/* The decimal digits of the type in which the functions below compute. */
static inline int SUFFIXED(haggies_digits)(void)
{
    return sizeof(wide_t) > 8 ? 34 : 16;
}

static inline wide_t SUFFIXED(haggies_pi)(void)
{
    return WIDE(3.141592653589793238462643383279502884);
}

/* One step of Halley's method from a short estimate, which makes the root of a cube exact. */
static inline real_t SUFFIXED(haggies_cbrt)(wide_t x)
{
    const wide_t rough = WIDE(cbrt)(x), spread = rough + rough * (SUFFIXED(haggies_digits)() > 16 ? 0x1p57 : 0x1p27);
    const wide_t root = spread - (spread - rough);
    wide_t quotient;
    if (x == 0 || !isfinite(x)) return x;
    quotient = x / (root * root);
    return root + root * ((quotient - root) / (root + root + quotient));
}

/* zeta(k) for k from 2. */
static inline wide_t SUFFIXED(haggies_zeta_at)(int k)
{
    /* clang-format off */
    static const wide_t values[62] = {
        WIDE(1.64493406684822643647241516664602519), WIDE(1.20205690315959428539973816151144999),
        WIDE(1.08232323371113819151600369654116790), WIDE(1.03692775514336992633136548645703417),
        WIDE(1.01734306198444913971451792979092053), WIDE(1.00834927738192282683979754984979676),
        WIDE(1.00407735619794433937868523850865247), WIDE(1.00200839282608221441785276923241206),
        WIDE(1.00099457512781808533714595890031902), WIDE(1.00049418860411946455870228252646994),
        WIDE(1.00024608655330804829863799804773967), WIDE(1.00012271334757848914675183652635740),
        WIDE(1.00006124813505870482925854510513533), WIDE(1.00003058823630702049355172851064506),
        WIDE(1.00001528225940865187173257148763672), WIDE(1.00000763719763789976227360029356303),
        WIDE(1.00000381729326499983985646164462194), WIDE(1.00000190821271655393892565695779510),
        WIDE(1.00000095396203387279611315203868345), WIDE(1.00000047693298678780646311671960437),
        WIDE(1.00000023845050272773299000364818675), WIDE(1.00000011921992596531107306778871888),
        WIDE(1.00000005960818905125947961244020794), WIDE(1.00000002980350351465228018606370507),
        WIDE(1.00000001490155482836504123465850663), WIDE(1.00000000745071178983542949198100417),
        WIDE(1.00000000372533402478845705481920402), WIDE(1.00000000186265972351304900640390995),
        WIDE(1.00000000093132743241966818287176474), WIDE(1.00000000046566290650337840729892333),
        WIDE(1.00000000023283118336765054920014560), WIDE(1.00000000011641550172700519775929738),
        WIDE(1.00000000005820772087902700889243686), WIDE(1.00000000002910385044497099686929425),
        WIDE(1.00000000001455192189104198423592963), WIDE(1.00000000000727595983505748101452087),
        WIDE(1.00000000000363797954737865119023724), WIDE(1.00000000000181898965030706594758483),
        WIDE(1.00000000000090949478402638892825331), WIDE(1.00000000000045474737830421540267991),
        WIDE(1.00000000000022737368458246525152268), WIDE(1.00000000000011368684076802278493491),
        WIDE(1.00000000000005684341987627585609277), WIDE(1.00000000000002842170976889301855455),
        WIDE(1.00000000000001421085482803160676983), WIDE(1.00000000000000710542739521085271288),
        WIDE(1.00000000000000355271369133711367330), WIDE(1.00000000000000177635684357912032747),
        WIDE(1.00000000000000088817842109308159031), WIDE(1.00000000000000044408921031438133642),
        WIDE(1.00000000000000022204460507980419840), WIDE(1.00000000000000011102230251410661337),
        WIDE(1.00000000000000005551115124845481244), WIDE(1.00000000000000002775557562136124173),
        WIDE(1.00000000000000001387778780972523276), WIDE(1.00000000000000000693889390454415370),
        WIDE(1.00000000000000000346944695216592262), WIDE(1.00000000000000000173472347604757657),
        WIDE(1.00000000000000000086736173801199337), WIDE(1.00000000000000000043368086900206505),
        WIDE(1.00000000000000000021684043449972198), WIDE(1.00000000000000000010842021724942414),
    };
    /* clang-format on */
    return k < 64 ? values[k - 2] : 1;
}

/* psi(x) - psi(root) by the recurrence and the asymptotic series. Each term has the factor x - root. */
static inline wide_t SUFFIXED(haggies_positive_digamma)(wide_t x)
{
    const int steps = SUFFIXED(haggies_digits)() * 2 / 3;
    const wide_t high = 1.4616321449683622, low = WIDE(9.5499954299656977151841990759670508851e-17);
    const wide_t root = high + low, distance = (x - high) - low, pi = SUFFIXED(haggies_pi)();
    const wide_t moved = x + steps, moved_root = root + steps, first = -distance / moved * (1 + moved_root / moved);
    const wide_t ratio = 1 / (4 * pi * pi * moved_root * moved_root);
    wide_t sum = 0, term = -2 * ratio, change = first;
    int k;
    for (k = 2; k < 2 * steps - 2; k += 2) {
        sum += term * SUFFIXED(haggies_zeta_at)(k) * change;
        term *= -ratio * (k * (k + 1));
        change += first + change * first;
    }
    sum += distance / moved / (2 * moved_root);
    for (k = steps - 1; k >= 0; k--) sum += distance / (x + k) / (root + k);
    return isinf(x) ? x : sum + WIDE(log1p)(distance / moved_root);
}

static inline real_t SUFFIXED(haggies_digamma)(wide_t x)
{
    const wide_t pi = SUFFIXED(haggies_pi)(), part = x - WIDE(round)(x);
    wide_t cotangent;
    if (x >= 0) return SUFFIXED(haggies_positive_digamma)(x);
    if (part == 0) return NAN;
    cotangent = WIDE(fabs)(part) < 0.25 ? 1 / WIDE(tan)(pi * part) : WIDE(tan)(pi * ((part < 0 ? -0.5 : 0.5) - part));
    return SUFFIXED(haggies_positive_digamma)(1 - x) - pi * cotangent;
}

/* The sum of (x + k)^-s over all k from 0, by the formula of Euler and Maclaurin. */
static inline wide_t SUFFIXED(haggies_hurwitz)(wide_t s, wide_t x)
{
    const int digits = SUFFIXED(haggies_digits)(), steps = x < s + digits ? (int)WIDE(ceil)(s + digits - x) : 0;
    const wide_t pi = SUFFIXED(haggies_pi)(), moved = x + steps, ratio = 1 / (4 * pi * pi * moved * moved);
    wide_t sum = 0, term = 2 * s * ratio;
    int k;
    for (k = 2; k < 8 * digits / 5 + 1; k += 2) {
        sum += term * SUFFIXED(haggies_zeta_at)(k);
        term *= -ratio * (s + (k - 1)) * (s + k);
    }
    sum = (sum + 0.5 / moved + 1 / (s - 1)) * WIDE(pow)(moved, 1 - s);
    for (k = steps - 1; k >= 0; k--) sum += WIDE(pow)(x + k, -s);
    return sum;
}

static inline real_t SUFFIXED(haggies_polygamma)(wide_t order, wide_t x)
{
    const wide_t s = order + 1, sign = (int)order % 2 ? 1 : -1, gap = WIDE(ceil)(x) - x;
    wide_t sum, factor = sign;
    int k;
    if (order == 0) return SUFFIXED(haggies_digamma)(x);
    if (x > 0) {
        sum = SUFFIXED(haggies_hurwitz)(s, x);
    } else if (gap > 0) {
        sum = SUFFIXED(haggies_hurwitz)(s, 1 - gap) + sign * SUFFIXED(haggies_hurwitz)(s, gap);
        sum -= sign * SUFFIXED(haggies_hurwitz)(s, 1 - x);
    } else {
        return gap == 0 && sign > 0 ? INFINITY : NAN;
    }
    for (k = 2; k <= order; k++) factor *= k;
    return factor * sum;
}

/* The alternating series of zeta(s), accelerated as by Cohen, Villegas and Zagier, for s from 0. */
static inline wide_t SUFFIXED(haggies_eta)(wide_t s)
{
    const int count = 4 * SUFFIXED(haggies_digits)() / 3 + 1;
    wide_t sum = 0, step = 1, weight = 0;
    int k;
    for (k = count - 1; k >= 0; k--) {
        weight += step;
        sum = weight * WIDE(pow)(k + 1, -s) - sum;
        step = step * ((2 * k + 1) * (k + 1)) / (2 * (count + k) * (count - k));
    }
    return sum / (weight + step);
}

static inline real_t SUFFIXED(haggies_zeta)(wide_t s)
{
    const wide_t pi = SUFFIXED(haggies_pi)(), log_two = WIDE(log)(2), nearest = WIDE(round)(s / 2);
    wide_t sine, power;
    if (s > -1e-36) return SUFFIXED(haggies_eta)(s) / (0 - WIDE(expm1)((1 - s) * log_two));
    sine = WIDE(sin)(pi * (s / 2 - nearest)) * (WIDE(fmod)(nearest, 2) == 0 ? 1 : -1);
    if (sine == 0) return 0;
    power = WIDE(pow)(pi, WIDE(fmax)(s / 2, SUFFIXED(haggies_digits)() > 16 ? -2000 : -150));
    return sine * SUFFIXED(haggies_eta)(1 - s) / (-WIDE(expm1)(s * log_two) * pi * WIDE(sqrt)(pi)) *
        (power * WIDE(tgamma)(0.5 - s / 2)) * (power * WIDE(tgamma)(1 - s / 2));
}

#include <complex.h>
/* z, with the given signs for parts that are 0. They decide the side of a cut. */
static inline wide_complex_t SUFFIXED(haggies_side)(wide_complex_t z, wide_t re_sign, wide_t im_sign)
{
    union {
        wide_complex_t whole;
        wide_t parts[2];
    } value;
    value.whole = z;
    if (value.parts[0] == 0) value.parts[0] = WIDE(copysign)(0, re_sign);
    if (value.parts[1] == 0) value.parts[1] = WIDE(copysign)(0, im_sign);
    return value.whole;
}

static inline real_t SUFFIXED(haggies_carg)(wide_complex_t z)
{
    return WIDE(carg)(SUFFIXED(haggies_side)(z, 1, 1));
}

static inline complex_t SUFFIXED(haggies_csqrt)(wide_complex_t z)
{
    return WIDE(csqrt)(SUFFIXED(haggies_side)(z, 1, 1));
}

static inline wide_complex_t SUFFIXED(haggies_wide_log)(wide_complex_t z)
{
    return WIDE(clog)(SUFFIXED(haggies_side)(z, 1, 1));
}

static inline complex_t SUFFIXED(haggies_clog)(wide_complex_t z)
{
    return SUFFIXED(haggies_wide_log)(z);
}

static inline complex_t SUFFIXED(haggies_clog2)(wide_complex_t z)
{
    return SUFFIXED(haggies_wide_log)(z) / WIDE(log)(2);
}

static inline complex_t SUFFIXED(haggies_clog10)(wide_complex_t z)
{
    return SUFFIXED(haggies_wide_log)(z) / WIDE(log)(10);
}

static inline complex_t SUFFIXED(haggies_cpow)(wide_complex_t z, wide_complex_t w)
{
    const wide_t power = WIDE(creal)(w);
    wide_t size, angle;
    if (WIDE(cimag)(w) != 0 && z != 0) return WIDE(cexp)(w * SUFFIXED(haggies_wide_log)(z));
    size = WIDE(pow)(WIDE(cabs)(z), power);
    angle = power * WIDE(carg)(SUFFIXED(haggies_side)(z, 1, 1));
    return angle == 0 ? size : size * WIDE(cexp)(angle * I);
}

static inline complex_t SUFFIXED(haggies_casin)(wide_complex_t z)
{
    return WIDE(casin)(SUFFIXED(haggies_side)(z, 1, -WIDE(creal)(z)));
}

static inline complex_t SUFFIXED(haggies_cacos)(wide_complex_t z)
{
    return WIDE(cacos)(SUFFIXED(haggies_side)(z, 1, -WIDE(creal)(z)));
}

static inline complex_t SUFFIXED(haggies_catan)(wide_complex_t z)
{
    return WIDE(catan)(SUFFIXED(haggies_side)(z, WIDE(cimag)(z), 1));
}

static inline complex_t SUFFIXED(haggies_casinh)(wide_complex_t z)
{
    return WIDE(casinh)(SUFFIXED(haggies_side)(z, WIDE(cimag)(z), 1));
}

static inline complex_t SUFFIXED(haggies_cacosh)(wide_complex_t z)
{
    return WIDE(cacosh)(SUFFIXED(haggies_side)(z, 1, 1));
}

static inline complex_t SUFFIXED(haggies_catanh)(wide_complex_t z)
{
    return WIDE(catanh)(SUFFIXED(haggies_side)(z, 1, -WIDE(creal)(z)));
}

#include <complex.h>
/* Whether a term no longer counts beside a sum of this size. */
static inline int SUFFIXED(haggies_is_negligible)(wide_complex_t term, wide_t size)
{
    const wide_t limit = SUFFIXED(haggies_digits)() > 16 ? 1e-35 : 1e-17;
    return WIDE(fabs)(WIDE(creal)(term)) + WIDE(fabs)(WIDE(cimag)(term)) <= limit * size;
}

/* The defining series, for |z| up to 1/2. */
static inline wide_complex_t SUFFIXED(haggies_small_polylog)(int order, wide_complex_t z)
{
    const wide_t size = WIDE(cabs)(z);
    wide_complex_t sum = 0, power = z;
    int k, count;
    for (k = 2; k < 120; k++) {
        wide_t divisor = 1;
        for (count = 0; count < order; count++) divisor *= k;
        power *= z;
        sum += power / divisor;
        if (SUFFIXED(haggies_is_negligible)(power, size * divisor)) break;
    }
    return sum + z;
}

/* The series in log(z) about 1, or that in log(-z) about -1. */
static inline wide_complex_t SUFFIXED(haggies_middle_polylog)(int order, wide_complex_t z)
{
    const int about_one = WIDE(creal)(z) >= 0;
    const wide_t pi = SUFFIXED(haggies_pi)(), scale = -1 / (4 * pi * pi);
    const wide_complex_t logarithm = SUFFIXED(haggies_wide_log)(about_one ? z : -z);
    wide_complex_t sum = 0, power = 1, rest;
    wide_t harmonic = 0, four = 4;
    int k;
    if (z == 1) return order == 1 ? INFINITY : SUFFIXED(haggies_zeta_at)(order);
    for (k = 1; k < order; k++) {
        const int m = order + 1 - k;
        sum += power * (SUFFIXED(haggies_zeta_at)(m) * (about_one ? 1 : 2.0 / (1L << m) - 1));
        power *= logarithm / (wide_t)k;
        harmonic += 1 / (wide_t)k;
    }
    sum += power * (about_one ? harmonic - SUFFIXED(haggies_wide_log)(-logarithm) : -WIDE(log)(2));
    power *= logarithm / (wide_t)order;
    rest = power * -0.5;
    power *= logarithm * (2 * scale / (order + 1));
    for (k = 2; k < 160; k += 2) {
        const wide_complex_t term = power * (SUFFIXED(haggies_zeta_at)(k) * (about_one ? 1 : four - 1));
        rest += term;
        if (SUFFIXED(haggies_is_negligible)(term, 1)) break;
        power *= logarithm * logarithm * (scale * (k * (k + 1)) / ((order + k) * (order + k + 1)));
        four *= 4;
    }
    return sum + rest;
}

static inline complex_t SUFFIXED(haggies_cpolylog)(wide_t real_order, wide_complex_t z)
{
    const int order = (int)real_order;
    const wide_t size = WIDE(cabs)(z);
    wide_complex_t logarithm, sum, power = 1;
    int m;
    if (size <= 0.5) return SUFFIXED(haggies_small_polylog)(order, z);
    if (size < 2) return SUFFIXED(haggies_middle_polylog)(order, z);
    logarithm = SUFFIXED(haggies_wide_log)(-z);
    sum = SUFFIXED(haggies_small_polylog)(order, 1 / z) * (order % 2 ? 1.0 : -1.0);
    for (m = order; m > 0; m--) {
        if (m % 2 == 0) sum += power * ((4.0 / (1L << m) - 2) * SUFFIXED(haggies_zeta_at)(m));
        power *= logarithm / (wide_t)(order + 1 - m);
    }
    return sum - power;
}

/* The series in u = -log(1 - x), for x from -1 to 1/2. */
static inline wide_t SUFFIXED(haggies_dilog_series)(wide_t u)
{
    const wide_t pi = SUFFIXED(haggies_pi)(), ratio = -u * u * (1 / (4 * pi * pi));
    wide_t sum = 0;
    int k;
    for (k = SUFFIXED(haggies_digits)(); k > 0; k -= 2) {
        sum = ratio * (sum + 2 * SUFFIXED(haggies_zeta_at)(k) / (k + 1));
    }
    return u - u * (u / 4 + sum);
}

static inline real_t SUFFIXED(haggies_polylog)(wide_t order, wide_t x)
{
    const wide_t at_one = SUFFIXED(haggies_zeta_at)(2);
    wide_t logarithm;
    if (x > 1) return NAN;
    if (isinf(x)) return x;
    if (order != 2 || x == 1) return (real_t)SUFFIXED(haggies_cpolylog)(order, x);
    if (x >= -1 && x < 0.5) return SUFFIXED(haggies_dilog_series)(-WIDE(log1p)(-x));
    logarithm = WIDE(log)(WIDE(fabs)(x));
    if (x > 0) return at_one - logarithm * WIDE(log)(1 - x) - SUFFIXED(haggies_dilog_series)(-logarithm);
    return -at_one - logarithm * logarithm / 2 - SUFFIXED(haggies_dilog_series)(-WIDE(log1p)(-1 / x));
}
