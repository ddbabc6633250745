/* Compares the functions of vectors with the standard library's in extended precision. `.ci/support` runs it. */

#include <float.h>
#include <stdio.h>

#ifdef SINGLE
typedef float real_t;
#define SUFFIXED(name) name##f
#define LANES 16
#else
typedef double real_t;
#define SUFFIXED(name) name
#define LANES 8
#endif

#include <lanes.c>

enum { EDGES = 30, COUNT = 280000 };

static real_t numbers[COUNT];

static double uniform(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 11) * 0x1p-53;
}

/* The edges of the formulas, and numbers of every size. */
static double argument(int k)
{
    static const double edges[] = {0, 1, 0.5, 2, 10, 20, 64, 700, 709.7, 745, 746, 5e-324, DBL_MAX, INFINITY, NAN};
    static const double ranges[] = {2, 60, 2000};
    if (2 * k < EDGES) return edges[k];
    if (k % 7 < 3) return exp2((uniform() - 0.5) * ranges[k % 7]);
    if (k % 7 == 3) return k * (k % 4 + 1) * 1.5707963267948966;
    if (k % 7 == 4) return 1 + ldexp(uniform() - 0.5, -(k % 53));
    return uniform() * (k % 7 == 5 ? 1 : 70);
}

static double ulps(real_t found, long double wanted)
{
    const real_t rounded = (real_t)wanted, size = SUFFIXED(fabs)(rounded);
    if (isnan(found) || isnan(rounded)) return isnan(found) && isnan(rounded) ? 0 : INFINITY;
    if (!signbit(found) != !signbit(rounded)) return INFINITY;
    return found == rounded ? 0 : fabsl(found - wanted) / (SUFFIXED(nextafter)(size, INFINITY) - size);
}

/* `which` is the array that gets the value. */
static int differs(const char *name, void (*ours)(real_t *, real_t *), int which, long double (*of_one)(long double),
    long double (*of_two)(long double, long double))
{
    double worst = 0;
    for (long first = 0; first + LANES <= COUNT; first += LANES) {
        real_t given[2][LANES], values[2][LANES];
        for (long lane = 0, k = first; lane < LANES; lane++, k++) {
            given[0][lane] = numbers[k < EDGES * EDGES ? k % EDGES : k];
            given[1][lane] = numbers[k < EDGES * EDGES ? k / EDGES : k * 7919 % COUNT];
        }
        memcpy(values, given, sizeof values);
        ours(values[0], values[1]);
        for (int lane = 0; lane < LANES; lane++) {
            const real_t x = given[0][lane], y = given[1][lane];
            const double error = ulps(values[which][lane], of_one ? of_one(x) : of_two(x, y));
            if (!(error <= 4)) return printf("%s(%.17g, %.17g) is off by %g ulp\n", name, x, y, error), 1;
            worst = fmax(worst, error);
        }
    }
    printf("%s %.1f, ", name, worst);
    return 0;
}

#define OF_ONE(name) differs(#name, SUFFIXED(haggies_lanes_##name), 0, name##l, NULL)
#define OF_TWO(name) differs(#name, SUFFIXED(haggies_lanes_##name), 0, NULL, name##l)

int main(void)
{
    int faults = 0;
    for (int k = 0; k < COUNT; k += 2) numbers[k + 1] = -(numbers[k] = (real_t)argument(k / 2));
    faults += OF_ONE(exp) + OF_ONE(expm1) + OF_ONE(sinh) + OF_ONE(cosh) + OF_ONE(tanh) + OF_ONE(sqrt) + OF_ONE(cbrt);
    faults += OF_ONE(log) + OF_ONE(log1p) + OF_ONE(log2) + OF_ONE(log10) + OF_TWO(pow) + OF_TWO(atan2);
    faults += OF_ONE(sin) + OF_ONE(cos) + OF_ONE(tan) + OF_ONE(asin) + OF_ONE(acos) + OF_ONE(atan);
    faults += differs("paired sin", SUFFIXED(haggies_lanes_sin_cos), 0, sinl, NULL);
    faults += differs("paired cos", SUFFIXED(haggies_lanes_sin_cos), 1, cosl, NULL);
    printf("at most, in ulp\n");
    return faults;
}
