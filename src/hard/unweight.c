/* An event draws a subprocess, and then points of it until one is accepted, with the probability
 * size / maximum. One above the maximum keeps that ratio as its weight. Accepted points follow
 * min(size, maximum), so subprocesses are drawn in proportion to the integral of that.
 *
 * Points are weighed a batch at a time. If a batch usually has several that are accepted, events
 * are drawn in sets, and each goes on from the lane after that of the last one of its subprocess.
 */
#include "hard/unweight.h"

#include "base/alias.h"
#include "hard/integrate.h"
#include "hard/method.h"
#include "hard/record.h"

/* An event is given up after so many times the mean number of trials: never, if all is well. */
static const double PATIENCE = 200.0;

typedef struct {
    double maximum; /* 0 for weighted events */
    double unit;    /* the size that has the weight 1 */
    int64_t most_trials;
} acceptance;

typedef struct {
    const integrand *f;
    acceptance *parts;
    alias_table choice;
    variation_list variations;
    event_info info; /* what all events share */
} hard_source;

/* What the search for an accepted point has found. */
typedef struct {
    int lane; /* of the sampler's batch; -1 if there was none */
    bool above_maximum;
    double weight;
} accepted_point;

typedef struct {
    accepted_point accepted;
    hard_point point;
} set_member;

typedef struct {
    const hard_source *source;
    sampler *points;
    int next_lane, n_lanes; /* the points of its batch that are still to be tried */
    tally *counts;
    double weight; /* of the last event */
    set_member set[SOURCE_SET_SIZE];
} hard_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    hard_work *work = ARENA_NEW(memory, hard_work, 1);
    if (!work)
        return NULL;
    work->source = object;
    work->points = sampler_create(memory, work->source->f);
    work->counts = counts;
    return work->points ? work : NULL;
}

static void turn_to(hard_work *work, int part)
{
    sampler_start(work->points, &work->source->f->parts[part], 0);
    work->next_lane = work->n_lanes = 0;
}

/* False when the trials are used up. */
static bool weigh_batch(hard_work *work, rng_state *rng)
{
    work->next_lane = 0;
    work->n_lanes = sampler_next(work->points, rng);
    if (work->n_lanes > 0 && work->points->n_invalid > 0)
        tally_count(work->counts, "hard process: a point without a finite weight was dropped");
    return work->n_lanes > 0;
}

/* The next one of the subprocess that the sampler has turned to. */
static accepted_point find_point(hard_work *work, const acceptance *rule, rng_state *rng)
{
    sampler *s = work->points;
    s->trials_left = rule->most_trials;
    while (work->next_lane < work->n_lanes || weigh_batch(work, rng)) {
        const int lane = work->next_lane++;
        const double size = s->size.lane[lane];
        if (size > rule->maximum * rng_uniform(rng))
            return (accepted_point){lane, size > rule->maximum && rule->maximum > 0.0,
                                    max_of(size, rule->maximum) /
                                        (rule->unit * s->formulas[BIAS].lane[lane])};
    }
    return (accepted_point){.lane = -1};
}

static void describe(const hard_source *source, event *ev)
{
    const uint64_t index = ev->info.index;
    ev->info = source->info;
    ev->info.index = index;
}

/* False if there is no point to make an event of. */
static bool begin_event(hard_work *work, accepted_point accepted, event *ev)
{
    if (accepted.lane < 0) {
        tally_count(work->counts, "hard process: no point was accepted");
        return false;
    }
    if (accepted.above_maximum)
        tally_count(work->counts, "hard process: above the maximum, kept with its excess weight");
    describe(work->source, ev);
    work->weight = accepted.weight;
    return true;
}

static void record_tree(const hard_source *source, hard_point *point, event *ev)
{
    record_point(source->f, point, ev);
    ev->weights[0] = point->xf[0] * point->xf[1] < 0.0 ? -1.0 : 1.0;
    variations_apply(&source->variations, source->f, point->part->alpha_s_power, ev);
}

