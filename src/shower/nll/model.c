/* model.c: the nll shower's steps, as the core calls them. */
#include "shower/nll/model.h"

#include "shower/nll/state.h"

static void *create_work(arena *memory)
{
    nll_work *own = ARENA_NEW(memory, nll_work, 1);
    for (int window = 0; own && window < LADDER_MAX_WINDOWS; window++)
        own->unit_ratios[window] = (ratio_bound){.same = 1.0F, .change = 1.0F};
    return own;
}

static void schedule_parton(shower_work *work, int parton, double log_t)
{
    for (int slot = 0; slot < 2; slot++)
        if (work->partons[parton].line[slot] != SHOWER_NONE)
            nll_schedule_end(work, work->partons[parton].line[slot], slot, log_t);
}

static void start(shower_work *work, int system)
{
    nll_start_frames(work, system);
    for (int i = work->systems[system].first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        const int *lines = work->partons[i].line;
        for (int slot = 0; slot < 2; slot++)
            if (lines[slot] != SHOWER_NONE &&
                (slot == 0 || work->lines[lines[slot]].end[0] == SHOWER_NONE))
                nll_start_colour(work, lines[slot]);
    }
}

static void schedule(shower_work *work, int system, double log_t)
{
    if (!work->systems[system].changed)
        start(work, system);
    for (int i = work->systems[system].first_parton; i != SHOWER_NONE; i = work->partons[i].next)
        schedule_parton(work, i, log_t);
}

static void renew(shower_work *work, int system, int side, double log_t)
{
    schedule_parton(work, work->systems[system].sides[side].parton, log_t);
}

static double softness(const nll_attempt *made)
{
    const shower_work *work = made->work;
    if (nll_is_corrected(work, made->system))
        return 0.0;
    const vec4 *p = nll_of(work)->p;
    const vec4 partner = made->partner == SHOWER_NONE
                             ? (vec4){.e = nll_frame_of(work, made->emitter)->mass}
                             : p[made->partner];
    return made->t / max_of(2.0 * vec4_dot(p[made->emitter], partner), made->t);
}

/* False if the beam cannot supply the branching now. */
static bool offer(const nll_attempt *made, bool forced)
{
    shower_work *work = made->work;
    const shower_system *system = &work->systems[made->system];
    const int side = work->partons[made->emitter].side;
    double mu2 = made->at.mj2 > 0.0 ? dipole_virtuality(&made->at) : made->t;
    if (side != SHOWER_NONE) {
        const double growth = made->after.emitter.plus / nll_of(work)->frames[made->system].mass;
        if (!(system->sides[side].x * growth < backward_x_max(work, made->system, side)))
            return false;
        mu2 = made->t + system->couplings.screening->t0;
    }
    work->branching = (shower_branching){.t = made->t,
                                         .system = made->system,
                                         .initial = side != SHOWER_NONE,
                                         .side = side,
                                         .emitted = made->quark ? made->quark : PDG_GLUON,
                                         .p_emitted = nll_emitted_momentum(made),
                                         .mu2 = mu2,
                                         .softness = softness(made),
                                         .forced = forced};
    return true;
}

static bool accept(shower_work *work, shower_trial trial)
{
    nll_attempt *attempt = &nll_of(work)->attempt;
    nll_begin_attempt(work, trial.source, exp(trial.log_t), attempt);
    if (trial.log_t > attempt->source->log_forced)
        return nll_try(attempt, trial.log_t) && offer(attempt, false);
    const int side = work->partons[attempt->emitter].side;
    nll_of(work)->sources[trial.source].log_forced = NO_TRIAL;
    work->systems[attempt->system].sides[side].log_forced = NO_TRIAL;
    return nll_force_gluon(attempt) && offer(attempt, true);
}

/* Both ends of a daughter's lines, but for one that is on the other daughter. */
static void schedule_around(shower_work *work, int daughter, int other, double log_t)
{
    schedule_parton(work, daughter, log_t);
    for (int slot = 0; slot < 2; slot++) {
        const int line = work->partons[daughter].line[slot];
        if (line != SHOWER_NONE && work->lines[line].end[1 - slot] != other)
            nll_schedule_end(work, line, 1 - slot, log_t);
    }
}

static void branch(shower_work *work, shower_trial accepted)
{
    const nll_work *own = nll_of(work);
    const nll_attempt *made = &own->attempt;
    const int emitted = shower_emit(work, made->system, made->emitter, made->slot, made->quark);
    nll_branch_colour(made, emitted);
    nll_branch_frame(made, emitted);
    if (work->branching.initial)
        backward_update(work, made->system, work->branching.side);

    nll_frame *frame = nll_frame_of(work, emitted);
    if (frame->drift < NLL_MOST_DRIFT) {
        schedule_around(work, made->emitter, emitted, accepted.log_t);
        schedule_around(work, emitted, made->emitter, accepted.log_t);
        return;
    }
    frame->drift = 0.0;
    for (int i = work->systems[made->system].first_parton; i != SHOWER_NONE;
         i = work->partons[i].next)
        if (own->frame_of[i] == own->frame_of[emitted])
            schedule_parton(work, i, accepted.log_t);
}

static bool finish(shower_work *work)
{
    for (int i = 0; i < work->n_systems; i++)
        if (work->systems[work->added[i]].changed)
            nll_settle(work, work->added[i]);
    return true;
}

const shower_model nll_shower = {.name = "nll",
                                 .create_work = create_work,
                                 .schedule = schedule,
                                 .renew = renew,
                                 .accept = accept,
                                 .retry = nll_retry,
                                 .branch = branch,
                                 .finish = finish};
