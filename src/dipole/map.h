/* map.h: the momentum maps of Catani and Seymour between two partons and three, with masses. */
#ifndef SQUALL_DIPOLE_MAP_H
#define SQUALL_DIPOLE_MAP_H
#include "dipole/dipole.h"

/* The vector of length kt that is orthogonal to a and b, where gram = (a.b)^2 - a^2 b^2. */
vec4 dipole_transverse(vec4 a, vec4 b, double gram, double kt, double cos_phi, double sin_phi);

/* The three momenta that have the invariants of `at`, which must be those of a branching of this
 * pair, and an azimuth about the pair's axis. False outside the phase space. An initial-initial
 * dipole also moves everything else: see recoil.h. */
bool dipole_split(const dipole_pair *before, const dipole_point *at, double cos_phi, double sin_phi,
                  dipole_triple *after);

/* The inverse, for the invariants that dipole_measure finds in `after`. */
dipole_pair dipole_join(const dipole_triple *after, const dipole_point *at);

#endif
