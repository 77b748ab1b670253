/* regge.h: the classes of pp and p pbar collisions: their cross sections, masses and angles.
 *
 * The total is the fit of Donnachie and Landshoff, hep-ph/9209205. Elastic scattering follows from
 * the optical theorem, and diffraction from the triple-pomeron formulae, both as in Schuler and
 * Sjostrand, Phys. Rev. D49 (1994) 2257. What remains of the total is non-diffractive. */
#ifndef SQUALL_UNDERLYING_REGGE_H
#define SQUALL_UNDERLYING_REGGE_H
#include "base/rng.h"
#include "model/beams.h"

typedef enum {
    NON_DIFFRACTIVE,
    ELASTIC,
    FIRST_DISSOCIATES, /* single diffraction of the first beam */
    SECOND_DISSOCIATES,
    BOTH_DISSOCIATE,
    N_COLLISION_CLASSES
} collision_class;

typedef struct {
    double s, proton_mass;
    double lightest_mass, heaviest_single_mass; /* of a diffractive system, in GeV */
    double elastic_slope, pomeron_slope;        /* 1 / GeV^2 */
    double mass_power, resonance_strength, resonance_mass2;
    double total_mb, cross_section_mb[N_COLLISION_CLASSES];
} regge;

/* Two particles or systems that leave an exchange without colour, in the order of the beams. */
typedef struct {
    double m[2];
    double one_minus_cos; /* of the scattering angle in the rest frame */
} regge_exchange;

/* Refuses settings with which diffraction takes up the whole inelastic cross section. */
squall_status regge_init(regge *self, const settings *config, const beam_pair *beams,
                         squall_error *err);

static inline bool regge_dissociates(collision_class kind, int side)
{
    return kind == BOTH_DISSOCIATE || kind == (side == 0 ? FIRST_DISSOCIATES : SECOND_DISSOCIATES);
}

/* For any class but the non-diffractive one. False if no masses are found. */
bool regge_draw(const regge *self, collision_class kind, regge_exchange *out, rng_state *rng);

#endif
