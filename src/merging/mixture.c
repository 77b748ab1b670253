/* An event draws a multiplicity, and an unweighted event of its matrix element, which is kept with
 * the probability weight / maximum if it survives its trial showers; if not, it draws again. So the
 * mixture is exact however roughly the pilot run has measured it. */
#include "merging/mixture.h"

#include "base/clock.h"
#include "hard/hard.h"
#include "hard/integrate.h"
#include "merging/nlo/nlo_merging.h"
#include "nlo/nlo.h"

/* Of the cross section, unless the card says otherwise; and the share of that which each
 * multiplicity's integral may have of its own, growing with the jets as their cross sections fall.
 */
static const double PRECISION = 0.005, CORE_SHARE = 0.4, SHARE_GROWTH = 1.7, GREATEST_SHARE = 3.0;
static const double PILOT_SHARE = 0.85;

/* H events are a small part of their multiplicity, so their integral may be this much rougher. */
static const double REMAINDER_ROUGHNESS = 6.0;

static const double ROUNDING = 1e-9;
enum { MOST_DRAWS = 1000000 };

mixture_work *mixture_work_create(const mixture *self, arena *memory, tally *counts)
{
    mixture_work *work = ARENA_NEW(memory, mixture_work, 1);
    if (!work)
        return NULL;
    work->self = self;
    work->merger = merger_work_create(&self->plan->rules, memory, counts);
    work->drawn = event_create(memory);
    for (int k = 0; k < self->size; k++) {
        const event_source *events = &self->items[k].events;
        work->of_items[k] = events->create_work(events->object, memory, counts);
        if (!work->of_items[k])
            return NULL;
    }
    if (self->nlo && work->merger)
        work->nlo = nlo_merging_work_create(self->nlo, work->merger, memory);
    return work->merger && work->drawn && (work->nlo || !self->nlo) ? work : NULL;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    return mixture_work_create(object, memory, counts);
}

bool mixture_draw(mixture_work *work, int item, rng_state *rng, double *weight)
{
    const ingredient *from = &work->self->items[item];
    event_begin(work->drawn, &from->events.beams, 0);
    if (!from->events.generate(work->of_items[item], work->drawn, rng))
        return false;
    merger_read(work->merger, work->drawn);
    *weight = work->nlo ? nlo_merging_weigh(work->nlo, from, rng)
                        : merger_weigh(work->merger, from->jets, rng);
    return true;
}

/* A scheme that subtracts draws twice as many events, and subtracts every other one. */
static bool is_doubled(const mixture *self, const ingredient *item)
{
    return self->plan->rules.scheme->subtracts && item->jets > 0;
}

static void write_event(mixture_work *work, bool subtracted, double weight, rng_state *rng,
                        event *ev)
{
    const mixture *self = work->self;
    const uint64_t index = ev->info.index;
    if (work->nlo)
        nlo_merging_write(work->nlo, rng, ev);
    else
        merger_write(work->merger, subtracted, ev);
    event_scale_weights(ev, subtracted ? -weight : weight);
    ev->info.index = index;
    ev->info.cross_section = self->cross_section;
    ev->info.cross_section_error = self->cross_section_error;
    ev->info.weight_unit = self->weight_unit;
}

static bool generate(void *workspace, event *ev, rng_state *rng)
{
    mixture_work *work = workspace;
    const mixture *self = work->self;
    const bool unweighted = self->config->weights_unweighted;
    for (int i = 0; i < MOST_DRAWS; i++) {
        const int chosen = alias_draw(&self->choice, rng);
        const ingredient *item = &self->items[chosen];
        double weight;
        if (!mixture_draw(work, chosen, rng, &weight))
            return false;
        weight /= item->maximum;
        const bool subtracted = is_doubled(self, item) && rng_below(rng, 2);
        if (!(fabs(weight) > (unweighted ? rng_uniform(rng) : 0.0)) ||
            (subtracted && merger_jets_below(work->merger) < 0) ||
            !(work->nlo || merger_survives(work->merger, rng)))
            continue;
        if (unweighted && fabs(weight) < 1.0 + ROUNDING)
            weight = copysign(1.0, weight);
        else if (unweighted)
            tally_count(work->merger->counts,
                        "merging: above the maximum, kept with its excess weight");
        write_event(work, subtracted, weight / item->enhancement, rng, ev);
        return true;
    }
    tally_count(work->merger->counts, "merging: no event survived");
    return false;
}

static double precision_of(const settings *config)
{
    return isnan(config->integration_precision) ? PRECISION : config->integration_precision;
}

