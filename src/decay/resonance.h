/* resonance.h: the stage that decays each t, W, Z and H that the hard event leaves undecayed, each
 * particle that has a table in the spectrum, and the resonances among their products. See
 * docs/decays.md. */
#ifndef SQUALL_DECAY_RESONANCE_H
#define SQUALL_DECAY_RESONANCE_H
#include "event/stage.h"

squall_status resonance_stage_create(arena *memory, const settings *config,
                                     const standard_model *model, stage *out, squall_error *err);

#endif
