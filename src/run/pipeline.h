/* pipeline.h: a run on many threads, with its output in order.
 *
 * Events go in blocks. A worker claims the next block, makes and formats its events, and leaves it
 * in a ring. Whichever worker finds the oldest block ready writes it, so there is no writer thread
 * to compete for a core, and the size of the ring bounds the memory. */
#ifndef SQUALL_RUN_PIPELINE_H
#define SQUALL_RUN_PIPELINE_H
#include "io/output.h"
#include "run/chain.h"
#include "run/statistics.h"

enum { PIPELINE_MAX_OUTPUTS = 16 };

typedef struct {
    uint64_t first, count; /* the count may be SQUALL_UNKNOWN_COUNT: all that the source has */
    int threads;
    int n_outputs;
    output *outputs[PIPELINE_MAX_OUTPUTS];
    weighted_sums *histograms; /* the analyses add to these; NULL if they do not run */
    bool (*progress)(void *context, uint64_t done, uint64_t total);
    void *context;
} pipeline_job;

/* Adds to `sums` and `counts`, also when it fails. */
squall_status pipeline_run(const chain *links, const pipeline_job *job, run_statistics *sums,
                           tally *counts, squall_error *err);

#endif
