/* tau_spin.h: from the production of a tau to its decay.
 *
 * A tau of spin s decays as 1 + h.s, where the polarimeter h is a unit vector that its products
 * define (Kuhn and Wagner, Nucl. Phys. B236 (1984) 16). Polarimeters are isotropic without
 * polarisation, so they can be drawn first, with all correlations, and each decay turned to fit.
 * They are directions in the tau's rest frame, reached from the record's frame by a pure boost, and
 * are kept in an array beside the particles. */
#ifndef SQUALL_DECAY_TAU_SPIN_H
#define SQUALL_DECAY_TAU_SPIN_H
#include "decay/mode.h"
#include "event/event.h"

/* For the taus in the pairs of the hard event. */
void tau_spin_of_hard_event(const event *ev, vec4 *polarimeters, rng_state *rng);

/* For the taus in a decay of `parent`, whose products are the record's particles from `first` on.
 */
void tau_spin_of_decay(const event *ev, const particle *parent, const decay_mode *mode, int first,
                       vec4 *polarimeters, rng_state *rng);

#endif