static squall_status check_core(const integrand *core, const merger *rules, squall_error *err)
{
    if (core->parsed.n_legs + rules->jets > MAX_LEGS)
        return settings_refuse(core->config, "merging.jets", err,
                               "a matrix element has at most %d final particles, which leaves this "
                               "process room for %d more jets",
                               MAX_LEGS - 2, MAX_LEGS - core->parsed.n_legs);
    return SQUALL_OK;
}

static squall_status blame_jets(int jets, squall_error *err)
{
    return jets > 0 ? error_prefix(err, "merging, with %d more jet%s: ", jets, jets > 1 ? "s" : "")
                    : err->status;
}

/* All are compiled, which finds most faults of the card, before any is integrated. */
static squall_status add_ingredients(arena *memory, mixture *self, integrand *core, int threads,
                                     squall_error *err)
{
    merging *plan = self->plan;
    integrand *all[MERGING_MAX_JETS + 1] = {core};
    const int multiplicities = self->size = plan->rules.jets + 1;
    for (int k = 1; k < multiplicities; k++) {
        const double start = clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
        extra_jets extra = plan->generation;
        extra.count = k;
        if (integrand_add_jets(memory, core, extra, &all[k], err) != SQUALL_OK)
            return blame_jets(k, err);
        plan->sums[k].start_seconds = clock_seconds(CLOCK_PROCESS_CPUTIME_ID) - start;
    }
    int remainders = 0;
    if (plan->rules.scheme->at_nlo)
        TRY(nlo_merging_create(memory, self, all, all + multiplicities, &remainders, err));
    self->size += remainders;
    for (int i = 0; i < multiplicities + remainders; i++) {
        const double start = clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
        const int k = i % multiplicities;
        ingredient *item = &self->items[i];
        *item = (ingredient){
            .jets = k, .is_remainder = i > k, .enhancement = pow(self->config->merging_enhance, k)};
        all[i]->merged_precision = precision_of(self->config) *
                                   min_of(CORE_SHARE * pow(SHARE_GROWTH, k), GREATEST_SHARE) *
                                   (item->is_remainder ? REMAINDER_ROUGHNESS : 1.0);
        if (hard_source_create(memory, all[i], threads, &item->events, err) != SQUALL_OK)
            return blame_jets(k, err);
        plan->sums[k].start_seconds += clock_seconds(CLOCK_PROCESS_CPUTIME_ID) - start;
    }
    return self->nlo ? nlo_merging_complete(memory, self, threads, err) : SQUALL_OK;
}

static squall_status plan_choice(arena *memory, mixture *self, squall_error *err)
{
    double rates[MERGING_MAX_JETS + 1];
    for (int k = 0; k < self->size; k++) {
        const ingredient *item = &self->items[k];
        rates[k] = item->unit * item->maximum * item->enhancement * (1 + is_doubled(self, item));
    }
    return alias_build(&self->choice, memory, rates, self->size) ? SQUALL_OK : error_no_memory(err);
}

squall_status merging_of_process(arena *memory, integrand *core, const shower *radiation,
                                 int threads, event_source *source, const merging **out,
                                 squall_error *err)
{
    const settings *config = core->config;
    mixture *self = ARENA_NEW(memory, mixture, 1);
    if (!self)
        return error_no_memory(err);
    self->config = config;
    TRY(plan_create(memory, config, core->model, &core->beams, radiation, &(plan_defaults){0},
                    &self->plan, err));
    merger *rules = &self->plan->rules;
    TRY(check_core(core, rules, err));
    *out = rules->jets > 0 ? self->plan : NULL;
    if (rules->jets == 0 && rules->scheme->at_nlo)
        TRY(nlo_extend(memory, core, err));
    if (rules->jets == 0)
        return hard_source_create(memory, core, threads, source, err);
    if (!core_init(&rules->core, memory, core))
        return error_no_memory(err);
    TRY(variations_create(memory, core, &rules->variations, err));
    TRY(add_ingredients(memory, self, core, threads, err));
    TRY(mixture_measure(self, integrate_seed(core), PILOT_SHARE * precision_of(config), threads,
                        err));
    *source = (event_source){.object = self,
                             .beams = core->beams,
                             .notice = self->items[0].events.notice,
                             .n_weights = rules->variations.size,
                             .weight_names = rules->variations.names,
                             .cross_section = self->cross_section,
                             .cross_section_error = self->cross_section_error,
                             .weight_unit = self->weight_unit,
                             .create_work = create_work,
                             .generate = generate};
    return plan_choice(memory, self, err);
}
