/* lund_z.h: the light-cone fraction z that a hadron takes, drawn exactly from
 *
 *     f(z) = z^-c (1 - z)^a exp(-b mT^2 / z).
 *
 * c = 1 is the symmetric function of Andersson, Gustafson and Soderberg, Z. Phys. C20 (1983) 317.
 * For each narrow range of mT^2 a staircase lies above f. A point below it is nearly always seen to
 * be below f too without evaluating f. */
#ifndef SQUALL_HADRON_STRING_LUND_Z_H
#define SQUALL_HADRON_STRING_LUND_Z_H
#include "base/alias.h"

enum {
    LUND_Z_STEPS = 64,
    LUND_Z_FIRST_OCTAVE = -6, /* mT^2 is at least 2^-6 GeV^2, just under the pion's */
    LUND_Z_OCTAVES = 13,
    LUND_Z_SPLIT_BITS = 2,
    LUND_Z_RANGES = LUND_Z_OCTAVES << LUND_Z_SPLIT_BITS
};

typedef struct {
    double mt2; /* the lowest of the range, at which the steps are made */
    alias_table choice;
    float floor[LUND_Z_STEPS]; /* the least of f over the step's height */
    float log_height[LUND_Z_STEPS];
} lund_z_staircase;

typedef struct {
    double a, b, c;
    lund_z_staircase ranges[LUND_Z_RANGES];
} lund_z;

/* a >= 0 and b > 0. False when memory is out. */
bool lund_z_build(lund_z *sampler, arena *memory, double a, double b, double c);

double lund_z_draw(const lund_z *sampler, double mt2, rng_state *rng);

#endif
