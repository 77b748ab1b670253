/* vector_boson.h: the decays of a W or Z of any virtuality to two fermions. */
#ifndef SQUALL_DECAY_VECTOR_BOSON_H
#define SQUALL_DECAY_VECTOR_BOSON_H
#include "decay/phase_space.h"
#include "model/model.h"

enum { BOSON_CHANNELS = 12 };

typedef struct {
    int pdg[2]; /* the fermion and the antifermion, of a W+ or Z */
    double m[2];
    double threshold;   /* for quarks, that of two hadrons */
    double left, right; /* chiral couplings, with left^2 + right^2 = 1 */
    double strength;    /* partial width over mass, for massless fermions */
    double share;       /* of the strengths of all channels */
} boson_channel;

typedef struct {
    double mass;
    double width;      /* of the line shape: the card's, or the computed one if that is 0 */
    double open_share; /* of the strengths, what the masses leave on the mass shell */
    boson_channel channels[BOSON_CHANNELS];
} vector_boson;

/* `pdg` is PDG_W or PDG_Z, and alpha_s is at its mass. */
void vector_boson_init(vector_boson *boson, const standard_model *model, int pdg, double alpha_s);

/* The width for decays at mass m. */
double vector_boson_partial_width(const boson_channel *channel, double m);

/* What the fermions' masses leave of that width: between 0 and 1. */
double vector_boson_mass_factor(const boson_channel *channel, double m);

/* The line shape in the squared mass, up to the mass `most`. */
static inline breit_wigner vector_boson_line(const vector_boson *boson, double most)
{
    return breit_wigner_make(square(boson->mass), boson->mass * boson->width, 0.0, square(most));
}

/* The mass that a particle needs to appear: for a quark, that of its lightest vector meson. */
double decay_mass_needed(const standard_model *model, int pdg);

/* |V|^2 for an up-type and a down-type quark. */
double decay_ckm2(int up, int down);

#endif
