/* forced_decays.h: the cross section of events whose decays are forced.
 *
 * Each forced decay multiplies the event's weights by its branching fraction. The mean of that
 * factor is moved from the weights to the cross section. It is found at start-up from trial events,
 * which are the same for every seed. */
#ifndef SQUALL_RUN_FORCED_DECAYS_H
#define SQUALL_RUN_FORCED_DECAYS_H
#include "run/chain.h"

/* The stage that moves a share, once that is known. */
stage forced_decays_stage(const forced_share *share);

/* For a complete chain. Fills in its two shares. */
squall_status forced_decays_measure(chain *links, arena *memory, squall_error *err);

/* Multiplies a cross section by a share. */
void forced_decays_scale(const forced_share *share, double *cross_section, double *error);

#endif
