#include "hadron/string/lund_z.h"

#include <string.h>

/* Steps are narrow at small z, where the function of a light hadron has its peak. */
static double step_edge(int i)
{
    return square(i * (1.0 / LUND_Z_STEPS));
}

/* We take exp(-b mT^2 (1 - z) / z), which differs by a constant and falls with mT^2 at every z. */
static double log_powers(const lund_z *sampler, double z)
{
    return (sampler->a > 0.0 ? sampler->a * log(1.0 - z) : 0.0) - sampler->c * log(z);
}

static double log_area_law(const lund_z *sampler, double mt2, double z)
{
    return -sampler->b * mt2 * (1.0 - z) / z;
}

/* f has a single maximum. */
static double peak_of(const lund_z *sampler, double mt2)
{
    const double slope = sampler->b * mt2, c = sampler->c;
    const double root = sqrt(square(slope - c) + 4.0 * sampler->a * slope);
    return slope + c + root > 2.0 * slope ? 2.0 * slope / (slope + c + root) : 1.0;
}

static bool build_staircase(lund_z_staircase *stairs, arena *memory, const lund_z *sampler,
                            const double powers[LUND_Z_STEPS + 1])
{
    const double peak = peak_of(sampler, stairs->mt2);
    const double log_peak = log_powers(sampler, peak) + log_area_law(sampler, stairs->mt2, peak);
    const double rounding = 1e-4; /* covers that of a float, which keeps the steps above f */
    double areas[LUND_Z_STEPS], left = -INFINITY;
    for (int i = 0; i < LUND_Z_STEPS; i++) {
        const double low = step_edge(i), high = step_edge(i + 1);
        const double right = powers[i + 1] + log_area_law(sampler, stairs->mt2, high);
        const double top = low <= peak && peak <= high ? log_peak : max_of(left, right);
        stairs->log_height[i] = (float)(top + rounding);
        stairs->floor[i] = (float)exp(min_of(left, right) - top - 2.0 * rounding);
        areas[i] = (high - low) * exp(stairs->log_height[i] - log_peak);
        left = right;
    }
    return alias_build(&stairs->choice, memory, areas, LUND_Z_STEPS);
}

bool lund_z_build(lund_z *sampler, arena *memory, double a, double b, double c)
{
    sampler->a = a, sampler->b = b, sampler->c = c;
    double powers[LUND_Z_STEPS + 1] = {0};
    for (int i = 1; i <= LUND_Z_STEPS; i++)
        powers[i] = log_powers(sampler, step_edge(i));
    const int split = 1 << LUND_Z_SPLIT_BITS;
    for (int i = 0; i < LUND_Z_RANGES; i++) {
        sampler->ranges[i].mt2 =
            ldexp(1.0 + (double)(i % split) / split, LUND_Z_FIRST_OCTAVE + i / split);
        if (!build_staircase(&sampler->ranges[i], memory, sampler, powers))
            return false;
    }
    return true;
}

/* The exponent and the leading bits of a double name its range. The last range has no end. */
static int range_of(double mt2)
{
    uint64_t bits;
    memcpy(&bits, &mt2, sizeof bits);
    const int range = (int)(bits >> (52 - LUND_Z_SPLIT_BITS)) -
                      ((1023 + LUND_Z_FIRST_OCTAVE) << LUND_Z_SPLIT_BITS);
    return range < 0 ? 0 : range < LUND_Z_RANGES ? range : LUND_Z_RANGES - 1;
}

double lund_z_draw(const lund_z *sampler, double mt2, rng_state *rng)
{
    const lund_z_staircase *stairs = &sampler->ranges[range_of(mt2)];
    const double extra_slope = sampler->b * (mt2 - stairs->mt2);
    for (;;) {
        const int i = alias_draw(&stairs->choice, rng);
        const uint64_t bits = rng_bits(rng);
        const double along = ((double)(uint32_t)bits + 0.5) * 0x1p-32;
        const double height = ((double)(uint32_t)(bits >> 32) + 0.5) * 0x1p-32;
        const double z = step_edge(i) + along * (step_edge(i + 1) - step_edge(i));
        /* exp(-x) >= 1 - x bounds what the rest of mT^2 takes away. */
        if (height * z < stairs->floor[i] * (z - extra_slope * (1.0 - z)))
            return z;
        const double log_f = log_powers(sampler, z) + log_area_law(sampler, mt2, z);
        if (log(height) + stairs->log_height[i] < log_f)
            return z;
    }
}
