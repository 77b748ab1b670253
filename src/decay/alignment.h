/* alignment.h: the helicity of a vector meson, from the decay that makes it to its own. */
#ifndef SQUALL_DECAY_ALIGNMENT_H
#define SQUALL_DECAY_ALIGNMENT_H
#include "decay/mode.h"

/* The chance that the mode's aligned product has helicity 0. */
double decay_longitudinal_share(const decay_mode *mode, double mass,
                                const decay_products *products);

/* Turns an isotropic decay so that it fits a parent of spin 1 that has this chance of helicity 0
 * along `axis`. */
void decay_align(const decay_mode *mode, double longitudinal, vec4 axis, decay_products *out,
                 rng_state *rng);

#endif
