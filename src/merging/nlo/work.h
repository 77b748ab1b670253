/* work.h: the inside of NLO merging: what the schemes are, and the steps that they share. */
#ifndef SQUALL_MERGING_NLO_WORK_H
#define SQUALL_MERGING_NLO_WORK_H
#include "merging/nlo/expansion.h"
#include "merging/nlo/nlo_merging.h"

/* An event's places: as it is, and in the nearest two lower multiplicities. */
enum { PLACES = 3 };

/* The row of the same name in merging/schemes.c has the histories and vetoes. */
typedef struct {
    const char *name;
    further_jet further;   /* below the highest multiplicity */
    bool has_k_factor;     /* that of the core multiplies the soft tree level */
    int electroweak_above; /* a history may cluster a boson with more jets than this beyond NLO */
    /* Does all that is random. False drops the event. */
    bool (*prepare)(nlo_merging_work *work, rng_state *rng);
    /* The factors for each place, which are 0 on entry, without the first emission's weight. */
    void (*weigh)(const nlo_merging_work *work, const variation *varied, double factors[PLACES]);
    /* Sets sudakov_factors, which are 1 on entry, for the states from `first` on. */
    void (*vary)(nlo_merging_work *work, int first, rng_state *rng);
} nlo_merging_scheme;

extern const nlo_merging_scheme meps_nlo_scheme, nl3_scheme, unlops_scheme, fxfx_scheme;

struct nlo_merging {
    const nlo_merging_scheme *scheme;
    const merger *rules;
    history_rules qcd_rules; /* that cluster no boson */
    int jets;                /* of the highest multiplicity at NLO */
    nlo_loops loops[MERGING_MAX_JETS + 1];
    nlo_local *locals[MERGING_MAX_JETS + 1];
    core_process trees[MERGING_MAX_JETS + 1]; /* up to one jet more */
    double k_factor;
};

struct nlo_merging_work {
    const nlo_merging *self;
    merger_work *base;
    history_finder *finders[2]; /* without and with bosons */
    nlo_local_work *locals[MERGING_MAX_JETS + 1];
    event *emitted;

    /* Of the event at hand: */
    const event *source;
    int jets;
    bool is_remainder;
    history shortened;
    expansion born;             /* of its last state, or of the last that has no emission of NLO */
    const nlo_local_work *bbar; /* where Bbar has been sampled; NULL if nowhere */
    double emission_weight;
    double hard_share;        /* H / R of the state after the last at NLO */
    fixed_scales real_scales; /* of that */
    int steps[PLACES];        /* back along the history; 0 for a place that it lacks */
    double factors[PLACES];
    int place;
    /* By variation, on the no-emission probabilities. Those of an emission that is at leading order
     * vary as its rate does, so that the two cancel in inclusive rates as they do at NLO. The
     * others stay, as NLO has taken the scale out of their emissions. */
    double *sudakov_factors;
};

static inline bool work_is_at_nlo(const nlo_merging_work *work)
{
    return work->jets <= work->self->jets;
}

/* Makes `born` describe the history without its last steps. */
void work_shorten(nlo_merging_work *work, int steps);

/* Takes up the last state of `born` in the NLO calculation of its multiplicity, whose scales it
 * gets. False if it has no place there. */
bool work_load_born(nlo_merging_work *work);

/* Samples Bbar there. */
void work_correct(nlo_merging_work *work, rng_state *rng);

/* Gives the event, which has been loaded, its first emission. False if that is to be vetoed. */
bool work_emit(nlo_merging_work *work, rng_state *rng);

/* Sets hard_share and real_scales from state i, as a real emission of so many jets. */
void work_load_real(nlo_merging_work *work, int i, int jets);

/* The same for an event above NLO, from the first such state of its history. False if that does not
 * come from a state at NLO. */
bool work_load_first_real(nlo_merging_work *work);

/* The share of the event that a K factor multiplies: a hard real emission has none at NLO. */
static inline double work_soft_share(const nlo_merging_work *work)
{
    return work_is_at_nlo(work) ? 1.0 : 1.0 - work->hard_share;
}

/* The merging weight's couplings and densities under a variation, over the event's own. For an H
 * event they are those of its Born state, and its emission stays at fixed order. */
double work_reweight(const nlo_merging_work *work, const variation *varied);

/* The same for those of fixed order at these scales. */
double work_fixed_order(const nlo_merging_work *work, fixed_scales scales, const variation *varied);

/* The scales that the event was made with. */
static inline fixed_scales work_own_scales(const nlo_merging_work *work)
{
    return (fixed_scales){work->source->info.renormalization_scale, work->source->info.scale};
}

/* A scheme's `vary`, from trial showers. */
void work_vary_showers(nlo_merging_work *work, int first, rng_state *rng);

/* The product of the no-emission probabilities that no veto has applied. */
static inline double work_probability(const nlo_merging_work *work, const variation *varied)
{
    return work->born.probability *
           work->sudakov_factors[varied - work->self->rules->variations.items];
}

/* Bbar / B - 1, less the first order of the merging weight; 0 without Bbar. */
double work_correction(const nlo_merging_work *work, const variation *varied);

#endif
