/* approach.h: leads a phase space towards conditions that hardly any of its points pass.
 *
 * The conditions are loosened until a fair share of the points pass, the grids learn the integrand
 * there, and so on with ever tighter ones: the cross-entropy method for rare events (Rubinstein,
 * Eur. J. Oper. Res. 99 (1997) 89). */
#ifndef SQUALL_HARD_APPROACH_H
#define SQUALL_HARD_APPROACH_H
#include "hard/sampler.h"

typedef enum {
    APPROACH_NEEDLESS, /* nothing was changed */
    APPROACH_NEAR,
    APPROACH_HOPELESS
} approach_outcome;

/* A lesson has about `points` points. Alternatives that share a part are left alone, since the way
 * to one would lead away from the others. */
approach_outcome approach_conditions(sampler *s, const integrand_part *part, double points,
                                     rng_state *rng);

#endif
