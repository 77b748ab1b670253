/* run_results.h: the outputs that are written when a run ends: histograms and reports. */
#ifndef SQUALL_RUN_RUN_RESULTS_H
#define SQUALL_RUN_RUN_RESULTS_H
#include "run/chain.h"

#include <squall/squall.h>

typedef struct {
    const weighted_sums *histograms;
    squall_cross_section cross_section;
    double own_error;    /* as in `results` */
    uint64_t first, end; /* the indices of the events */
} run_outcome;

/* Whether the path's ending is that of histograms or of a report, and not of events. */
bool run_results_are_meant(const char *path);

/* Writes those of the outputs that are meant; tries them all, and returns the first failure. */
squall_status run_results_write(const chain *links, const run_outcome *outcome,
                                const squall_run_options *options, squall_error *err);

#endif
