/* beams.h: the two colliding particles, in the laboratory. The first runs along +z. */
#ifndef SQUALL_MODEL_BEAMS_H
#define SQUALL_MODEL_BEAMS_H
#include "base/vec4.h"
#include "model/model.h"

typedef struct {
    int pdg[2];
    double mass[2];
    vec4 p[2];
    /* Light-like, with the same sum as p. A parton of momentum fraction x has x * axis[side]. */
    vec4 axis[2];
    double sqrt_s;
    /* Of leptons that radiate before they collide: the exponent b of their structure function, and
     * the least mass that they keep, in GeV. Otherwise both are 0. */
    double radiation_exponent, least_mass;
} beam_pair;

/* Refuses a pair that Squall cannot collide, and an energy outside its range. */
squall_status beams_make(beam_pair *beams, const standard_model *model, const int pdg[2],
                         const double energy[2], squall_error *err);

/* From the settings `beams`, `energy` and `beam_radiation`. */
squall_status beams_from_settings(beam_pair *beams, const standard_model *model,
                                  const settings *config, squall_error *err);

static inline bool beams_are_hadrons(const beam_pair *beams)
{
    return pdg_is_hadron(beams->pdg[0]);
}

/* The light-cone fraction of the beam on this side that p carries. */
static inline double beams_fraction(const beam_pair *beams, int side, vec4 p)
{
    return (side == 0 ? p.e + p.z : p.e - p.z) / (2.0 * beams->axis[side].e);
}

#endif
