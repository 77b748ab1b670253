/* antenna_map.h: momentum maps from two partons to three that treat both parents alike. Their
 * arguments are those of dipole_split. */
#ifndef SQUALL_DIPOLE_ANTENNA_MAP_H
#define SQUALL_DIPOLE_ANTENNA_MAP_H
#include "dipole/recoil.h"

/* How the three lie about the parents' axis, in their rest frame: by Kosower, hep-ph/0212097, or
 * with the least sum of the two outer squared transverse momenta, as in Ariadne. */
typedef enum { ANTENNA_KOSOWER, ANTENNA_ARIADNE } antenna_recoil;

/* Two final partons emit a massless j. */
bool antenna_split_final(const dipole_pair *before, const dipole_point *at, antenna_recoil recoil,
                         double cos_phi, double sin_phi, dipole_triple *after);

/* Both initiators take more of their beams, so that the rest of the final state, which gets
 * `recoil`, keeps its rapidity (Daleo, Gehrmann and Maitre, hep-ph/0612257). */
bool antenna_split_initial(const dipole_pair *before, const dipole_point *at, double cos_phi,
                           double sin_phi, dipole_triple *after, dipole_recoil *recoil);

/* The factor on the spectator's momentum in that map. */
static inline double antenna_spectator_rise(const dipole_point *at)
{
    return sqrt((at->s_ik - at->s_jk) / ((at->s_ik - at->s_ij) * (1.0 - dipole_xbar(at))));
}

#endif
