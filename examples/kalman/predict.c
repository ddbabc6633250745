/* The covariance of a vehicle's position, heading, speed and turn rate after a step of dt, printed by SymPy. */
#include <assert.h>
#include <math.h>

void predict(const double state[5], const double P[5][5], const double noise[2], double dt, double next[5][5])
{
    assert(dt > 0);
    /* A vehicle that stands still does not turn. */
    const double yaw_noise = fabs(state[3]) < 0.01 ? 0 : noise[1];
    const double t0 = (1.0/2.0)*dt*state[4] + state[2];
    const double t1 = cos(t0);
    const double t2 = dt*t1;
    const double t3 = 2*t2;
    const double t4 = sin(t0);
    const double t5 = dt*t4;
    const double t6 = state[3]*t5;
    const double t7 = pow(t1, 2);
    const double t8 = pow(dt, 2);
    const double t9 = P[3][3]*t8;
    const double t10 = state[3]*t8;
    const double t11 = P[0][4]*t10;
    const double t12 = pow(t4, 2);
    const double t13 = pow(state[3], 2);
    const double t14 = t12*t13;
    const double t15 = P[2][2]*t8;
    const double t16 = pow(dt, 3);
    const double t17 = P[2][4]*t16;
    const double t18 = (1.0/4.0)*P[4][4]*pow(dt, 4);
    const double t19 = P[2][3]*t10;
    const double t20 = t1*t4;
    const double t21 = 2*t19*t20;
    const double t22 = state[3]*t16;
    const double t23 = P[3][4]*t22;
    const double t24 = t20*t23;
    const double t25 = state[3]*t2;
    const double t26 = (1.0/2.0)*t1;
    const double t27 = P[1][4]*t10;
    const double t28 = (1.0/2.0)*t4;
    const double t29 = (1.0/2.0)*t23;
    const double t30 = t13*t20;
    const double t31 = P[2][3]*t2;
    const double t32 = P[3][4]*t8;
    const double t33 = t1*t32;
    const double t34 = (3.0/2.0)*P[2][4]*t10;
    const double t35 = P[4][4]*t22;
    const double t36 = P[2][3]*t5;
    const double t37 = t32*t4;
    const double t38 = (1.0/2.0)*state[3];
    const double t39 = P[3][4]*dt;
    const double t40 = P[4][4]*t8;
    const double t41 = state[3]*t40;
    const double t42 = t13*t7;
    next[0][0] = P[0][0] - 2*P[0][2]*t6 + P[0][3]*t3 - t11*t4 + t14*t15 + t14*t17 + t14*t18 - t21 - t24 +
        t7*t9;
    next[0][1] = P[0][1] + P[0][2]*t25 + P[0][3]*t5 - P[1][2]*t6 + P[1][3]*t2 + t11*t26 - t12*t19 - t12*t29 -
        t15*t30 - t17*t30 - t18*t30 + t19*t7 + t20*t9 - t27*t28 + t29*t7;
    next[0][2] = P[0][2] + P[0][4]*dt - P[2][2]*t6 - t28*t35 + t31 + t33 - t34*t4;
    next[0][3] = P[0][3] + P[3][3]*t2 - state[3]*t36 - t37*t38;
    next[0][4] = P[0][4] - P[2][4]*t6 + t1*t39 - t28*t41;
    next[1][1] = P[1][1] + P[1][2]*state[3]*t3 + 2*P[1][3]*t5 + t1*t27 + t12*t9 + t15*t42 + t17*t42 + t18*t42
        + t21 + t24;
    next[1][2] = P[1][2] + P[1][4]*dt + P[2][2]*t25 + t1*t34 + t26*t35 + t36 + t37;
    next[1][3] = P[1][3] + P[3][3]*t5 + state[3]*t31 + t33*t38;
    next[1][4] = P[1][4] + P[2][4]*t25 + t26*t41 + t39*t4;
    next[2][2] = P[2][2] + 2*P[2][4]*dt + t40;
    next[2][3] = P[2][3] + t39;
    next[2][4] = P[2][4] + P[4][4]*dt;
    next[3][3] = P[3][3] + dt*noise[0];
    next[3][4] = P[3][4];
    next[4][4] = P[4][4] + dt*yaw_noise;
    for (int i = 1; i < 5; i++) {
        for (int j = 0; j < i; j++) {
            next[i][j] = next[j][i];
        }
    }
}
