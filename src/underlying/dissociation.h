/* dissociation.h: the partons of a diffractively excited proton.
 *
 * A light system is one string, from the valence quark or gluon that the pomeron has struck to the
 * rest. A heavy one is a collision of the pomeron's partons with the proton's (Ingelman and
 * Schlein, Phys. Lett. B152 (1985) 256), with all the steps of a non-diffractive event. */
#ifndef SQUALL_UNDERLYING_DISSOCIATION_H
#define SQUALL_UNDERLYING_DISSOCIATION_H
#include "shower/shower.h"

enum { PDG_EXCITED_PROTON = 9902210 };

typedef struct dissociation dissociation;           /* never changes, so threads may share it */
typedef struct dissociation_work dissociation_work; /* one for each thread */

squall_status dissociation_create(arena *memory, const settings *config,
                                  const standard_model *model, const beam_pair *beams,
                                  const pdf_set *pdf, const shower *radiation,
                                  const dissociation **out, squall_error *err);

/* NULL when memory is out. */
dissociation_work *dissociation_work_create(const dissociation *self, arena *memory, tally *counts);

/* Ends particle `excited`, which came from beam `side`, at a vertex where its partons are born.
 * False, after counting why, if it cannot. */
bool dissociation_apply(dissociation_work *work, event *ev, int excited, int side, rng_state *rng);

#endif
