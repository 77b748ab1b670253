/* kernel.h: the dipole splitting functions in four dimensions, averaged over the azimuth. */
#ifndef SQUALL_DIPOLE_KERNEL_H
#define SQUALL_DIPOLE_KERNEL_H
#include "dipole/dipole.h"

/* <V> / (8 pi alpha_s) of hep-ph/0201036 with kappa = 0, which without masses is that of
 * hep-ph/9605323. A dipole is then
 *
 *     8 pi alpha_s V / (x virtuality) * (-T_emitter.T_spectator / T_emitter^2) |Born|^2.
 *
 * For a final g -> g g it is the half that is singular for a soft j; exchanging i and j gives the
 * other. A final SPLIT_Q_TO_GQ is not a kernel of its own: name the gluon j. */
double dipole_kernel(const dipole_point *at, splitting kind);

/* The rest of a gluon's kernel: V = <V> + strength (|M.v|^2 / |M|^2 - 1/2), where v is the unit
 * vector that this sets. Returns the strength, or 0 and leaves v if the emitter is a quark. */
double dipole_spin_term(const dipole_point *at, splitting kind, const dipole_triple *p, vec4 *v);

/* With masses, the soft limit of one kernel is negative in and near the dead cone, where only its
 * sum with that of the opposite dipole is the eikonal. This term, times the emitter's Casimir,
 * makes each a positive share of the eikonal. It cancels in that sum and is not collinear. */
double dipole_soft_transfer(const dipole_point *at);

/* In place of that, for a final-final dipole whose emitter's colour comes from a decaying particle
 * that has the whole dipole's momentum: completes the kernel to the eikonal of those two. */
double dipole_soft_decay(const dipole_point *at);

#endif
