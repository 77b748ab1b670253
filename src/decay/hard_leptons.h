/* hard_leptons.h: the stage that notes, while the hard event is still whole, what later stages need
 * to know of its leptons: their pairs, the limit of their radiation, and the spins of taus. */
#ifndef SQUALL_DECAY_HARD_LEPTONS_H
#define SQUALL_DECAY_HARD_LEPTONS_H
#include "event/stage.h"

/* Comes after the decays of resonances. */
squall_status hard_leptons_stage_create(arena *memory, const settings *config,
                                        const standard_model *model, stage *out, squall_error *err);

#endif
