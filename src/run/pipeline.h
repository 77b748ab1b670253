/* pipeline.h: a run on many threads, with its output in order.
 *
 * Events go in blocks. A worker claims the next block, makes and formats its events, and leaves it
 * in a ring. Whichever worker finds the oldest block ready hands it to the collector, so there is
 * no writer thread to compete for a core, and the size of the ring bounds the memory. */
#ifndef SQUALL_RUN_PIPELINE_H
#define SQUALL_RUN_PIPELINE_H
#include "run/job.h"

typedef struct pipeline pipeline;

/* NULL when memory is out. The job must outlast it. Between runs the job may change its range and
 * its progress call, and its table for another of the same contents. */
pipeline *pipeline_create(const chain *links, pipeline_job *job, arena *memory);

/* Fills in the result, also when it fails. Its texts may be in `texts`. */
squall_status pipeline_run(pipeline *line, pipeline_result *result, arena *texts,
                           squall_error *err);

#endif
