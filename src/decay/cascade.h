/* cascade.h: the decay of one t, W, Z or H, together with the decays of the W and Z bosons that it
 * makes, since their angles are correlated.
 *
 * Each cascade_try function is one trial of a rejection method, which the caller repeats until it
 * returns true. Channels, virtual masses and the bosons' own channels are accepted or rejected
 * together, so branching fractions are exact at any mass without an integral being computed. */
#ifndef SQUALL_DECAY_CASCADE_H
#define SQUALL_DECAY_CASCADE_H
#include "decay/vector_boson.h"
#include "model/alpha_s.h"

/* Two particles and their momenta. */
typedef struct {
    int pdg[2];
    double m[2];
    vec4 p[2];
} decay_pair;

/* All momenta are in the rest frame of the resonance. */
typedef struct {
    decay_pair products;
    bool decayed[2];
    decay_pair fermions[2]; /* of each decayed product: fermion first */
} cascade;

typedef struct {
    const standard_model *model;
    alpha_s_running running;
    vector_boson w, z;
    double top_ckm2[3]; /* to d, s and b */
} cascade_model;

enum { HIGGS_CHANNELS = 10 };

/* The widths of a Higgs boson of one mass; for channels with W or Z bosons, their overestimates. */
typedef struct {
    double mass;
    double widths[HIGGS_CHANNELS], total;
} higgs_channels;

/* False when memory is out. */
bool cascade_model_init(cascade_model *physics, arena *memory, const standard_model *model,
                        double alpha_s_at_z);

higgs_channels cascade_higgs_channels(const cascade_model *physics, double mass);

bool cascade_try_boson(const cascade_model *physics, int pdg, double mass, cascade *out,
                       rng_state *rng);
bool cascade_try_top(const cascade_model *physics, int pdg, double mass, cascade *out,
                     rng_state *rng);
bool cascade_try_higgs(const cascade_model *physics, const higgs_channels *channels, double mass,
                       cascade *out, rng_state *rng);

#endif
