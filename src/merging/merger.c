#include "merging/merger.h"

#include <limits.h>

merger_work *merger_work_create(const merger *self, arena *memory, tally *counts)
{
    merger_work *work = ARENA_NEW(memory, merger_work, 1);
    if (!work)
        return NULL;
    work->self = self;
    work->counts = counts;
    work->showers = shower_work_create(self->rules.radiation, memory, counts);
    work->trial = event_create(memory);
    work->histories = history_finder_create(memory, &self->rules, &work->cores, work->showers);
    work->kt.rules = &self->rules;
    work->kt.cores = &work->cores;
    const bool complete = work->showers && work->trial && work->histories &&
                          (!self->core.f || core_work_init(&work->cores, memory, &self->core)) &&
                          resolver_init(&work->jets, memory, &self->measure) &&
                          veto_init(&work->veto, memory, self->scheme->veto, &self->veto_measure);
    return complete ? work : NULL;
}

int merger_read(merger_work *work, const event *source)
{
    const merger *self = work->self;
    work->terms = (reweighting){.rules = &self->rules, .past = &work->past, .source = source};
    if (!state_read(&work->state, source, self->core.whole))
        return INT_MAX;
    int jets = -self->core.n_jets;
    work->resolved = 0;
    for (int k = 2; k < work->state.n; k++) {
        jets += state_is_light(work->state.particles[k].pdg, self->measure.flavours);
        work->resolved += measure_counts(&self->measure, work->state.particles[k].pdg);
    }
    return jets;
}

static double reweight(const merger_work *work, const variation *varied)
{
    return reweight_couplings(&work->terms, varied) * reweight_densities(&work->terms, varied);
}

double merger_weigh(merger_work *work, int jets, rng_state *rng)
{
    const merger *self = work->self;
    work->terms.jets = jets;
    work->cut = jets < self->jets ? self->cut : 0.0;
    work->reweighted = 1.0;
    work->matched_start = 0.0;
    if (!self->core.f) {
        work->cut = self->cut;
        work->start = work->terms.source->systems[0].scale;
        return 1.0;
    }
    const double own = self->scheme->weigh(work, rng);
    if (own == 0.0)
        return 0.0;
    if (work->past.kind == HISTORY_INCOMPLETE)
        tally_count(work->counts, "merging: a history did not reach the core process");
    work->reweighted = reweight(work, &self->variations.items[0]);
    if (isfinite(own * work->reweighted))
        return own * work->reweighted;
    tally_count(work->counts, "merging: an event without a finite weight was dropped");
    return 0.0;
}

static void start_at_state(const history *past, int i, event *ev)
{
    ev->systems[0].scale = history_start(past, i);
    ev->info.radiation_limited = i > 0 || past->core.limited;
}

void merger_begin_shower(merger_work *work, rng_state *rng)
{
    shower_begin(work->showers, work->trial, rng, &(shower_surroundings){.plain = true});
    shower_add_system(work->showers, 0, false);
}

void merger_begin_trial(merger_work *work, const parton_state *state, int i, rng_state *rng)
{
    state_write_bare(state, &work->self->beams, work->trial);
    start_at_state(&work->past, i, work->trial);
    merger_begin_shower(work, rng);
}

/* Says how the shower of the last state, or of the one `below` steps before, is to run. */
static void direct_shower(const merger_work *work, int below, event *ev)
{
    const merger *self = work->self;
    const int jets = work->terms.jets - below;
    ev->info.merging = (merging_info){.merged = true,
                                      .highest = jets >= self->jets,
                                      .jets = jets,
                                      .resolved = work->resolved - below,
                                      .cut = below > 0 ? self->cut : work->cut};
    ev->systems[0].scale = work->start;
    ev->info.radiation_limited = true;
    if (work->matched_start > 0.0)
        ev->systems[0].scale = work->matched_start;
    else if (self->core.f && self->scheme->set_starts)
        self->scheme->set_starts(work, ev);
    else if (self->core.f)
        start_at_state(&work->past, work->past.n - below, ev);
    ev->info.merging.start = ev->systems[0].scale;
}

bool merger_last_state_survives(merger_work *work, rng_state *rng)
{
    jet_veto *veto = &work->veto;
    if (!veto_discards_events(veto->kind) || work->cut == 0.0)
        return true;
    state_write_bare(&work->state, &work->self->beams, work->trial);
    direct_shower(work, 0, work->trial);
    veto_watch(veto, work->trial, false);
    merger_begin_shower(work, rng);
    for (shower_branching made; !veto->settled && shower_step(work->showers, 0.0, &made);)
        continue;
    return (veto->kind != VETO_UNMATCHED || shower_finish(work->showers)) &&
           veto_passes(veto, work->trial);
}

bool merger_survives(merger_work *work, rng_state *rng)
{
    const merging_scheme *scheme = work->self->scheme;
    return (!scheme->survives || scheme->survives(work, rng)) &&
           merger_last_state_survives(work, rng);
}

int merger_steps_beyond(merger_work *work, int steps)
{
    const history *past = &work->past;
    int i = past->n - steps - 1;
    while (i > 0 && resolver_least(&work->jets, past->states[i]) <= square(work->self->cut))
        i--;
    return i < 0 ? 0 : past->n - i;
}

int merger_jets_below(merger_work *work)
{
    const int steps = merger_steps_beyond(work, 0);
    return steps > 0 ? work->terms.jets - steps : -1;
}

/* Secondary scatterings start where they would for the core process alone. */
static void describe_core(const merger_work *work, const parton_state *state, event *ev)
{
    const history *past = &work->past;
    const integrand *f = work->self->core.f;
    bool limited = past->core.limited;
    for (int k = 2; k < past->states[0]->n; k++)
        limited |= state_is_light(past->states[0]->particles[k].pdg, PDG_BOTTOM);
    ev->info.secondary_scale = limited ? past->core.start : f->beams.sqrt_s;
    if (!f->parts[0].space)
        return;
    ev->info.scale = past->core.factorization;
    ev->info.renormalization_scale = past->core.renormalization;
    ev->info.alpha_s = integrand_alpha_s(f, f->pdf, square(past->core.renormalization));
    for (int side = 0; side < 2 && f->pdf; side++)
        ev->info.xf[side] = reweight_density(f, f->pdf, state, side, square(ev->info.scale));
}

void merger_write_state(merger_work *work, int below, event *ev)
{
    const merger *self = work->self;
    const parton_state *state = below > 0 ? work->past.states[work->past.n - below] : &work->state;
    state_write(state, &self->beams, work->terms.source, ev);
    direct_shower(work, below, ev);
    if (self->core.f)
        describe_core(work, state, ev);
    const merging_info *info = &ev->info.merging;
    if (!info->highest)
        ev->systems[0].scale = min_of(info->start, info->cut);
}

void merger_write(merger_work *work, bool subtracted, event *ev)
{
    const merger *self = work->self;
    merger_write_state(work, subtracted ? merger_steps_beyond(work, 0) : 0, ev);
    for (int i = 1; i < self->variations.size; i++)
        ev->weights[ev->n_weights++] =
            ev->weights[0] * reweight(work, &self->variations.items[i]) / work->reweighted;
}
