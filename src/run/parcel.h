/* parcel.h: some blocks in a row with their sums, and their passage from a rank to rank 0. */
#ifndef SQUALL_RUN_PARCEL_H
#define SQUALL_RUN_PARCEL_H
#include "run/job.h"

typedef struct {
    const pipeline_job *job;
    event_span span;
    weighted_sums *histograms; /* NULL if the job has none */
    buffer *bytes;             /* of each block in turn, for each file: a size, and so many bytes */
    size_t read;
} parcel;

/* NULL when memory is out. */
parcel *parcel_create(const chain *links, const pipeline_job *job, arena *memory);

/* Empties it. */
void parcel_begin(parcel *self, uint64_t first);

/* False when memory is out. */
bool parcel_add_block(parcel *self, output_block *const *bytes);

/* Copies out the next block. False after the last, or when memory is out, which the span says. */
bool parcel_next_block(parcel *self, output_block *const *bytes);

/* A rank's last parcel comes with its counts, and no other does. */
void parcel_send(const parcel *self, const tally *counts);

/* Replaces the contents. Returns whether it is the rank's last, whose counts it adds to these. */
bool parcel_receive(parcel *self, int from, tally *counts, arena *texts);

#endif
