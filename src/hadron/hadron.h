/* hadron.h: hadronization, the stage that turns every colour singlet of an event into hadrons. */
#ifndef SQUALL_HADRON_HADRON_H
#define SQUALL_HADRON_HADRON_H
#include "event/stage.h"

/* The model that `hadronization.model` names. With `none` the caller leaves out the stage. Decays
 * through partons take the string in any case: they are fitted to measured rates, which a change of
 * model should not move. */
squall_status hadronizer_create(arena *memory, const settings *config, const standard_model *model,
                                hadronizer *out, squall_error *err);

#endif
