#include "phasespace/rambo.h"

/* Returns the volume of their phase space. */
static double draw_massless(int n, double total, rng_state *rng, vec4 *p)
{
    vec4 sum = {0};
    for (int i = 0; i < n; i++) {
        const double first = rng_uniform(rng), energy = -log(first * rng_uniform(rng));
        p[i] = rng_isotropic(rng, energy, energy);
        sum = vec4_add(sum, p[i]);
    }
    const double mass = vec4_mass(sum);
    double volume = 1.0 / (8.0 * PI);
    for (int i = 0; i < n; i++) {
        p[i] = vec4_scale(total / mass, vec4_boost_to_rest(p[i], sum, mass));
        volume *= i < 2 ? 1.0 : square(total / (4.0 * PI)) / (i * (i - 1));
    }
    return volume;
}

/* The factor on massless momenta that leaves room for the masses, by Newton's method from above. */
static double shrinking_factor(int n, const double *masses, double total, const vec4 *p)
{
    double factor = 1.0;
    for (int step = 0; step < 100; step++) {
        double energy = 0.0, slope = 0.0;
        for (int i = 0; i < n; i++) {
            const double e = sqrt(square(factor * p[i].e) + square(masses[i]));
            energy += e;
            slope += factor * square(p[i].e) / e;
        }
        if (energy - total < 1e-14 * total)
            break;
        factor -= (energy - total) / slope;
    }
    return factor;
}

double rambo(int n, const double *masses, double total, rng_state *rng, vec4 *p)
{
    double least = 0.0;
    for (int i = 0; i < n; i++)
        least += masses[i];
    if (!(least < total))
        return 0.0;
    double weight = draw_massless(n, total, rng, p), sum = 0.0;
    const double factor = shrinking_factor(n, masses, total, p);
    for (int i = 0; i < n; i++) {
        const double size = factor * p[i].e;
        p[i] = vec4_on_shell(vec4_scale(factor, p[i]), masses[i]);
        weight *= size / p[i].e;
        sum += size * size / p[i].e;
    }
    return weight * pow(factor, 2 * n - 3) * total / sum;
}
