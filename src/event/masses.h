/* masses.h: the stage between the hard event and the showers: see resonance_restore_masses. */
#ifndef SQUALL_EVENT_MASSES_H
#define SQUALL_EVENT_MASSES_H
#include "event/stage.h"

stage masses_stage(const standard_model *model);

#endif
