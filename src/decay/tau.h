/* tau.h: the matrix elements of a tau's decays to hadrons, and the polarimeters of all its decays.
 * The first product is the tau's neutrino. See tau_spin.h. */
#ifndef SQUALL_DECAY_TAU_H
#define SQUALL_DECAY_TAU_H
#include "decay/mode.h"

/* Averaged over the spin, relative to flat phase space; in no particular normalisation. */
double tau_weight(const decay_mode *mode, double mass, const decay_products *products);

/* No decay has a greater weight. For start-up. */
double tau_weight_bound(const decay_mode *mode, double mass);

/* Turns an unpolarised decay so that it has this polarimeter. If the hadron is one vector meson,
 * this also settles its helicity, and *longitudinal becomes 0 or 1. */
void tau_orient(const decay_mode *mode, double mass, vec4 polarimeter, decay_products *products,
                double *longitudinal, rng_state *rng);

#endif
