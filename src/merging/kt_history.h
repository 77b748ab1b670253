/* kt_history.h: the history that the kt algorithm finds, for the schemes that do not invert a
 * shower. Momenta add, and only pairs that a vertex of QCD joins are clustered (Catani, Krauss,
 * Kuhn and Webber, hep-ph/0109231; with hadron beams Krauss, hep-ph/0205283). */
#ifndef SQUALL_MERGING_KT_HISTORY_H
#define SQUALL_MERGING_KT_HISTORY_H
#include "merging/history.h"

/* For one thread. */
typedef struct {
    const history_rules *rules;
    core_work *cores;
    bool by_colour; /* only neighbours in colour are clustered, and all states keep their lines */
    parton_state states[HISTORY_MAX_STEPS + 1];
} kt_finder;

/* Clusters the nearest pair that can still lead to the core. Of a step it sets the emitter, which
 * is the quark or else the harder of the two, the emitted parton, pdg_before, t, and the type of a
 * dipole with the same emitter. An incoming parton loses the light-cone momentum that it has
 * emitted. */
void kt_history_find(kt_finder *finder, const event *source, const parton_state *state, int jets,
                     history *out);

#endif
