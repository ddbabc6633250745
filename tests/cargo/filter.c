/* One step of a filter, in the manner of a generator's output. */
#include <math.h>

static inline double square(double u) { return u * u; }

void report(double *state) { state[0] = 0; }

void predict(const double state[3], const double covariance[2][3], double dt, double next[3], double spread[2][3])
{
    const double t0 = cos(state[2]), t1 = sin(state[2]);
    const double speed = sqrt(square(state[0]) + square(state[1]));
    next[0] = state[0] + dt * speed * t0;
    next[1] = state[1] + dt * speed * t1;
    next[2] = speed > 1 ? state[2] / 2 : -state[2];
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 3; j++) {
            spread[i][j] = covariance[i][j] + (i + 1) * dt * covariance[1 - i][2 - j] * pow(t0, j) + 1 / 2;
        }
    }
}
