/* mixture.h: the source that draws from the matrix elements of all multiplicities. */
#ifndef SQUALL_MERGING_MIXTURE_H
#define SQUALL_MERGING_MIXTURE_H
#include "base/alias.h"
#include "merging/plan.h"

typedef struct nlo_merging nlo_merging; /* see nlo/nlo_merging.h */
typedef struct nlo_merging_work nlo_merging_work;

typedef struct {
    event_source events;
    int jets;
    bool is_remainder; /* the H events of a multiplicity at NLO */
    double enhancement;
    /* From the pilot run: */
    double unit;    /* pb: the weight_unit of its events */
    double maximum; /* the merging weight that becomes 1 */
} ingredient;

typedef struct {
    merging *plan;
    const settings *config;
    nlo_merging *nlo; /* NULL at leading order */
    int size;
    ingredient items[MERGING_MAX_JETS + 1];
    alias_table choice;
    /* pb, as in event_info; from the pilot run */
    double cross_section, cross_section_error, weight_unit;
} mixture;

typedef struct {
    const mixture *self;
    merger_work *merger;
    nlo_merging_work *nlo;
    event *drawn;
    void *of_items[MERGING_MAX_JETS + 1];
} mixture_work;

/* NULL when memory is out. */
mixture_work *mixture_work_create(const mixture *self, arena *memory, tally *counts);

/* Draws an event of one ingredient into work->drawn, and sets *weight as merger_weigh does; at NLO
 * the vetoes are in it. False, after counting why, if the matrix element gives none. */
bool mixture_draw(mixture_work *work, int item, rng_state *rng, double *weight);

/* The pilot run, which tries events of each ingredient until the cross section is known to this
 * relative error. Its result does not depend on the number of threads. */
squall_status mixture_measure(mixture *self, uint64_t seed, double precision, int threads,
                              squall_error *err);

#endif
