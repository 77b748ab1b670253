/* collector.h: where finished blocks go, in order: into files, sums and columns.
 *
 * Sums are added up block by block within a parcel, and then parcel by parcel. Ranks take parcels
 * in turn, and send them to rank 0. So the order of every addition is the same for any number of
 * threads and ranks, and with it the rounding. */
#ifndef SQUALL_RUN_COLLECTOR_H
#define SQUALL_RUN_COLLECTOR_H
#include "run/job.h"

enum { BLOCKS_PER_PARCEL = 16 };

typedef struct collector collector;

/* NULL when memory is out. The job may change its range between runs. */
collector *collector_create(const chain *links, pipeline_job *job, int block_size, arena *memory);

/* Copies of other ranks' texts go into `texts`. */
void collector_begin(collector *self, pipeline_result *result, arena *texts);

/* The first index from this one on that is this rank's to make. For any thread, like the next. */
uint64_t collector_next_own(const collector *self, uint64_t index);
uint64_t collector_done(const collector *self);

/* Takes this rank's next block. False if no more are wanted. */
bool collector_take(collector *self, event_block *block);

bool collector_input_failed(const collector *self);

/* After the last block, and after this rank's counts are in the result. `stopped` is whether the
 * caller has ended the run: then it ends before a fault in the input, which is left to the next. */
squall_status collector_finish(collector *self, bool stopped, squall_error *err);

#endif
