/* block_maker.h: one thread's way from the indices of a block to its sums and bytes. */
#ifndef SQUALL_RUN_BLOCK_MAKER_H
#define SQUALL_RUN_BLOCK_MAKER_H
#include "run/job.h"
#include "run/worker.h"

typedef struct {
    const pipeline_job *job;
    worker *maker;
    analysis_work *analyses;
    weighted_sums *group; /* NULL unless events come in groups and fill histograms */
    output_formatter *formatters[PIPELINE_MAX_OUTPUTS];
} block_maker;

/* Both give false when memory is out. */
bool block_maker_init(block_maker *self, const chain *links, const pipeline_job *job,
                      arena *memory);
bool event_block_init(event_block *block, const chain *links, const pipeline_job *job,
                      arena *memory);

/* Makes the events of the block's span, which are loaded. A fault, or a stop in the search for an
 * event, shortens the span. */
void block_maker_fill(block_maker *self, event_block *block);

#endif
