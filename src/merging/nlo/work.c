#include "merging/nlo/work.h"

nlo_merging_work *nlo_merging_work_create(const nlo_merging *self, merger_work *base, arena *memory)
{
    nlo_merging_work *work = ARENA_NEW(memory, nlo_merging_work, 1);
    if (!work)
        return NULL;
    work->self = self;
    work->base = base;
    work->finders[0] = history_finder_create(memory, &self->qcd_rules, &base->cores, base->showers);
    work->finders[1] = base->histories;
    work->emitted = event_create(memory);
    work->sudakov_factors = ARENA_NEW(memory, double, self->rules->variations.size);
    if (!work->sudakov_factors)
        return NULL;
    work->sudakov_factors[0] = 1.0;
    for (int k = 0; k <= self->jets; k++) {
        work->locals[k] = nlo_local_work_create(self->locals[k], memory);
        if (!work->locals[k])
            return NULL;
    }
    return work->finders[0] && work->emitted ? work : NULL;
}

void work_shorten(nlo_merging_work *work, int steps)
{
    work->shortened = work->base->past;
    work->shortened.n -= steps;
    work->born.terms.past = &work->shortened;
    work->born.terms.jets = work->jets + work->is_remainder - steps;
}

static bool locate(const nlo_merging_work *work, const parton_state *state, int jets,
                   leg_point *out)
{
    out->pdg = core_locate(&work->self->trees[jets], work->source, state, &out->mirrored, out->lab);
    return out->pdg != NULL;
}

bool work_load_born(nlo_merging_work *work)
{
    const reweighting *terms = &work->born.terms;
    leg_point point;
    return locate(work, terms->past->states[terms->past->n], terms->jets, &point) &&
           nlo_local_load(work->locals[terms->jets], &point, &work->born.scales);
}

void work_correct(nlo_merging_work *work, rng_state *rng)
{
    nlo_local_work *local = work->locals[work->born.terms.jets];
    nlo_local_correct(local, rng);
    work->bbar = local;
}

bool work_emit(nlo_merging_work *work, rng_state *rng)
{
    merger_work *base = work->base;
    event *ev = work->emitted;
    event_begin(ev, &base->self->beams, 0);
    ev->info = work->source->info;
    const local_emission made = nlo_local_emit(work->locals[work->jets], rng, ev);
    work->emission_weight = made.weight;
    ev->n_weights = 1;
    ev->weights[0] = work->source->weights[0];
    base->terms.source = ev;
    base->matched_start = ev->systems[0].scale;
    const bool is_vetoed =
        work->self->scheme->further == FURTHER_JET_VETOED && work->jets < base->self->jets;
    return !(made.is_jet && is_vetoed) && state_read(&base->state, ev, base->self->core.whole);
}

void work_load_real(nlo_merging_work *work, int i, int jets)
{
    leg_point point;
    if (locate(work, work->base->past.states[i], jets + 1, &point))
        work->hard_share = nlo_local_hard_share(work->locals[jets], &point, &work->real_scales);
}

bool work_load_first_real(nlo_merging_work *work)
{
    const history *past = &work->base->past;
    const int steps = work->jets - work->self->jets;
    if (past->kind == HISTORY_ELECTROWEAK || steps > past->n)
        return false;
    work_load_real(work, past->n - steps + 1, work->self->jets);
    return true;
}

static double varied_unit(const nlo_merging_work *work, const history *past, int jets,
                          fixed_scales scales, const variation *varied)
{
    const merger *rules = work->self->rules;
    const parton_state *state = past->states[past->n];
    const int power = rules->core.alpha_s_power + jets;
    const double own = expansion_unit(rules->core.f, state, power, work_own_scales(work),
                                      &rules->variations.items[0]);
    return own != 0.0 ? expansion_unit(rules->core.f, state, power, scales, varied) / own : 1.0;
}

double work_fixed_order(const nlo_merging_work *work, fixed_scales scales, const variation *varied)
{
    return varied_unit(work, &work->base->past, work->jets + work->is_remainder, scales, varied);
}

double work_reweight(const nlo_merging_work *work, const variation *varied)
{
    const reweighting *born = &work->born.terms;
    reweighting whole = *born;
    if (!work->is_remainder) {
        whole.past = &work->base->past;
        whole.jets = work->jets;
    }
    const double factor = reweight_couplings(&whole, varied) * reweight_densities(&whole, varied);
    if (!work->is_remainder)
        return factor;
    const fixed_scales own = work_own_scales(work);
    const double unit = varied_unit(work, born->past, born->jets, own, varied);
    return work_fixed_order(work, own, varied) * (unit != 0.0 ? factor / unit : 1.0);
}

