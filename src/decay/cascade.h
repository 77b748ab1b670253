/* cascade.h: the decay of one t, W, Z or H, together with the decays of the W and Z bosons that it
 * makes, since their angles are correlated.
 *
 * This is a rejection method. A trial takes a branch in proportion to its bound, and channels for
 * its bosons by their shares. These and the virtual masses are then accepted or rejected together,
 * so branching fractions are exact at any mass without an integral being computed. */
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
    decay_pair fermions[2];       /* of each decayed product: fermion first */
    const boson_channel *channel; /* if the resonance is a W or Z */
} cascade;

typedef struct {
    const standard_model *model;
    alpha_s_running running;
    vector_boson w, z;
} cascade_model;

enum { HIGGS_CHANNELS = 10 };

/* A two-body decay of a t or H; or the decay of a W or Z, which is then the one boson. A leaf is a
 * choice of channels for the bosons. */
typedef struct {
    int parent;
    int n_others, others[2];
    int n_bosons, bosons[2];
} cascade_branch;

void cascade_model_init(cascade_model *physics, const standard_model *model, double alpha_s_at_z);

/* Returns how many. */
int cascade_branches(int parent, cascade_branch branches[HIGGS_CHANNELS]);

static inline int cascade_leaves(const cascade_branch *branch)
{
    return branch->n_bosons == 2 ? BOSON_CHANNELS * BOSON_CHANNELS
                                 : (branch->n_bosons == 1 ? BOSON_CHANNELS : 1);
}

static inline int cascade_channel_index(int leaf, int boson)
{
    return boson == 0 ? leaf % BOSON_CHANNELS : leaf / BOSON_CHANNELS;
}

static inline const vector_boson *cascade_boson(const cascade_model *physics, int pdg)
{
    return pdg == PDG_Z ? &physics->z : &physics->w;
}

static inline const boson_channel *
cascade_channel(const cascade_model *physics, const cascade_branch *branch, int leaf, int boson)
{
    return &cascade_boson(physics, branch->bosons[boson])
                ->channels[cascade_channel_index(leaf, boson)];
}

/* The codes and masses of a channel's fermions, for a boson of this code. */
decay_pair cascade_fermions(const boson_channel *channel, int pdg);

/* The width of a branch, in a unit that is common to one parent, were every trial accepted. */
double cascade_bound(const cascade_model *physics, const cascade_branch *branch, double mass);

/* One trial. */
bool cascade_try(const cascade_model *physics, const cascade_branch *branch, int leaf, double mass,
                 cascade *out, rng_state *rng);

/* The chance that a trial succeeds, for each leaf. By quadrature, to 0.1%. */
void cascade_acceptances(const cascade_model *physics, const cascade_branch *branch, double mass,
                         double *acceptances);

/* Turns the decay of a W or Z that a fermion along `axis` and an antifermion against it have made.
 */
void cascade_align(const cascade_model *physics, int pdg, int fermion, vec4 axis, cascade *out,
                   rng_state *rng);

#endif
