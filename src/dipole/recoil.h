/* recoil.h: the recoil of initial-state radiation that the whole final state shares. */
#ifndef SQUALL_DIPOLE_RECOIL_H
#define SQUALL_DIPOLE_RECOIL_H
#include "dipole/dipole.h"

/* The Lorentz transformation p -> p + (p.by[0]) along[0] + (p.by[1]) along[1], for every final
 * particle outside the dipole. */
typedef struct {
    vec4 by[2], along[2];
} dipole_recoil;

static inline vec4 dipole_recoil_apply(const dipole_recoil *recoil, vec4 p)
{
    return vec4_add(p, vec4_combine(vec4_dot(p, recoil->by[0]), recoil->along[0],
                                    vec4_dot(p, recoil->by[1]), recoil->along[1]));
}

/* vec4_boost_between, for two momenta of squared mass mass2 whose sum has the square sum2. Those
 * are best taken from invariants rather than from the momenta. */
static inline dipole_recoil dipole_recoil_between(vec4 from, vec4 to, double mass2, double sum2)
{
    const vec4 sum = vec4_add(from, to);
    return (dipole_recoil){.by = {sum, from},
                           .along = {vec4_scale(-2.0 / sum2, sum), vec4_scale(2.0 / mass2, to)}};
}

/* What goes with dipole_split of an initial-initial dipole, and with dipole_join. */
dipole_recoil dipole_recoil_of_split(const dipole_triple *after, const dipole_point *at);
dipole_recoil dipole_recoil_of_join(const dipole_triple *after, const dipole_point *at);

/* The plain initial-final map gives all transverse recoil to the spectator, so that a vector boson
 * would feel its first emission alone (Platzer and Gieseke, arXiv:0909.5593; Hoeche, Schumann and
 * Siegert, arXiv:0912.3501). This changes the result of dipole_split so that all feel it:
 * - j stays as it is, and so does every product of a final momentum with the emitter's direction;
 * - the spectator gives j the share u of its momentum, and stays on its shell;
 * - the transverse momentum that j has beyond that comes from all, by a null rotation;
 * - the emitter supplies the momentum along its beam that the mass shells then need.
 * Unlike the maps of those papers it is regular everywhere, also at u = x. `other` is the second
 * incoming momentum. */
dipole_recoil dipole_spread_recoil(const dipole_pair *before, const dipole_point *at, vec4 other,
                                   dipole_triple *after);

/* The inverse of dipole_split and dipole_spread_recoil together. */
dipole_recoil dipole_gather_recoil(const dipole_triple *after, double mk2, vec4 other,
                                   dipole_pair *before);

#endif
