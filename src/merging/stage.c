/* stage.c: the shower of a merged event, under its scheme's veto. */
#include "merging/merging.h"
#include "merging/plan.h"

/* An event that has passed its trial shower seldom needs many. After so many the chain starts
 * again, as it does after any failure. */
enum { MOST_SHOWERS = 1000 };

typedef struct {
    const merger *rules;
    const shower *radiation;
    stage underlying; /* its `apply` is NULL if there is none */
} vetoed_stage;

typedef struct {
    const vetoed_stage *self;
    tally *counts;
    void *inner; /* the underlying event's workspace, or else a shower's */
    event *unshowered;
    jet_veto veto;
} vetoed_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const vetoed_stage *self = object;
    const merger *rules = self->rules;
    vetoed_work *work = ARENA_NEW(memory, vetoed_work, 1);
    if (!work || !veto_init(&work->veto, memory, rules->scheme->veto, &rules->veto_measure))
        return NULL;
    work->self = self;
    work->counts = counts;
    work->inner = self->underlying.apply
                      ? self->underlying.create_work(self->underlying.object, memory, counts)
                      : shower_work_create(self->radiation, memory, counts);
    work->unshowered = event_create(memory);
    return work->inner && work->unshowered ? work : NULL;
}

static bool shower_once(const vetoed_work *work, event *ev, rng_state *rng)
{
    if (work->self->underlying.apply)
        return work->self->underlying.apply(work->inner, ev, rng);
    shower_begin(work->inner, ev, rng, NULL);
    shower_add_system(work->inner, 0, false);
    for (shower_branching made; shower_step(work->inner, 0.0, &made);)
        continue;
    return shower_finish(work->inner);
}

static bool apply(void *workspace, event *ev, rng_state *rng)
{
    vetoed_work *work = workspace;
    if (ev->info.merging.merged)
        ev->systems[0].scale = ev->info.merging.start;
    event_assign(work->unshowered, ev);
    for (int i = 0; i < MOST_SHOWERS; i++) {
        veto_watch(&work->veto, ev, i > 0);
        if (!shower_once(work, ev, rng))
            return false;
        if (veto_passes(&work->veto, ev))
            return true;
        event_assign(ev, work->unshowered);
    }
    tally_count(work->counts, "merging: no shower passed the veto");
    return false;
}

squall_status merging_stage_create(arena *memory, const merging *self, const stage *underlying,
                                   stage *out, squall_error *err)
{
    vetoed_stage *made = ARENA_NEW(memory, vetoed_stage, 1);
    if (!made)
        return error_no_memory(err);
    *made = (vetoed_stage){&self->rules, self->radiation, underlying ? *underlying : (stage){0}};
    *out = (stage){"vetoed shower", made, create_work, apply};
    return SQUALL_OK;
}
