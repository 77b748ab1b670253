/* tabulated.h: decays by the tables of a spectrum, flat in phase space. */
#ifndef SQUALL_DECAY_TABULATED_H
#define SQUALL_DECAY_TABULATED_H
#include "event/stage.h"

/* Records a decay of particle i, which has a table. False if no channel is open at its mass. */
bool tabulated_decay(const standard_model *model, event *ev, int i, rng_state *rng);

/* Whether any new particle of the model flies a distance that files can show. */
bool tabulated_any_flies(const standard_model *model);

/* The last stage for such a model: moves all that comes from the decay of a colourless new particle
 * to where that has flown. */
stage tabulated_flight_stage(const standard_model *model);

#endif
