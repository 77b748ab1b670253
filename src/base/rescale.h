/* rescale.h: giving particles new masses while keeping their total momentum. */
#ifndef SQUALL_BASE_RESCALE_H
#define SQUALL_BASE_RESCALE_H
#include "base/vec4.h"

#include <stdbool.h>

/* Puts n momenta, given in their rest frame, on the shells m[i] with the total energy `mass`, by
 * scaling their three-momenta alike. False if n > 1 and the masses do not fit. */
bool rescale_to_mass(vec4 *p, const double *m, int n, double mass);

#endif
