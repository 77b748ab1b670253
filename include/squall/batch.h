/* batch.h: many events at once, made on many threads, as columns in memory. */
#ifndef SQUALL_BATCH_H
#define SQUALL_BATCH_H
#include <squall/squall.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* What a batch holds besides the final particles, as a bit mask. */
enum {
    SQUALL_BATCH_POSITIONS = 1, /* where each particle is born */
    SQUALL_BATCH_HISTORY = 2    /* the whole record, in the order of squall_event_particle */
};

/* The particles of event i are the rows from offsets[i] to below offsets[i + 1]. A column that was
 * not asked for is NULL. Events that failed or were vetoed are left out. */
typedef struct {
    int64_t n_events, n_particles, n_weights;
    const uint64_t *index; /* shared by an event and its counter-events */
    const int64_t *offsets;
    const double *weights; /* n_weights for each event in turn */
    const int32_t *pdg;
    const float *charge;
    const double *px, *py, *pz, *e, *m;
    const double *x, *y, *z, *ct;                              /* with SQUALL_BATCH_POSITIONS */
    const int32_t *status, *colour, *anticolour, *born, *ends; /* with SQUALL_BATCH_HISTORY */
} squall_columns;

typedef struct squall_batch squall_batch;

/* NULL when memory is out. A batch that is filled again keeps its memory. */
squall_batch *squall_batch_create(int contents);
void squall_batch_free(squall_batch *batch);

/* They last until the batch is filled again or freed, and do not need the generator. */
squall_columns squall_batch_columns(const squall_batch *batch);

/* A run of `count` indices that replaces the contents of the batch. The options name no outputs.
 * On failure too, the batch and the summary hold the events before it. */
squall_status squall_generator_fill(squall_generator *generator, squall_batch *batch,
                                    uint64_t count, const squall_run_options *options,
                                    squall_run_summary *summary, squall_error *err);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
