/* statistics.h: the sums over events from which a run's summary is made. */
#ifndef SQUALL_RUN_STATISTICS_H
#define SQUALL_RUN_STATISTICS_H
#include "run/share.h"

#include <squall/squall.h>

typedef struct {
    uint64_t events, failed, negative;
    double weights, weights2;
    double group;                       /* the sum of the weights of an unfinished group */
    double final, charged;              /* weighted */
    squall_cross_section cross_section; /* as the latest event has it */
    share_sums selected;                /* of all trials, if events are selected */
} run_statistics;

void statistics_add_event(run_statistics *sums, const event *ev, const standard_model *model);

/* `later` holds the events that follow those of `sums`. */
void statistics_append(run_statistics *sums, const run_statistics *later);

void statistics_summarize(const run_statistics *sums, squall_run_summary *summary);

/* The cross section that the events' weights add up to, if those of the source average to
 * `mean_weight`. Returns the part of its error that comes from their scatter. */
double statistics_add_up(const run_statistics *sums, double mean_weight, squall_cross_section *out);

#endif
