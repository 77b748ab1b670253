#include "model/alpha_s.h"

#include "base/maths.h"

int alpha_s_flavours(const alpha_s_running *running, double q2)
{
    int nf = 3;
    while (nf < 6 && q2 >= square(running->thresholds[nf - 3]))
        nf++;
    return nf;
}

/* Runs u = 1 / alpha_s over a step in ln q2 at fixed nf. The equation du/dt = b0 + b1 / u has the
 * implicit solution u - u0 - c ln((u + c) / (u0 + c)) = b0 t, with c = b1 / b0. Its left side is
 * convex in u, so Newton's method converges from above. Returns 0 beyond the pole. */
static double run_inverse(double u0, double t, int nf, int loops)
{
    const double b0 = (33.0 - 2.0 * nf) / (12.0 * PI);
    if (u0 <= 0.0 || loops == 1)
        return u0 <= 0.0 ? 0.0 : max_of(u0 + b0 * t, 0.0);
    const double c = (153.0 - 19.0 * nf) / (24.0 * PI * PI) / b0;
    if (-u0 - c * log(c / (u0 + c)) >= b0 * t)
        return 0.0;
    double u = u0 + max_of(t, 0.0) * b0 * (1.0 + c / u0);
    for (int i = 0; i < 100; i++) {
        const double step = (u - u0 - c * log((u + c) / (u0 + c)) - b0 * t) * (u + c) / u;
        u -= step;
        if (fabs(step) < 1e-14 * u)
            break;
    }
    return u;
}

double alpha_s_solve(const alpha_s_running *running, double q2)
{
    const int target = alpha_s_flavours(running, q2);
    double u = 1.0 / running->value, from = running->q2;
    for (int nf = alpha_s_flavours(running, from); nf != target; nf += nf < target ? 1 : -1) {
        const double threshold = square(running->thresholds[nf < target ? nf - 3 : nf - 4]);
        u = run_inverse(u, log(threshold / from), nf, running->loops);
        from = threshold;
    }
    u = run_inverse(u, log(q2 / from), target, running->loops);
    return u > 0.0 ? 1.0 / u : INFINITY;
}
