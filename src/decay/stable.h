/* stable.h: the particles that the user wants left undecayed. */
#ifndef SQUALL_DECAY_STABLE_H
#define SQUALL_DECAY_STABLE_H
#include "model/model.h"

/* Sets stable[index] for each species in `decays.stable` and for its antiparticle. */
squall_status decay_mark_stable(const settings *config, const species_table *table,
                                bool stable[SPECIES_MAX], squall_error *err);

#endif
