/* map.h: the momenta of a branching, in the rest frame of the particles that share its recoil.
 *
 * After Herren, Hoeche, Krauss, Reichelt and Schoenherr, arXiv:2208.06057: an emitter keeps its
 * direction, its colour partner is left alone, and one boost of all particles restores the balance.
 * That boost is of the size kT / M, so it moves no soft or collinear emission that is there. */
#ifndef SQUALL_SHOWER_NLL_MAP_H
#define SQUALL_SHOWER_NLL_MAP_H
#include "dipole/dipole.h"
#include "shower/nll/angles.h"

typedef struct {
    nll_cone emitter, emitted;
    nll_cone moved; /* the particles that the boost acts on: it keeps their mass */
} nll_daughters;

/* `at` is a final-final point whose spectator is the sum of all other particles, which stays as it
 * is and has the component `rest_minus`. The emitter plus `follow` times the emitted parton stays
 * on the axis. False outside the phase space. */
bool nll_split_final(const dipole_point *at, double rest_minus, double follow, double cos_phi,
                     double sin_phi, nll_daughters *out);

/* `at` is an initial-initial point, and `mass` that of the final state before it. */
bool nll_split_initial(const dipole_point *at, double mass, double cos_phi, double sin_phi,
                       nll_daughters *out);

#endif
