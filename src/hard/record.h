/* record.h: puts a point that has been accepted into the event record. */
#ifndef SQUALL_HARD_RECORD_H
#define SQUALL_HARD_RECORD_H
#include "event/event.h"
#include "hard/sampler.h"

/* Draws the flavours, the colour flow and the resonances of one lane of the sampler's last batch,
 * and adds them as system 0, with the scales and densities in ev->info. Returns the sign of the
 * flavour channel's densities. */
double record_point(sampler *s, int lane, rng_state *rng, event *ev);

#endif
