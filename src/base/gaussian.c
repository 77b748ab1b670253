#include "base/gaussian.h"

/* Where the tail starts, such that 256 layers end at the top of the curve. */
static const double TAIL = 3.6541528853610088;

static double curve(double x)
{
    return exp(-0.5 * x * x);
}

void gaussian_build(gaussian_table *table)
{
    const double area = TAIL * curve(TAIL) + sqrt(0.5 * PI) * erfc(TAIL * sqrt(0.5));
    double *widths = table->widths;
    widths[0] = area / curve(TAIL);
    widths[1] = TAIL;
    for (int i = 1; i < GAUSSIAN_LAYERS - 1; i++)
        widths[i + 1] = sqrt(-2.0 * log(curve(widths[i]) + area / widths[i]));
    widths[GAUSSIAN_LAYERS] = 0.0;
}

static double draw_tail(rng_state *rng)
{
    for (;;) {
        const double beyond = -log(rng_uniform(rng)) / TAIL;
        if (rng_uniform(rng) < curve(beyond))
            return TAIL + beyond;
    }
}

double gaussian_at_rim(const gaussian_table *table, int layer, double x, rng_state *rng)
{
    if (layer == 0)
        return copysign(draw_tail(rng), x);
    const double bottom = curve(table->widths[layer]), top = curve(table->widths[layer + 1]);
    if (bottom + rng_uniform(rng) * (top - bottom) < curve(x))
        return x;
    return gaussian_from_bits(table, (uint32_t)rng_bits(rng), rng);
}
