/* ordering.h: a branching in the variables of the dipole shower: t, a squared transverse momentum,
 * and zbar = 1 - z. They cover the phase space once, and a branching has the probability
 *
 *     alpha_s / (2 pi)  dt / t  dz  (Jacobian) (kernel) (ratio of the densities x f).
 *
 * For a final emitter t is that of the two daughters about their common direction in the dipole's
 * rest frame, and z the emitter's share of their light-cone momentum. With a massless spectator
 * these are the variables of Schumann and Krauss; with a massive one they keep the Jacobian
 * below 1.
 *
 * For an initial emitter with an initial spectator t = s_ij s_jk / s_ik and zbar = s_jk / s_ik.
 * With a final one t = s_ij s_jk / (s_ij + s_ik) and z = x.
 *
 * q2 is twice the product of the two momenta before the branching. */
#ifndef SQUALL_DIPOLE_ORDERING_H
#define SQUALL_DIPOLE_ORDERING_H
#include "dipole/dipole.h"

/* Each fills in the invariants, given the type and masses, and returns the Jacobian: 0 outside the
 * phase space. */
static inline double dipole_place_final(dipole_point *at, double q2, double t, double zbar)
{
    const double z = 1.0 - zbar;
    const double spread = t + square(zbar) * at->mi2 + square(z) * at->mj2;
    at->s_ij = spread / (z * zbar);
    const double virtuality = dipole_virtuality(at);
    const double sum = at->type == DIPOLE_FF ? q2 - virtuality : q2 + virtuality;
    if (sum <= 0.0)
        return 0.0;
    double jacobian = at->type == DIPOLE_FF ? sum / q2 : q2 / sum, share = zbar;
    if (at->mk2 > 0.0) {
        const double pair2 = at->s_ij + at->mi2 + at->mj2;
        const double slowness = min_of(4.0 * pair2 * at->mk2 / square(sum), 1.0);
        const double v = sqrt(1.0 - slowness);
        jacobian *= v / sqrt(1.0 - 4.0 * at->mij2 * at->mk2 / square(q2));
        share = v * zbar + slowness * (0.5 * at->s_ij + at->mj2) / ((1.0 + v) * pair2);
    }
    at->s_jk = share * sum;
    at->s_ik = sum - at->s_jk;
    return at->mi2 > 0.0 ? jacobian * t / (z * zbar * virtuality) : jacobian;
}

static inline double dipole_place_initial(dipole_point *at, double q2, double t, double zbar,
                                          double *x)
{
    const double z = 1.0 - zbar;
    at->s_ij = t / zbar;
    if (at->type == DIPOLE_II) {
        const double jacobian = q2 / (q2 + at->s_ij);
        *x = z * jacobian;
        at->s_ik = q2 / *x;
        at->s_jk = zbar * at->s_ik;
        return jacobian;
    }
    const double sum = q2 / z;
    *x = z;
    at->s_jk = zbar * sum;
    at->s_ik = sum - at->s_ij;
    return at->s_ik * at->s_jk > at->mk2 * at->s_ij ? 1.0 : 0.0;
}

/* After the first branching in the production of a colour singlet, the shower goes on from its t
 * times this, which is 1 / x. Two partons of like hardness that balance each other are out of order
 * whichever comes first, and so would be lost: see docs/shower.md. */
static inline double dipole_restart_factor(const dipole_point *at)
{
    return 1.0 / (1.0 - dipole_xbar(at));
}

/* The t of a branching whose emission is massless. */
static inline double dipole_hardness(const dipole_point *at)
{
    if (at->type >= DIPOLE_IF)
        return at->s_ij * at->s_jk / (at->type == DIPOLE_II ? at->s_ik : at->s_ij + at->s_ik);
    const double sum = at->s_ik + at->s_jk, pair2 = at->s_ij + at->mi2;
    const double v = at->mk2 > 0.0 ? sqrt_or_zero(1.0 - 4.0 * pair2 * at->mk2 / square(sum)) : 1.0;
    const double zbar = (at->s_jk / sum - (1.0 - v) * 0.5 * at->s_ij / pair2) / v;
    return zbar * ((1.0 - zbar) * at->s_ij - zbar * at->mi2);
}

#endif
