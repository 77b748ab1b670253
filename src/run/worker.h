/* worker.h: one thread's workspaces, and the passage of an event through the chain. */
#ifndef SQUALL_RUN_WORKER_H
#define SQUALL_RUN_WORKER_H
#include "event/check.h"
#include "run/chain.h"

typedef enum {
    WORKER_FINISHED,          /* `finished` alone */
    WORKER_FINISHED_AND_HARD, /* also `hard` */
    WORKER_HARD               /* both are the hard event: later stages do not run */
} worker_goal;

typedef struct {
    const chain *links;
    worker_goal goal;
    tally counts;
    void *source_work, *stage_work[CHAIN_MAX_STAGES];
    uint32_t source_purpose, stage_purpose[CHAIN_MAX_STAGES];
    event_checker *checker; /* NULL unless the check is on */
    event *from_source, *hard, *finished;
} worker;

/* NULL when memory is out. */
worker *worker_create(const chain *links, worker_goal goal, arena *memory);

/* Readies the events from `first` on: see event_source.load. Not for two workers at once. */
squall_status worker_load(worker *self, uint64_t first, int *count, squall_error *err);

/* Makes a loaded event. *completed is false if every attempt failed; an error means that the event
 * failed the check. */
squall_status worker_make(worker *self, uint64_t index, bool *completed, squall_error *err);

static inline bool worker_has_partner(const worker *self)
{
    return self->from_source->info.group_index + 1 < self->from_source->info.group_size;
}

/* Makes the next event of the last one's group. */
squall_status worker_make_partner(worker *self, squall_error *err);

#endif
