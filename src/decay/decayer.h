/* decayer.h: the object and the workspace of the stage of hadron and lepton decays. */
#ifndef SQUALL_DECAY_DECAYER_H
#define SQUALL_DECAY_DECAYER_H
#include "decay/partonic.h"

/* Half of all decays are of pi0. They wait until the others are done, and then take the same
 * branches one after another. The candidates for a signal decay wait until all have been made. */
enum { QUEUE_MAIN, QUEUE_PI0, QUEUE_CANDIDATES, N_QUEUES };

typedef struct {
    const species_table *particles;
    hadronizer hadrons;
    partonic_parameters parameters;
    const species *photon; /* NULL if leptons do not radiate */
    double photon_cutoff;
    bool tau_spin, mixes, mixing_vertex;
    bool unstable[SPECIES_MAX];
    uint8_t queue_of[SPECIES_MAX];
    bool has_signal;
    decay_table table;
} decayer;

/* A particle that is waiting to decay. */
typedef struct {
    const species *kind;
    int index;
    int mother;          /* if its spin is aligned with its flight from there; or NO_MOTHER */
    double longitudinal; /* the chance of helicity 0, if it is aligned */
} pending;

typedef struct {
    pending *entries;
    int size, done;
} queue;

typedef struct {
    const decayer *shared;
    partonic_work partonic;
    queue queues[N_QUEUES];
    vec4 *polarimeters; /* of the taus, by their place in the record */
    bool forcing;       /* whether the card's forced modes apply now */
    /* The product of the forced modes' branching fractions over some decays; 0 once one of those
     * has taken another mode. */
    double share;
} decay_work;

/* The stage's function. */
bool decay_event(void *workspace, event *ev, rng_state *rng);

#endif
