/* hadron.h: hadronization, the stage that turns every colour singlet of an event into hadrons. */
#ifndef SQUALL_HADRON_HADRON_H
#define SQUALL_HADRON_HADRON_H
#include "event/stage.h"

/* The model that `hadronization.model` names. With `none` it is the string, which decays through
 * partons still need; the caller then leaves out the stage. */
squall_status hadronizer_create(arena *memory, const settings *config, const standard_model *model,
                                hadronizer *out, squall_error *err);

#endif
