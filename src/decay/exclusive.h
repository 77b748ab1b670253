/* exclusive.h: masses and momenta for a mode whose products are given, by its matrix element.
 * Spins are summed over: alignment.h and tau.h turn the result. */
#ifndef SQUALL_DECAY_EXCLUSIVE_H
#define SQUALL_DECAY_EXCLUSIVE_H
#include "base/tally.h"
#include "decay/mode.h"

/* For a parent above the mode's threshold. False if DECAY_MAX_TRIALS were not enough. */
bool decay_any_exclusive(const decay_mode *mode, double mass, decay_products *out, rng_state *rng,
                         tally *counts);

/* The same, with the commonest case inline. */
static inline bool decay_exclusive(const decay_mode *mode, double mass, decay_products *out,
                                   rng_state *rng, tally *counts)
{
    if (!mode->sharp_pair)
        return decay_any_exclusive(mode, mass, out, rng, counts);
    out->n = 2;
    for (int i = 0; i < 2; i++) {
        out->kinds[i] = mode->products[i];
        out->m[i] = mode->products[i]->mass;
    }
    decay_two_body(mass, out->m, out->p, rng);
    return true;
}

/* The momenta for given masses. With a spectator, `out` holds only the other products. */
bool decay_momenta(const decay_mode *mode, double mass, decay_products *out, rng_state *rng,
                   tally *counts);

/* For a Dalitz pair from a parent of up to this mass. For start-up. */
double decay_pair_weight_bound(const decay_mode *mode, double mass);

#endif
