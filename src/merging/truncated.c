#include "merging/truncated.h"

/* Replaces `state` with what the trial shower has made of it. */
static bool take_result(const merger_work *work, parton_state *state)
{
    parton_state made = {.last_colour = work->trial->last_colour};
    made.n = shower_list_particles(work->showers, made.particles, STATE_MAX_PARTICLES);
    if (made.n > STATE_MAX_PARTICLES)
        return false;
    for (shower_particle *entry = made.particles; entry < made.particles + made.n; entry++)
        if (entry->origin != STATE_NONE)
            entry->origin = state->particles[entry->origin - 2].origin;
    state_assign(state, &made);
    return true;
}

/* Evolves state i, and sets *branched if it radiates. False if that makes a jet. */
static bool evolve(merger_work *work, const parton_state *state, int i, rng_state *rng,
                   bool *branched)
{
    const history *past = &work->past;
    const double cut = work->self->cut;
    resolver_load(&work->jets, past->states[i]->particles, past->states[i]->n);
    resolver_cluster(&work->jets);
    merger_begin_trial(work, state, i, rng);
    work->trial->info.merging =
        (merging_info){.cut = cut, .resolved = resolver_count(&work->jets, square(cut))};
    veto_watch(&work->veto, work->trial, false);
    for (shower_branching made; shower_step(work->showers, past->t[i + 1], &made);)
        *branched = true;
    return veto_passes(&work->veto, work->trial);
}

bool truncated_shower(merger_work *work, rng_state *rng)
{
    const history *past = &work->past;
    parton_state state;
    bool dressed = false;
    for (int i = 0; i < past->n; i++) {
        if (!dressed)
            state_assign(&state, past->states[i]);
        bool branched = false;
        if (history_has_room(past, i) && !evolve(work, &state, i, rng, &branched))
            return false;
        dressed = (branched ? take_result(work, &state) : dressed) &&
                  past->kind != HISTORY_ELECTROWEAK &&
                  clustering_redo(past->states[i], past->states[i + 1], &past->steps[i + 1],
                                  &work->self->rules.clusterings, &state) &&
                  state_fits_beams(&state, &work->self->beams);
    }
    if (dressed)
        state_assign(&work->state, &state);
    return true;
}
