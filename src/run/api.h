/* api.h: what the opaque types of the public headers are. */
#ifndef SQUALL_RUN_API_H
#define SQUALL_RUN_API_H
#include "run/pipeline.h"
#include "run/worker.h"

#include <squall/squall.h>

struct squall_settings {
    arena memory;
    settings values;
};

/* Workspaces that are made on first use, and again when the callbacks have changed. */
typedef struct {
    arena memory, batch_memory;
    worker *single;
    event_checker *checker; /* these three for the caller's own particles */
    vec4 *momenta;
    double *masses;
    pipeline *batches;
    pipeline_job batch_job;
    int batch_contents;
} generator_workspaces;

enum { GENERATOR_MAX_ENERGIES = 32 };

struct squall_generator {
    arena memory;
    settings config;
    squall_ranks ranks;
    int threads; /* for start-up work */
    chain links;
    selection rules;
    generator_workspaces work;
    squall_event latest;
    arena texts; /* of the last run's retries */
    squall_retry retries[TALLY_MAX_CAUSES];

    /* Each further pair of beam energies has a generator of its own, which shares this one's
     * settings and densities. They are in the order of their last use. */
    squall_generator *now; /* this one, or the first of those */
    squall_generator *others[GENERATOR_MAX_ENERGIES];
};

/* The worker for single events. NULL when memory is out. */
worker *generator_worker(squall_generator *generator);

void generator_drop_workspaces(squall_generator *generator);

/* Hands the worker's event to the caller, or says that it could not be completed. */
squall_status generator_deliver(squall_generator *generator, bool completed,
                                const squall_event **out, squall_error *err);

#endif
