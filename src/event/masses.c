#include "event/masses.h"

#include "event/resonance_tree.h"

typedef struct {
    const standard_model *model;
    tally *counts;
} masses_work;

static void *create_work(const void *model, arena *memory, tally *counts)
{
    masses_work *work = ARENA_NEW(memory, masses_work, 1);
    if (work)
        *work = (masses_work){model, counts};
    return work;
}

static bool apply(void *workspace, event *ev, rng_state *rng)
{
    (void)rng;
    const masses_work *work = workspace;
    if (resonance_restore_masses(ev, work->model))
        return true;
    tally_count(work->counts, "masses: the hard event has too little energy for them");
    return false;
}

stage masses_stage(const standard_model *model)
{
    return (stage){"masses", model, create_work, apply};
}
