/* approach.h: leads a phase space towards conditions that hardly any of its points pass.
 *
 * The conditions are loosened until a fair share of the points pass, the grids learn the integrand
 * there, and so on with ever tighter ones: the cross-entropy method for rare events (Rubinstein,
 * Eur. J. Oper. Res. 99 (1997) 89). */
#ifndef SQUALL_HARD_APPROACH_H
#define SQUALL_HARD_APPROACH_H
#include "hard/sampler.h"

/* Each lesson has about `points` points. False if nothing was changed, since the conditions are
 * not what is rare. */
bool approach_conditions(sampler *s, const integrand_part *part, double points, rng_state *rng);

#endif
