/* decay.h: the stage that decays unstable hadrons and leptons, and then their products, by the
 * table in data/decays.txt. See docs/decays.md. */
#ifndef SQUALL_DECAY_DECAY_H
#define SQUALL_DECAY_DECAY_H
#include "event/stage.h"

/* `hadrons` serves the decays that go through partons, and is copied. */
squall_status decay_stage_create(arena *memory, const settings *config, const standard_model *model,
                                 const beam_pair *beams, const hadronizer *hadrons, stage *out,
                                 squall_error *err);

#endif
