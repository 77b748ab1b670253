#include "event/bare.h"

static void *create_work(const void *object, arena *memory, tally *counts)
{
    (void)object;
    (void)memory;
    return counts;
}

static bool apply(void *work, event *ev, rng_state *rng)
{
    (void)work;
    (void)rng;
    for (int side = 0; side < 2; side++)
        ev->particles[ev->systems[0].incoming[side]].born = ev->particles[side].ends =
            event_add_vertex(ev, VERTEX_BEAM);
    return true;
}

stage bare_stage(void)
{
    return (stage){"beams", NULL, create_work, apply};
}
