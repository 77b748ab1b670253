/* stage.h: the stage in which the hard event's pairs of leptons radiate photons. */
#ifndef SQUALL_SHOWER_PHOTONS_STAGE_H
#define SQUALL_SHOWER_PHOTONS_STAGE_H
#include "event/stage.h"

/* Unless the card says otherwise, photons go with the final-state shower. */
bool photons_are_showered(const settings *config);

/* Comes after all that moves the products of resonances. `config` must last. */
stage photons_stage(const settings *config);

#endif
