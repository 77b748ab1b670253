/* rambo.h: flat phase space. Kleiss, Stirling and Ellis, Comput. Phys. Commun. 40 (1986) 359. */
#ifndef SQUALL_PHASESPACE_RAMBO_H
#define SQUALL_PHASESPACE_RAMBO_H
#include "base/rng.h"

/* Draws n >= 2 momenta of the given masses in the rest frame of their sum, whose mass is `total`.
 * Returns the weight in the measure of phasespace.h: 0, with p unset, if the masses do not fit. */
double rambo(int n, const double *masses, double total, rng_state *rng, vec4 *p);

#endif
