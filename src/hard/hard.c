/* Unweighting. An event draws a subprocess, and then points of it until one is accepted, with the
 * probability size / maximum. One above the maximum keeps that ratio as its weight. Accepted points
 * follow min(size, maximum), so subprocesses are drawn in proportion to the integral of that. */
#include "hard/hard.h"

#include "base/alias.h"
#include "base/ranks.h"
#include "hard/cache.h"
#include "hard/integrate.h"
#include "hard/method.h"
#include "hard/record.h"

/* An event is given up after so many times the mean number of trials: never, if all is well. */
static const double PATIENCE = 200.0;

/* Small integrations of 2 > 2 processes are cached only if the card asks for it. */
enum { QUICK_TRIALS = 100000 };

typedef struct {
    double maximum; /* 0 for weighted events */
    double unit;    /* the size that has the weight 1 */
    int64_t most_trials;
} acceptance;

typedef struct {
    integrand *f;
    acceptance *parts;
    alias_table choice;
    variation_list variations;
    event_info info; /* what all events share */
} hard_source;

typedef struct {
    const hard_source *source;
    sampler *points;
    tally *counts;
    double weight; /* of the last point */
} hard_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    hard_work *work = ARENA_NEW(memory, hard_work, 1);
    if (!work)
        return NULL;
    const hard_source *source = object;
    *work = (hard_work){source, sampler_create(memory, source->f), counts, 0.0};
    return work->points ? work : NULL;
}

/* The lane of the sampler that holds the first accepted point; -1 if there is none. */
static int find_point(hard_work *work, double maximum, rng_state *rng)
{
    sampler *s = work->points;
    for (int n; (n = sampler_next(s, rng)) > 0;) {
        if (s->n_invalid > 0)
            tally_count(work->counts, "hard process: a point without a finite weight was dropped");
        for (int lane = 0; lane < n; lane++)
            if (s->size.lane[lane] > maximum * rng_uniform(rng))
                return lane;
    }
    return -1;
}

static void describe(const hard_source *source, event *ev)
{
    const uint64_t index = ev->info.index;
    ev->info = source->info;
    ev->info.index = index;
}

static void scale_weights(double factor, event *ev)
{
    for (int i = 0; i < ev->n_weights; i++)
        ev->weights[i] *= factor;
}

static bool generate(void *workspace, event *ev, rng_state *rng)
{
    hard_work *work = workspace;
    const hard_source *source = work->source;
    const int chosen = alias_draw(&source->choice, rng);
    const acceptance *rule = &source->parts[chosen];
    sampler *s = work->points;
    sampler_start(s, &source->f->parts[chosen], rule->most_trials);
    const int lane = find_point(work, rule->maximum, rng);
    if (lane < 0) {
        tally_count(work->counts, "hard process: no point was accepted");
        return false;
    }
    const double size = s->size.lane[lane];
    if (size > rule->maximum && rule->maximum > 0.0)
        tally_count(work->counts, "hard process: above the maximum, kept with its excess weight");

    describe(source, ev);
    work->weight = max_of(size, rule->maximum) / (rule->unit * s->formulas[BIAS].lane[lane]);
    if (source->f->method) {
        source->f->method->record(s->method_work, s, lane, &source->variations, rng, ev);
    } else {
        ev->weights[0] = record_tree(s, lane, rng, ev);
        variations_apply(&source->variations, source->f, s->part->alpha_s_power, ev);
    }
    scale_weights(work->weight, ev);
    return true;
}

static void generate_partner(void *workspace, event *ev, rng_state *rng)
{
    hard_work *work = workspace;
    const hard_source *source = work->source;
    describe(source, ev);
    source->f->method->record_partner(work->points->method_work, work->points, &source->variations,
                                      rng, ev);
    scale_weights(work->weight, ev);
}

