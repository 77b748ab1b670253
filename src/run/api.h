/* api.h: what the opaque types of the public header are. */
#ifndef SQUALL_RUN_API_H
#define SQUALL_RUN_API_H
#include "run/worker.h"

#include <squall/squall.h>

struct squall_settings {
    arena memory;
    settings values;
};

struct squall_event {
    const event *record;
};

struct squall_generator {
    arena memory;
    settings config;
    chain links;
    worker *own_worker; /* for single events; made on first use */
    squall_event latest;
    squall_retry retries[TALLY_MAX_CAUSES];
};

#endif
