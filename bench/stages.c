/* Where the time of a complete event goes: microseconds for each stage of the five examples. */
#include "base/clock.h"
#include "run/api.h"
#include "support/generating.h"

#include <stdio.h>

static const double SECONDS = 3.0; /* for each example */

typedef struct {
    stage inner;
    double seconds;
} timed_stage;

typedef struct {
    timed_stage *timed;
    void *inner;
} timed_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    timed_stage *timed = (timed_stage *)object;
    timed_work *work = ARENA_NEW(memory, timed_work, 1);
    CHECK(work);
    *work = (timed_work){timed, timed->inner.create_work(timed->inner.object, memory, counts)};
    return work->inner ? work : NULL;
}

/* By the clock on the wall, since asking for the processor's takes longer than a short stage. */
static bool apply(void *workspace, event *ev, rng_state *rng)
{
    timed_work *work = workspace;
    const double start = clock_seconds(CLOCK_MONOTONIC);
    const bool done = work->timed->inner.apply(work->inner, ev, rng);
    work->timed->seconds += clock_seconds(CLOCK_MONOTONIC) - start;
    return done;
}

static void measure(const char *example)
{
    char path[512];
    snprintf(path, sizeof path, "%s/examples/%s.yaml", SQUALL_SOURCE_DIR, example);
    squall_generator *generator = generating_create("%s", testing_read(path, NULL));
    chain links = generator->links;
    timed_stage timed[CHAIN_MAX_STAGES] = {0};
    for (int i = 0; i < links.n_stages; i++) {
        timed[i].inner = links.stages[i];
        links.stages[i] = (stage){timed[i].inner.name, &timed[i], create_work, apply};
    }
    worker *maker = worker_create(&links, WORKER_FINISHED, testing_memory());
    CHECK(maker);

    const double start = clock_seconds(CLOCK_MONOTONIC);
    double seconds = 0.0;
    uint64_t events = 0;
    for (bool completed; seconds < SECONDS; events++) {
        CHECK_OK(worker_make(maker, events, &completed, &testing_error));
        seconds = clock_seconds(CLOCK_MONOTONIC) - start;
    }
    const double unit = 1e6 / (double)events;
    printf("%s: %.1f us an event\n", example, unit * seconds);
    for (int i = 0; i < links.n_stages; i++) {
        printf("  %7.2f %s\n", unit * timed[i].seconds, timed[i].inner.name);
        seconds -= timed[i].seconds;
    }
    printf("  %7.2f the source, and what lies between the stages\n", unit * seconds);
    squall_generator_free(generator);
}

int main(void)
{
    static const char *const EXAMPLES[] = {"lep", "minbias", "z", "jets", "ttbar"};
    for (int i = 0; i < COUNT_OF(EXAMPLES); i++)
        measure(EXAMPLES[i]);
    return 0;
}
