/* singlet.h: a colour singlet of two partons in a decay, and the single hadrons that it becomes
 * when it is too light to fragment. */
#ifndef SQUALL_DECAY_SINGLET_H
#define SQUALL_DECAY_SINGLET_H
#include "model/species.h"

enum { SINGLET_MAX_HADRONS = 5 };

typedef struct {
    int ends[2]; /* among the mode's products: the triplet, then the antitriplet */
    int n_hadrons;
    const species *hadrons[SINGLET_MAX_HADRONS]; /* the ground states of its flavours */
    double weights[SINGLET_MAX_HADRONS];         /* their spin states, times flavour mixing */
    double lightest;                             /* of their masses */
    double fragments_above; /* the mass of the heaviest of them, and of a pion */
} decay_singlet;

/* Fills in all but `ends`. False if the two partons make no hadron. */
bool decay_singlet_init(decay_singlet *singlet, const species_table *particles, int triplet,
                        int antitriplet);

/* One of the hadrons, with the weight of vector mesons multiplied by `vector_weight`. */
const species *decay_singlet_draw(const decay_singlet *singlet, double vector_weight,
                                  rng_state *rng);

#endif
