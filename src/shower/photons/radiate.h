/* radiate.h: photons from a charged lepton and a partner, which keep their total momentum. The
 * shower of the hard event's leptons and the decays of hadrons and taus both use it. */
#ifndef SQUALL_SHOWER_PHOTONS_RADIATE_H
#define SQUALL_SHOWER_PHOTONS_RADIATE_H
#include "base/rng.h"

#include <stdbool.h>

/* The lepton is first. If the charges do not cancel, their source radiates too. */
typedef struct {
    vec4 p[2];
    double m[2]; /* positive for a charged end */
    int charge[2];
    bool partner_is_lepton;
    bool scalar; /* the two come from a spinless boson */
} photon_dipole;

/* Radiates up to `room` photons below the transverse momentum `scale`, and returns how many. Those
 * with less than `least_energy` in the dipole's rest frame are left out. */
int photons_radiate(photon_dipole *dipole, double scale, double least_energy, vec4 *photons,
                    int room, rng_state *rng);

/* The squared transverse momentum by which emissions are ordered. */
static inline double photon_hardness(vec4 photon, vec4 a, vec4 b)
{
    const double with_a = 2.0 * vec4_dot(photon, a), with_b = 2.0 * vec4_dot(photon, b);
    return with_a * with_b / (vec4_mass2(vec4_add(a, b)) + with_a + with_b);
}

#endif
