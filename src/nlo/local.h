/* local.h: what merging needs of NLO. A multiplicity is an MC@NLO calculation (scheme.h), taken
 * apart: its H events have an integrand of their own, and Bbar / B and the first emission are found
 * at points that the caller names. So the costly terms are computed only for tree-level events that
 * have been unweighted and have survived their vetoes, and they also serve as local K factors. */
#ifndef SQUALL_NLO_LOCAL_H
#define SQUALL_NLO_LOCAL_H
#include "hard/variations.h"
#include "nlo/nlo.h"

/* What becomes of a real emission that is a further jet above the merging cut. */
typedef enum {
    FURTHER_JET_KEPT,    /* the multiplicity is inclusive */
    FURTHER_JET_VETOED,  /* it is not in H, and the caller vetoes such a first emission */
    FURTHER_JET_EXCLUDED /* it is in neither H nor D, so that Bbar is exclusive */
} further_jet;

typedef struct nlo_local nlo_local;           /* never changes, so threads may share it */
typedef struct nlo_local_work nlo_local_work; /* one for each thread */

/* `tree` is the multiplicity at leading order, and `measure` has its number of extra jets. */
squall_status nlo_local_create(arena *memory, const integrand *tree, nlo_loops loops,
                               extra_jets measure, further_jet further, nlo_local **out,
                               squall_error *err);

/* The integrand of the H events, none of which is negative where the densities are not. */
integrand *nlo_local_remainder(nlo_local *self);

/* NULL when memory is out. */
nlo_local_work *nlo_local_work_create(const nlo_local *self, arena *memory);

/* A flavour channel of the tree-level process, or of that with one more jet, and its momenta. */
typedef struct {
    const int *pdg;
    bool mirrored; /* leg 0 comes from the second beam */
    vec4 lab[MAX_LEGS];
} leg_point;

/* GeV: where fixed order takes its coupling and densities. */
typedef struct {
    double renormalization, factorization;
} fixed_scales;

/* Takes up a Born point for the calls that follow. False if it fails the cuts or has no weight. */
bool nlo_local_load(nlo_local_work *work, const leg_point *point, fixed_scales *scales);

/* Samples the terms of Bbar. */
void nlo_local_correct(nlo_local_work *work, rng_state *rng);

/* Bbar / B - 1 from those, both under the variation. NaN if a provider has failed. */
double nlo_local_correction(const nlo_local_work *work, const variation *varied);

typedef struct {
    double weight; /* of the weighted veto algorithm */
    bool is_jet;   /* the emission is a further jet */
} local_emission;

/* Adds the S event to `ev`, which has been begun: the point with its first emission, if it has one,
 * and the scale at which the shower goes on. */
local_emission nlo_local_emit(nlo_local_work *work, rng_state *rng, event *ev);

/* H / R at a real point, further jet or not; and the scales that R has. It ends the use of the Born
 * point. */
double nlo_local_hard_share(nlo_local_work *work, const leg_point *real, fixed_scales *scales);

/* A provider's loop is slow, and most of it is a constant times the Born. This measures that
 * constant and the spread about it, at Born points that have been loaded one after the other. From
 * the call that returns true on, the loop is evaluated at a share of the points that depends on
 * the spread, and the constant stands for it at the others. True at once for built-in loops. */
bool nlo_local_survey(nlo_local *self, nlo_local_work *work);

#endif
