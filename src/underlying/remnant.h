/* remnant.h: what is left of the beams, after Sjostrand and Skands, hep-ph/0402078.
 *
 * Each beam is linked to the initiators of all systems and to the partons that complete its
 * flavour, colour and momentum. With hadron beams the systems also get primordial transverse
 * momentum. An event that has its remnants already passes unchanged. */
#ifndef SQUALL_UNDERLYING_REMNANT_H
#define SQUALL_UNDERLYING_REMNANT_H
#include "event/stage.h"
#include "underlying/structure.h"

/* `pdf` is NULL for lepton beams. */
squall_status remnant_stage_create(arena *memory, const settings *config,
                                   const standard_model *model, const beam_pair *beams,
                                   const pdf_set *pdf, stage *out, squall_error *err);

/* The same step for a collision other than that of the beams, such as a pomeron's with a proton.
 * `work` comes from the stage, and the record's first two particles are the colliding hadrons. */
bool remnant_attach(void *work, event *ev, const collision *beams, rng_state *rng);

#endif
