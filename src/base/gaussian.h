/* gaussian.h: Gaussian numbers by the ziggurat of Marsaglia and Tsang, J. Stat. Softw. 5 (2000) 8.
 * Exact like rng_gaussian_pair, and several times faster for those who can keep a table. */
#ifndef SQUALL_BASE_GAUSSIAN_H
#define SQUALL_BASE_GAUSSIAN_H
#include "base/rng.h"

enum { GAUSSIAN_LAYERS = 256 };

/* Layers of equal area cover exp(-x^2 / 2). The lowest is made wider to stand for the tail too. */
typedef struct {
    double widths[GAUSSIAN_LAYERS + 1];
} gaussian_table;

void gaussian_build(gaussian_table *table);

/* Decides on a point x of a layer that the next one does not cover. */
double gaussian_at_rim(const gaussian_table *table, int layer, double x, rng_state *rng);

/* A number of mean 0 and width 1: the low bits choose the layer and the others the point. */
static inline double gaussian_from_bits(const gaussian_table *table, uint32_t bits, rng_state *rng)
{
    const int layer = (int)(bits % GAUSSIAN_LAYERS);
    const double x =
        ((int)(bits / GAUSSIAN_LAYERS) - (0x1p23 - 0.5)) * 0x1p-23 * table->widths[layer];
    return fabs(x) < table->widths[layer + 1] ? x : gaussian_at_rim(table, layer, x, rng);
}

static inline void gaussian_draw_pair(const gaussian_table *table, double sigma, double pair[2],
                                      rng_state *rng)
{
    const uint64_t bits = rng_bits(rng);
    const double first = gaussian_from_bits(table, (uint32_t)bits, rng);
    const double second = gaussian_from_bits(table, (uint32_t)(bits >> 32), rng);
    pair[0] = sigma * first;
    pair[1] = sigma * second;
}

#endif
