/* merging.h: one inclusive sample from matrix elements with several numbers of jets. It takes the
 * place of the chain's source, and of the shower of the production process. */
#ifndef SQUALL_MERGING_MERGING_H
#define SQUALL_MERGING_MERGING_H
#include "hard/integrand.h"
#include "shower/shower.h"

typedef struct merging merging;

/* Integrates the process with each number of jets, and measures what is left of them. With
 * `merging.jets: 0` the source is the process's plain one, and *out is NULL. */
squall_status merging_of_process(arena *memory, integrand *core, const shower *radiation,
                                 int threads, event_source *source, const merging **out,
                                 squall_error *err);

/* `underlying` is the stage that showers with the secondary scatterings, or NULL. */
squall_status merging_stage_create(arena *memory, const merging *self, const stage *underlying,
                                   stage *out, squall_error *err);

/* What one multiplicity gives and costs. For files these grow as events are read. */
typedef struct {
    double share;             /* of the cross section */
    double efficiency;        /* the part of its matrix element's events that is kept */
    double start_seconds;     /* of processor time */
    double seconds_per_event; /* to make a hard event that is kept */
} merging_share;

/* One row for each number of extra jets, from 0; returns how many. Not during a run. */
int merging_shares(const merging *self, merging_share rows[MERGING_MAX_JETS + 1]);

#endif
