/* overlap.h: how the number of scatterings depends on the impact parameter b.
 *
 * At each b it is Poisson with mean k O(b), where O is the overlap of the two matter distributions
 * (Sjostrand and van Zijl, Phys. Rev. D36 (1987) 2019). Every profile's overlap is a sum of
 * Gaussians with unit integral, so b itself has no unit and never leaves this module. */
#ifndef SQUALL_UNDERLYING_OVERLAP_H
#define SQUALL_UNDERLYING_OVERLAP_H
#include "base/rng.h"
#include "config/settings.h"

enum { OVERLAP_MAX_TERMS = 16 };

typedef struct {
    int size; /* 0 for a fixed overlap of 1 */
    double weights[OVERLAP_MAX_TERMS], radius2[OVERLAP_MAX_TERMS];
} overlap;

overlap overlap_of(const settings *config);

/* The k with which collisions that have a scattering have `mean` of them. They cannot have less
 * than 1, so a lower mean is taken as just above that. With a fixed overlap, k is the mean. */
double overlap_strength(const overlap *profile, double mean);

/* k O(b) of a collision of which nothing is known but that it has a scattering. */
double overlap_draw_inclusive(const overlap *profile, double k, rng_state *rng);

/* k O(b) of a collision that has a given process, and no scattering in the hardest `vetoed` share
 * of the cross section. Harder processes so favour central collisions: the pedestal effect. */
double overlap_draw_triggered(const overlap *profile, double k, double vetoed, rng_state *rng);

#endif
