#include "underlying/overlap.h"

#include <string.h>

/* Acceptance is about 1 / mean at worst, so no draw ever runs into this. */
enum { MAX_DRAWS = 1000000 };

/* Matter exp(-r) has the overlap b^3 K_3(b), which is the integral of t^2 exp(-t - b^2 / 4t) dt.
 * The trapezoidal rule in log t makes that a sum of Gaussians, good to 1e-3. */
static overlap exponential_matter(void)
{
    overlap profile = {.size = OVERLAP_MAX_TERMS};
    double total = 0.0;
    for (int i = 0; i < profile.size; i++) {
        const double t = 20.0 * exp(-0.4 * i);
        profile.radius2[i] = t;
        total += profile.weights[i] = square(t * t) * exp(-t);
    }
    for (int i = 0; i < profile.size; i++)
        profile.weights[i] /= total;
    return profile;
}

overlap overlap_of(const settings *config)
{
    const char *name = config->underlying_profile;
    if (strcmp(name, "fixed") == 0)
        return (overlap){0};
    if (strcmp(name, "gaussian") == 0)
        return (overlap){1, {1.0}, {2.0}};
    if (strcmp(name, "exponential") == 0)
        return exponential_matter();
    const double core = config->underlying_core_fraction;
    const double core2 = square(config->underlying_core_radius);
    return (overlap){3,
                     {square(1.0 - core), 2.0 * core * (1.0 - core), square(core)},
                     {2.0, 1.0 + core2, 2.0 * core2}};
}

/* Its integral over b^2 is 1. */
static double overlap_at(const overlap *profile, double b2)
{
    double sum = 0.0;
    for (int i = 0; i < profile->size; i++)
        sum += profile->weights[i] / profile->radius2[i] * exp(-b2 / profile->radius2[i]);
    return sum;
}

/* Solves k = mean * integral of (1 - exp(-k O)) by Newton's method from above, where the convex
 * difference of the two sides has its only root besides 0. */
double overlap_strength(const overlap *profile, double mean)
{
    enum { NODES = 160, MAX_STEPS = 100 };
    static const double LEAST_MEAN = 1.001, HIGHEST_B2 = 1000.0, LOG_STEP = 0.15;
    if (profile->size == 0)
        return mean;
    mean = max_of(mean, LEAST_MEAN);
    double values[NODES], areas[NODES], k = 0.0;
    for (int i = 0; i < NODES; i++) {
        const double b2 = HIGHEST_B2 * exp(-i * LOG_STEP);
        values[i] = overlap_at(profile, b2);
        areas[i] = b2 * LOG_STEP;
        k += mean * areas[i];
    }
    for (int step = 0; step < MAX_STEPS; step++) {
        double excess = k, slope = 1.0;
        for (int i = 0; i < NODES; i++) {
            const double collides = -expm1(-k * values[i]);
            excess -= mean * areas[i] * collides;
            slope -= mean * areas[i] * values[i] * (1.0 - collides);
        }
        k -= excess / slope;
        if (excess < 1e-9 * k * slope)
            break;
    }
    return k;
}

/* With b drawn in proportion to the overlap. */
static double draw_overlap(const overlap *profile, rng_state *rng)
{
    const int term = rng_pick(rng, profile->weights, profile->size, 1.0);
    return overlap_at(profile, -profile->radius2[term] * log(rng_uniform(rng)));
}

double overlap_draw_inclusive(const overlap *profile, double k, rng_state *rng)
{
    double n = k;
    for (int i = 0; i < MAX_DRAWS && profile->size > 0; i++) {
        n = k * draw_overlap(profile, rng);
        if (n * rng_uniform(rng) < -expm1(-n))
            break;
    }
    return n;
}

double overlap_draw_triggered(const overlap *profile, double k, double vetoed, rng_state *rng)
{
    double n = k;
    for (int i = 0; i < MAX_DRAWS && profile->size > 0; i++) {
        n = k * draw_overlap(profile, rng);
        if (rng_uniform(rng) < exp(-n * vetoed))
            break;
    }
    return n;
}
