/* evolve.c: the veto algorithm, with competition among all sources of all systems. */
#include "shower/backward.h"

shower_work *shower_work_create(const shower *self, arena *memory, tally *counts)
{
    shower_work *work = ARENA_NEW(memory, shower_work, 1);
    if (!work)
        return NULL;
    work->shower = self;
    work->counts = counts;
    work->damping.t0 = -1.0;
    work->of_model = self->model ? self->model->create_work(memory) : NULL;
    return work->of_model || !self->model ? work : NULL;
}

void shower_begin(shower_work *work, event *ev, rng_state *rng,
                  const shower_surroundings *surroundings)
{
    const shower *self = work->shower;
    work->ev = ev;
    work->rng = rng;
    work->surroundings = surroundings ? *surroundings : (shower_surroundings){0};
    const vec4 *axes = work->surroundings.axis ? work->surroundings.axis : self->beams.axis;
    work->axis_energy[0] = axes[0].e;
    work->axis_energy[1] = axes[1].e;
    work->remnant_share = self->remnant_energy / sqrt(axes[0].e * axes[1].e);
    if (surroundings && square(surroundings->pt0) != work->damping.t0)
        shower_screening_build(&work->damping, &self->secondary_coupling[1], &self->ladder,
                               square(surroundings->pt0));
    shower_draw_exponential(work);
    work->veto2 = INFINITY;
    work->overflowed = false;
    work->offered.log_t = NO_TRIAL;
    work->n_partons = work->n_lines = work->n_systems = 0;
    queue_clear(&work->queue);
}

static void veto(shower_work *work, shower_trial trial)
{
    queue_set(&work->queue, trial.source, work->shower->model->retry(work, trial));
}

/* Hardness is the transverse momentum to the beams for an initiator, and t in the final state. */
static bool is_too_hard(const shower_work *work)
{
    const shower_branching *offer = &work->branching;
    return offer->system == 0 &&
           (offer->initial ? vec4_pt2(offer->p_emitted) : offer->t) > work->veto2;
}

/* The loop ends because every veto lowers a trial by a finite amount. */
const shower_branching *shower_next(shower_work *work, double t_min)
{
    if (work->offered.log_t > NO_TRIAL)
        veto(work, work->offered);
    work->offered.log_t = NO_TRIAL;
    const double log_min = t_min > 0.0 ? log(t_min) : NO_TRIAL;
    for (shower_trial trial; (trial = queue_top(&work->queue)).log_t > log_min; veto(work, trial)) {
        if (work->shower->model->accept(work, trial) && !is_too_hard(work) &&
            shower_weigh(work, &work->branching)) {
            work->offered = trial;
            return shower_has_room(work, 1) ? &work->branching : NULL;
        }
    }
    return NULL;
}

void shower_branch(shower_work *work)
{
    shower_system *system = &work->systems[work->branching.system];
    system->changed = true;
    system->exact.kind = CORRECT_NOTHING;
    work->shower->model->branch(work, work->offered);
    work->offered.log_t = NO_TRIAL;
}

void shower_evolve(shower_work *work, double t_min)
{
    while (shower_next(work, t_min))
        shower_branch(work);
}

shower_initiator shower_initiator_of(const shower_work *work, int system, int side)
{
    const shower_side *state = &work->systems[system].sides[side];
    return (shower_initiator){work->partons[state->parton].pdg, state->x};
}

void shower_refresh(shower_work *work, int system, int side, double t)
{
    if (!work->shower->model || work->overflowed)
        return;
    backward_update(work, system, side);
    work->shower->model->renew(work, system, side, min_of(log(t), work->shower->log_max));
}
