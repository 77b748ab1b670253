/* truncated.h: the truncated, vetoed dipole shower of a history. */
#ifndef SQUALL_MERGING_TRUNCATED_H
#define SQUALL_MERGING_TRUNCATED_H
#include "merging/merger.h"

/* Showers each state down to the next step, and then makes that step with its own t, z and azimuth.
 * False if a branching has made a jet. Softer ones are kept, in work->state, unless they leave a
 * later step no phase space or no emitter of its flavour. */
bool truncated_shower(merger_work *work, rng_state *rng);

#endif
