/* resolution.h: the measure in which the merging cut is given. With hadron beams it is that of the
 * kt algorithm among the light partons; with lepton beams Durham's among all coloured particles, in
 * the rest frame of the collision. Distances are in GeV^2. hard/cuts.h has the same for batches. */
#ifndef SQUALL_MERGING_RESOLUTION_H
#define SQUALL_MERGING_RESOLUTION_H
#include "jets/jets.h"
#include "merging/state.h"

enum { RESOLUTION_MAX_PARTONS = 1024 };

typedef struct {
    const beam_pair *beams;
    jet_definition jets;
    int flavours; /* of light quarks */
} jet_measure;

static inline bool measure_is_durham(const jet_measure *measure)
{
    return measure->jets.algorithm == JETS_DURHAM;
}

/* What the angle between two partons is divided by. */
static inline double measure_radius(const jet_measure *measure)
{
    return measure_is_durham(measure) ? 1.0 : measure->jets.radius;
}

/* Whether the measure looks at a final particle. */
static inline bool measure_counts(const jet_measure *measure, int pdg)
{
    return state_is_light(pdg, measure_is_durham(measure) ? PDG_TOP : measure->flavours);
}

/* A momentum of the laboratory as the functions below want it. */
vec4 measure_view(const jet_measure *measure, vec4 p);

/* The square of the distance in rapidity and azimuth. */
double measure_angle2(vec4 a, vec4 b);

double measure_between(const jet_measure *measure, vec4 a, vec4 b);

/* Infinite with lepton beams. */
static inline double measure_to_beams(const jet_measure *measure, vec4 a)
{
    return measure_is_durham(measure) ? (double)INFINITY : vec4_pt2(a);
}

/* Partons and their clustering, for one thread. */
typedef struct {
    const jet_measure *measure;
    jet_finder *finder;
    int n;
    vec4 p[RESOLUTION_MAX_PARTONS];
    double unit; /* of the finder's scales */
} resolver;

/* False when memory is out. */
bool resolver_init(resolver *self, arena *memory, const jet_measure *measure);

static inline void resolver_add(resolver *self, vec4 p)
{
    if (self->n < RESOLUTION_MAX_PARTONS)
        self->p[self->n++] = measure_view(self->measure, p);
}

/* Starts anew with those that count among the n particles of a list that begins with two incoming
 * ones. */
void resolver_load(resolver *self, const shower_particle *particles, int n);

/* Needed before resolver_count. */
void resolver_cluster(resolver *self);

/* The number of jets at this cut. */
int resolver_count(const resolver *self, double cut2);

/* The least distance among the partons of a state; infinite if it has none. */
double resolver_least(resolver *self, const parton_state *state);

#endif
