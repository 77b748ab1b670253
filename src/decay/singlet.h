/* singlet.h: what a colour singlet of two partons becomes in a decay when it is too light for the
 * hadronization model: one hadron of its flavours, or two after a break into u or d quarks. */
#ifndef SQUALL_DECAY_SINGLET_H
#define SQUALL_DECAY_SINGLET_H
#include "model/species.h"

enum { SINGLET_MAX_HADRONS = 5 };

typedef struct decay_singlet {
    int triplet, antitriplet;
    int n_hadrons;
    const species *hadrons[SINGLET_MAX_HADRONS]; /* the ground states of its flavours */
    double weights[SINGLET_MAX_HADRONS];         /* their spin states, times flavour mixing */
    double lightest;                             /* of their masses */
    const struct decay_singlet *halves[2][2]; /* after a break into d quarks, and into u quarks */
    double lightest_pair;                     /* of two hadrons from those halves */
    double
        breaks_above; /* that, or the mass of the heaviest ground state and a pion if it is more */
    const struct decay_singlet *previous; /* in the catalogue */
} decay_singlet;

/* Makes each singlet once. For start-up. */
typedef struct {
    const species_table *particles;
    arena *memory;
    const decay_singlet *last; /* starts as NULL */
} singlet_catalogue;

/* At least one of the two codes is a quark's or antiquark's. NULL when memory is out. */
const decay_singlet *decay_singlet_find(singlet_catalogue *catalogue, int triplet, int antitriplet);

/* One of the hadrons, with the weight of vector mesons multiplied by `vector_weight`. */
const species *decay_singlet_draw(const decay_singlet *singlet, double vector_weight,
                                  rng_state *rng);

#endif
