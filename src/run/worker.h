/* worker.h: one thread's workspaces, and the passage of an event through the chain. */
#ifndef SQUALL_RUN_WORKER_H
#define SQUALL_RUN_WORKER_H
#include "event/check.h"
#include "run/selection.h"

#include <stdatomic.h>

#define NO_SET UINT64_MAX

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
    uint64_t seed; /* of the present trial */
    uint64_t set;  /* the number of the set of hard events that the source holds, or NO_SET */

    const selection *rules; /* NULL unless events are selected */
    filter_work *filters[SQUALL_STAGES];
    event *partons, *chosen; /* for repeated hadronization */
    bool single_trials;      /* a vetoed event is not drawn again */
    const atomic_bool *stop; /* may be NULL; ends the search for an event */
    bool vetoed;             /* the last event; it stands as it was then */
    share_sums trials;       /* of the last event */
    double hard_weight;      /* the nominal one after SQUALL_STAGE_HARD */
    bool misweighted;        /* a callback has given a factor that is not finite */
} worker;

/* NULL when memory is out. */
worker *worker_create(const chain *links, worker_goal goal, arena *memory);

/* The same, for events that are selected. */
worker *worker_create_selecting(const chain *links, const selection *rules, worker_goal goal,
                                arena *memory);

/* Readies the events from `first` on: see event_source.load. Not for two workers at once. */
squall_status worker_load(worker *self, uint64_t first, int *count, squall_error *err);

/* Makes a loaded event. *completed is false if every attempt failed, or if it stays vetoed; an
 * error means that the event failed the check, or that the search for it was given up. */
squall_status worker_make(worker *self, uint64_t index, bool *completed, squall_error *err);

/* The same for one trial, whose hard event the caller has put in `from_source`. */
squall_status worker_finish(worker *self, bool *completed, squall_error *err);

/* Takes `from_source` through the stages from `first` to below `end`, with no selection or check.
 */
bool worker_resume(worker *self, int first, int end);

static inline bool worker_has_partner(const worker *self)
{
    return self->from_source->info.group_index + 1 < self->from_source->info.group_size;
}

/* Makes the next event of the last one's group. */
squall_status worker_make_partner(worker *self, squall_error *err);

#endif
