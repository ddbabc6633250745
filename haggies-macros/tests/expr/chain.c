double energy(const double *x) { return x[0]*x[0]; }

void forces(const double *x, double *f)
{
    f[0] = x[0]*x[1];
    f[1] = x[1] + x[2]*x[2];
}