static bool generate(void *workspace, event *ev, rng_state *rng)
{
    hard_work *work = workspace;
    const hard_source *source = work->source;
    sampler *s = work->points;
    const int part = alias_draw(&source->choice, rng);
    turn_to(work, part);
    const accepted_point accepted = find_point(work, &source->parts[part], rng);
    if (!begin_event(work, accepted, ev))
        return false;
    if (source->f->method) {
        source->f->method->record(s->method_work, s, accepted.lane, &source->variations, rng, ev);
    } else {
        hard_point point;
        record_draw_tree(s, accepted.lane, rng, &point);
        record_tree(source, &point, ev);
    }
    event_scale_weights(ev, work->weight);
    return true;
}

static void generate_partner(void *workspace, event *ev, rng_state *rng)
{
    hard_work *work = workspace;
    const hard_source *source = work->source;
    describe(source, ev);
    source->f->method->record_partner(work->points->method_work, work->points, &source->variations,
                                      rng, ev);
    event_scale_weights(ev, work->weight);
}

static void draw_set(void *workspace, rng_state *rng)
{
    hard_work *work = workspace;
    int parts[SOURCE_SET_SIZE];
    for (int k = 0; k < SOURCE_SET_SIZE; k++)
        parts[k] = alias_draw(&work->source->choice, rng);
    for (uint32_t waiting = (1U << SOURCE_SET_SIZE) - 1; waiting;) {
        const int part = parts[__builtin_ctz(waiting)];
        uint32_t alike = 0;
        for (int k = 0; k < SOURCE_SET_SIZE; k++)
            alike |= (uint32_t)(parts[k] == part) << k;
        turn_to(work, part);
        for (waiting &= ~alike; alike; alike &= alike - 1) {
            set_member *member = &work->set[__builtin_ctz(alike)];
            member->accepted = find_point(work, &work->source->parts[part], rng);
            if (member->accepted.lane >= 0)
                record_draw_tree(work->points, member->accepted.lane, rng, &member->point);
        }
    }
}

static bool take_from_set(void *workspace, event *ev)
{
    hard_work *work = workspace;
    set_member *member = &work->set[ev->info.index % SOURCE_SET_SIZE];
    if (!begin_event(work, member->accepted, ev))
        return false;
    record_tree(work->source, &member->point, ev);
    event_scale_weights(ev, work->weight);
    return true;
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

/* Lanes that share their sampled colours would give events that are not independent. */
static bool gains_by_sets(const hard_source *source, const weight_sample *samples)
{
    const integrand *f = source->f;
    double points_weighed = 0.0; /* for an event, times the rate of events */
    for (int i = 0; i < f->n_parts; i++) {
        if (f->method || amplitude_describe(f->parts[i].amplitude)->sampled)
            return false;
        if (samples[i].nonzero > 0)
            points_weighed +=
                source->parts[i].unit * (double)samples[i].nonzero / (double)samples[i].trials;
    }
    return points_weighed < 0.5 * BATCH_SIZE * source->info.weight_unit;
}

squall_status unweight_source_create(arena *memory, const integrand *f,
                                     const variation_list *variations, const weight_sample *samples,
                                     event_source *out, squall_error *err)
{
    hard_source *source = ARENA_NEW(memory, hard_source, 1);
    if (!source)
        return error_no_memory(err);
    *source = (hard_source){.f = f, .variations = *variations};
    TRY(plan_unweighting(memory, source, samples, err));
    const bool in_sets = gains_by_sets(source, samples);
    *out = (event_source){.object = source,
                          .beams = f->beams,
                          .n_weights = variations->size,
                          .weight_names = variations->names,
                          .cross_section = source->info.cross_section,
                          .cross_section_error = source->info.cross_section_error,
                          .weight_unit = source->info.weight_unit,
                          .create_work = create_work,
                          .generate = generate,
                          .generate_partner =
                              f->method && f->method->record_partner ? generate_partner : NULL,
                          .draw_set = in_sets ? draw_set : NULL,
                          .take_from_set = in_sets ? take_from_set : NULL};
    return SQUALL_OK;
}
