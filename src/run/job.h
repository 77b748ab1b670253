/* job.h: what a run is asked for, the blocks in which it is made, and what it finds. */
#ifndef SQUALL_RUN_JOB_H
#define SQUALL_RUN_JOB_H
#include "base/ranks.h"
#include "io/output.h"
#include "run/columns.h"
#include "run/selection.h"
#include "run/statistics.h"

enum { PIPELINE_MAX_OUTPUTS = 16 };

typedef struct {
    uint64_t first, count; /* the count may be SQUALL_UNKNOWN_COUNT: all that the source has */
    int threads;
    const squall_ranks *ranks;
    const selection *rules;
    bool trials_only;  /* each index is one trial, and only their sums are wanted */
    bool needs_events; /* to find none is an error, as it is not for a batch or for trials */
    int n_outputs;
    /* Started with the first events, so that a run that fails at once spares the old files. */
    output *outputs[PIPELINE_MAX_OUTPUTS];
    bool started[PIPELINE_MAX_OUTPUTS];
    weighted_sums *histograms; /* the analyses add to these; NULL if they do not run */
    columns *table;            /* the events are added to this; may be NULL */
    bool (*progress)(void *context, uint64_t done, uint64_t total);
    void *context;
} pipeline_job;

/* What some events in a row add up to. */
typedef struct {
    uint64_t first;
    int count;
    run_statistics sums;
    squall_error fault; /* what ended them early */
} event_span;

typedef struct {
    event_span span;
    weighted_sums *histograms;
    columns *table;
    output_block *bytes[PIPELINE_MAX_OUTPUTS];
} event_block;

typedef struct {
    uint64_t end; /* all indices from the job's first to below this one are accounted for */
    run_statistics sums;
    tally counts;
} pipeline_result;

#endif