/* Returns the part's rate of events, in pb for a weight of 1. */
static double plan_acceptance(const settings *config, const weight_sample *sample, acceptance *rule)
{
    if (sample->nonzero == 0)
        return 0.0;
    double rate = weights_mean(sample, &sample->size);
    if (config->weights_unweighted)
        rule->unit = rule->maximum = weights_maximum(sample, config->weights_excess, &rate);
    else
        rule->unit = sample->size.sum / (double)sample->nonzero;
    rule->most_trials = BATCH_SIZE * (int64_t)ceil(PATIENCE * rule->unit / rate);
    return rate;
}

static squall_status plan_unweighting(arena *memory, hard_source *source,
                                      const weight_sample *samples, squall_error *err)
{
    const integrand *f = source->f;
    double *rates = ARENA_NEW(memory, double, f->n_parts);
    source->parts = ARENA_NEW(memory, acceptance, f->n_parts);
    if (!rates || !source->parts)
        return error_no_memory(err);
    source->info =
        (event_info){.process_id = 1, .lhapdf_id = f->pdf ? pdf_describe(f->pdf)->lhapdf_id : 0};
    source->info.cross_section =
        integrate_total(samples, f->n_parts, &source->info.cross_section_error);
    for (int i = 0; i < f->n_parts; i++) {
        rates[i] = plan_acceptance(f->config, &samples[i], &source->parts[i]);
        source->info.weight_unit += rates[i];
    }
    return alias_build(&source->choice, memory, rates, f->n_parts) ? SQUALL_OK
                                                                   : error_no_memory(err);
}

/* Rank 0 alone reads and writes the cache. */
static bool recall(const cache_entry *entry, integrand *f, weight_sample *samples)
{
    const squall_ranks *ranks = f->config->ranks;
    bool found = ranks_is_root(ranks) && cache_read(entry, f, samples);
    ranks_share(ranks, 0, &found, sizeof found);
    for (int i = 0; found && i < f->n_parts; i++) {
        ranks_share(ranks, 0, &samples[i], sizeof *samples);
        integrate_share_space(f, i, 0);
    }
    return found;
}

static squall_status recall_or_integrate(integrand *f, int threads, weight_sample *samples,
                                         const char **notice, squall_error *err)
{
    cache_entry entry;
    TRY(cache_locate(f, &entry, err));
    if (recall(&entry, f, samples))
        return SQUALL_OK;
    TRY(integrate(f, threads, samples, err));
    if (!ranks_is_root(f->config->ranks))
        return SQUALL_OK;
    int64_t trials = 0;
    for (int i = 0; i < f->n_parts; i++)
        trials += samples[i].trials;
    const bool chosen = settings_given(f->config, "integration.cache");
    const bool was_quick = f->parsed.n_legs <= 4 && !f->method && trials < QUICK_TRIALS;
    if ((chosen || !was_quick) && !cache_write(&entry, f, samples) && chosen)
        *notice = "integration.cache: the folder cannot be written, so the integration is not kept";
    return SQUALL_OK;
}

squall_status hard_source_create(arena *memory, integrand *f, int threads, event_source *out,
                                 squall_error *err)
{
    hard_source *source = ARENA_NEW(memory, hard_source, 1);
    if (!source)
        return error_no_memory(err);
    source->f = f;
    source->variations.size = 1;
    if (f->merged_precision == 0.0)
        TRY(variations_create(memory, f, &source->variations, err));
    weight_sample *samples = ARENA_NEW(memory, weight_sample, source->f->n_parts);
    if (!samples)
        return error_no_memory(err);
    const char *notice = NULL;
    TRY(recall_or_integrate(source->f, threads, samples, &notice, err));
    TRY(plan_unweighting(memory, source, samples, err));
    *out = (event_source){.object = source,
                          .beams = f->beams,
                          .notice = notice,
                          .n_weights = source->variations.size,
                          .weight_names = source->variations.names,
                          .cross_section = source->info.cross_section,
                          .cross_section_error = source->info.cross_section_error,
                          .create_work = create_work,
                          .generate = generate,
                          .generate_partner =
                              f->method && f->method->record_partner ? generate_partner : NULL};
    return SQUALL_OK;
}
