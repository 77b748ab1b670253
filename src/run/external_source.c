#include "run/external_source.h"

#include <strings.h>

static const char *const WEIGHT_NAMES[] = {"Weight"};

bool external_source_is_meant(const settings *config)
{
    return strcasecmp(config->process, "external") == 0;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    (void)object, (void)memory;
    return counts;
}

static bool generate(void *work, event *ev, rng_state *rng)
{
    (void)work, (void)ev, (void)rng;
    return false;
}

static squall_status fault(const void *work, squall_error *err)
{
    (void)work;
    return error_set(err, SQUALL_ERR_SETTING,
                     "process: external is for programs that hand their own hard events to the "
                     "library; a file of them is read with `lhe`");
}

event_source external_source(const beam_pair *beams)
{
    return (event_source){.beams = *beams,
                          .n_weights = COUNT_OF(WEIGHT_NAMES),
                          .weight_names = WEIGHT_NAMES,
                          .create_work = create_work,
                          .generate = generate,
                          .fault = fault};
}