double work_correction(const nlo_merging_work *work, const variation *varied)
{
    if (!work->bbar)
        return 0.0;
    return nlo_local_correction(work->bbar, varied) - expansion_first_order(&work->born, varied);
}

static void weigh_places(const nlo_merging_work *work, const variation *varied,
                         double factors[PLACES])
{
    memset(factors, 0, PLACES * sizeof *factors);
    work->self->scheme->weigh(work, varied, factors);
}

/* False if the event has no place in the sample. The last step of an H event is its emission. */
static bool take_up(nlo_merging_work *work, const ingredient *from, rng_state *rng)
{
    merger_work *base = work->base;
    const nlo_merging *self = work->self;
    work->source = base->terms.source;
    work->jets = from->jets;
    work->is_remainder = from->is_remainder;
    work->bbar = NULL;
    work->emission_weight = work->hard_share = 1.0;
    work->real_scales = work_own_scales(work);
    memset(work->steps, 0, sizeof work->steps);
    base->histories = work->finders[from->jets - self->jets > self->scheme->electroweak_above];
    if (merger_weigh(base, from->jets + from->is_remainder, rng) == 0.0)
        return false;
    work->born = (expansion){base->terms, work_own_scales(work), 1.0, 0.0};
    if (from->is_remainder) {
        work_shorten(work, base->past.n > 0);
        base->terms.jets--;
        base->resolved--;
        base->cut = from->jets < self->rules->jets ? self->rules->cut : 0.0;
    }
    return true;
}

double nlo_merging_weigh(nlo_merging_work *work, const ingredient *from, rng_state *rng)
{
    if (!take_up(work, from, rng) || !work->self->scheme->prepare(work, rng))
        return 0.0;
    weigh_places(work, &work->self->rules->variations.items[0], work->factors);
    double sizes[PLACES], total = 0.0;
    for (int i = 0; i < PLACES; i++)
        total += sizes[i] = fabs(work->factors[i]);
    if (!isfinite(total))
        tally_count(work->base->counts, "merging: an event without a finite weight was dropped");
    if (!(total > 0.0 && isfinite(total)))
        return 0.0;
    work->place = rng_pick(rng, sizes, PLACES, total);
    return copysign(total, work->factors[work->place]);
}

void nlo_merging_expect(const nlo_merging_work *work, double *by_jets)
{
    /* A veto after the first emission makes the mean of its weight differ from 1. */
    const bool is_unitary = work->self->scheme->further == FURTHER_JET_EXCLUDED;
    by_jets[work->jets] += work->factors[0] * (is_unitary ? 1.0 : work->emission_weight);
    for (int i = 1; i < PLACES && work->steps[i] > 0; i++)
        by_jets[work->jets + work->is_remainder - work->steps[i]] += work->factors[i];
}

void work_vary_showers(nlo_merging_work *work, int first, rng_state *rng)
{
    merger_work *base = work->base;
    expansion whole = work->born;
    whole.terms.past = &base->past;
    const bool exclusive = work->jets < base->self->jets && veto_discards_events(base->veto.kind);
    expansion_vary(&whole, base, first, exclusive, rng, work->sudakov_factors);
}

static void vary_sudakovs(nlo_merging_work *work, rng_state *rng)
{
    const history *past = &work->base->past;
    for (int i = 1; i < work->self->rules->variations.size; i++)
        work->sudakov_factors[i] = 1.0;
    const int above = work->jets - work->self->jets;
    const bool reaches_nlo = above <= past->n && past->kind != HISTORY_ELECTROWEAK;
    if (above >= 0 && !work->is_remainder)
        work->self->scheme->vary(work, reaches_nlo ? past->n - above : 0, rng);
}

void nlo_merging_write(nlo_merging_work *work, rng_state *rng, event *ev)
{
    merger_work *base = work->base;
    const merger *rules = base->self;
    if (work->place > 0) {
        base->terms.source = work->source;
        base->terms.jets += work->is_remainder;
        base->resolved += work->is_remainder;
        base->matched_start = 0.0;
    }
    merger_write_state(base, work->steps[work->place], ev);
    if (work->place == 0)
        ev->weights[0] *= work->emission_weight;
    const merging_info *info = &ev->info.merging;
    if (info->cut == 0.0)
        ev->systems[0].scale = info->start;
    if (rules->variations.size > 1)
        vary_sudakovs(work, rng);
    for (int i = 1; i < rules->variations.size; i++) {
        double factors[PLACES];
        weigh_places(work, &rules->variations.items[i], factors);
        ev->weights[ev->n_weights++] =
            ev->weights[0] * factors[work->place] / work->factors[work->place];
    }
}
