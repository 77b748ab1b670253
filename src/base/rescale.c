#include "base/rescale.h"

/* For more than two particles by Newton's method, which converges since the energy is convex. */
static double momentum_factor(const vec4 *p, const double *m, int n, double mass)
{
    if (n == 2 && vec4_dot3(p[0], p[0]) > 0.0)
        return two_body_momentum(mass, m[0], m[1]) / vec4_length(p[0]);
    double factor = 1.0;
    for (int step = 0; step < 50; step++) {
        double energy = 0.0, slope = 0.0;
        for (int i = 0; i < n; i++) {
            const double p2 = vec4_dot3(p[i], p[i]), e = sqrt(factor * factor * p2 + m[i] * m[i]);
            energy += e;
            slope += e > 0.0 ? factor * p2 / e : 0.0;
        }
        if (fabs(energy - mass) < 1e-14 * mass || slope == 0.0)
            break;
        factor -= (energy - mass) / slope;
    }
    return factor;
}

bool rescale_to_mass(vec4 *p, const double *m, int n, double mass)
{
    vec4 sum = {0};
    double least = 0.0;
    for (int i = 0; i < n; i++) {
        sum = vec4_add(sum, p[i]);
        least += m[i];
    }
    if (n > 1 && least >= mass)
        return false;
    /* A large boost to the rest frame leaves some momentum unbalanced. */
    for (int i = 0; i < n; i++)
        p[i] = vec4_combine(1.0, p[i], -p[i].e / sum.e, sum);
    const double factor = n > 1 ? momentum_factor(p, m, n, mass) : 0.0;
    for (int i = 0; i < n; i++)
        p[i] = vec4_on_shell(vec4_scale(factor, p[i]), m[i]);
    return true;
}
