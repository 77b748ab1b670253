/* pilot.c: the cross section of a merged sample, from trial events.
 *
 * With u an event's own weight and f what merging makes of it, a multiplicity has its integral
 * times sum(u f) / sum(u). Trials go in rounds of tasks that have their own random streams and are
 * summed in a fixed order. */
#include "base/clock.h"
#include "base/parallel.h"
#include "hard/weights.h"
#include "merging/nlo/nlo_merging.h"

enum { TASKS = 16, FIRST_TRIALS = 1024, MOST_ROUNDS = 12 };

/* How much more a trial is taken to cost for each jet; how far a round may outgrow those before. */
static const double COST_GROWTH = 4.0, ROUND_GROWTH = 30.0;

typedef struct {
    double uf, u2f, u2f2;
} moments;

typedef struct {
    double u, u2, unit, seconds;
    moments gross, net;                 /* without and with what is subtracted */
    double taken[MERGING_MAX_JETS + 1]; /* sum(u f) of that, by the jets that it has */
    weight_sample sizes;
} trial_sums;

typedef struct {
    mixture *self;
    uint64_t seed;
    uint32_t purpose;
    int round;
    int64_t trials[MERGING_MAX_JETS + 1]; /* for each task of this round */
    mixture_work *works[PARALLEL_MAX_THREADS];
    trial_sums tasks[(MERGING_MAX_JETS + 1) * TASKS], totals[MERGING_MAX_JETS + 1];
} pilot;

static void add_moments(moments *sums, moments more)
{
    *sums = (moments){sums->uf + more.uf, sums->u2f + more.u2f, sums->u2f2 + more.u2f2};
}

static moments moments_of(double u, double f)
{
    return (moments){u * f, u * u * f, square(u * f)};
}

static void add_nlo_event(const mixture_work *work, int jets, double u, trial_sums *sums)
{
    double by_jets[MERGING_MAX_JETS + 1] = {0}, net = 0.0;
    nlo_merging_expect(work->nlo, by_jets);
    for (int k = 0; k <= jets; k++) {
        net += by_jets[k];
        sums->taken[k] -= k < jets ? u * by_jets[k] : 0.0;
    }
    add_moments(&sums->gross, moments_of(u, by_jets[jets]));
    add_moments(&sums->net, moments_of(u, net));
}

/* Returns f. */
static double try_event(mixture_work *work, int item, rng_state *rng, trial_sums *sums)
{
    double f;
    if (!mixture_draw(work, item, rng, &f))
        return 0.0;
    const double u = work->drawn->weights[0];
    sums->unit = work->drawn->info.weight_unit;
    sums->u += u;
    sums->u2 += u * u;
    if (work->nlo && f != 0.0) {
        add_nlo_event(work, work->self->items[item].jets, u, sums);
        return f;
    }
    if (f == 0.0 || !merger_survives(work->merger, rng))
        return 0.0;
    const moments own = moments_of(u, f);
    add_moments(&sums->gross, own);
    const bool subtracts = work->self->plan->rules.scheme->subtracts;
    const int below = subtracts ? merger_jets_below(work->merger) : -1;
    if (below < 0)
        add_moments(&sums->net, own);
    else
        sums->taken[below] += u * f;
    return f;
}

static void begin_sums(trial_sums *sums)
{
    *sums = (trial_sums){0};
    weights_start(&sums->sizes, 1.0);
}

static void run_task(void *context, int thread, int task)
{
    pilot *all = context;
    const int item = task / TASKS;
    trial_sums *sums = &all->tasks[task];
    begin_sums(sums);
    const double start = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    rng_state rng = rng_stream(all->seed, (uint64_t)task, all->purpose, (uint32_t)all->round);
    for (; sums->sizes.trials < all->trials[item]; sums->sizes.trials += BATCH_SIZE) {
        batch_real sizes;
        for (int lane = 0; lane < BATCH_SIZE; lane++)
            sizes.lane[lane] = fabs(try_event(all->works[thread], item, &rng, sums));
        weights_add(&sums->sizes, BATCH_SIZE, &sizes, &sizes);
    }
    sums->seconds = clock_seconds(CLOCK_THREAD_CPUTIME_ID) - start;
}

static void merge_sums(trial_sums *sums, const trial_sums *more)
{
    sums->u += more->u;
    sums->u2 += more->u2;
    sums->unit = max_of(sums->unit, more->unit);
    sums->seconds += more->seconds;
    add_moments(&sums->gross, more->gross);
    add_moments(&sums->net, more->net);
    for (int k = 0; k <= MERGING_MAX_JETS; k++)
        sums->taken[k] += more->taken[k];
    weights_merge(&sums->sizes, &more->sizes);
}

/* pb for a unit of sum(u f). */
static double scale_of(const pilot *all, int item)
{
    const double u = all->totals[item].u;
    return u != 0.0 ? all->self->items[item].events.cross_section / u : 0.0;
}

/* pb^2 */
static double variance_of(const pilot *all, int item, const moments *of)
{
    const trial_sums *sums = &all->totals[item];
    const double mean = sums->u != 0.0 ? of->uf / sums->u : 0.0;
    return square(scale_of(all, item)) *
           max_of(of->u2f2 - 2.0 * mean * of->u2f + square(mean) * sums->u2, 0.0);
}

/* Shares out the next round so that it reaches the precision at the least cost. False if that has
 * been reached. */
static bool plan_round(pilot *all, double precision)
{
    const int n = all->self->size;
    double total = 0.0, variance = 0.0, spreads[MERGING_MAX_JETS + 1], sum = 0.0;
    for (int k = 0; k < n; k++) {
        const trial_sums *sums = &all->totals[k];
        const double own = variance_of(all, k, &sums->gross);
        total += scale_of(all, k) * sums->gross.uf;
        variance += own;
        spreads[k] = sqrt(own * (double)sums->sizes.trials);
        sum += spreads[k] * pow(COST_GROWTH, 0.5 * all->self->items[k].jets);
    }
    const double goal = square(precision * total);
    for (int k = 0; k < n && variance > goal; k++) {
        const double done = (double)all->totals[k].sizes.trials;
        const double wanted =
            1.1 * sum * spreads[k] * pow(COST_GROWTH, -0.5 * all->self->items[k].jets) / goal;
        all->trials[k] = (int64_t)(min_of(wanted - done, ROUND_GROWTH * done) / TASKS);
    }
    return variance > goal;
}

/* Returns the mean over the trials of the probability with which an event is kept. */
static double choose_maximum(const settings *config, const weight_sample *sizes, ingredient *item)
{
    item->maximum = 1.0;
    if (sizes->nonzero == 0)
        return 0.0;
    if (!config->weights_unweighted) {
        item->maximum = sizes->size.sum / (double)sizes->nonzero;
        return (double)sizes->nonzero / (double)sizes->trials;
    }
    double clipped;
    item->maximum = weights_maximum(sizes, config->weights_excess, &clipped);
    return clipped / item->maximum;
}

static void conclude(const pilot *all)
{
    mixture *self = all->self;
    multiplicity_sums *rows = self->plan->sums;
    double variance = 0.0;
    for (int k = 0; k < self->size; k++) {
        const trial_sums *sums = &all->totals[k];
        ingredient *item = &self->items[k];
        const double scale = scale_of(all, k), net = scale * sums->net.uf;
        const double efficiency = choose_maximum(self->config, &sums->sizes, item);
        const double subtracted =
            sums->gross.uf != 0.0 && !self->nlo ? 1.0 - sums->net.uf / sums->gross.uf : 0.0;
        item->unit = sums->unit;
        self->weight_unit +=
            item->unit * item->maximum * item->enhancement * efficiency * (1.0 + subtracted);
        self->cross_section += net;
        variance += variance_of(all, k, &sums->net) +
                    square(net * item->events.cross_section_error / item->events.cross_section);
        multiplicity_sums *row = &rows[item->jets];
        row->weight += scale * sums->gross.uf;
        for (int below = 0; below < item->jets; below++)
            rows[below].weight -= scale * sums->taken[below];
        row->start_seconds += sums->seconds;
        if (item->is_remainder)
            continue;
        row->tried = (double)sums->sizes.trials;
        row->kept = efficiency * row->tried;
        row->seconds = sums->seconds;
    }
    self->cross_section_error = sqrt(variance);
}

static squall_status measure_in(arena *scratch, pilot *all, double precision, int threads,
                                squall_error *err)
{
    const int n = all->self->size;
    for (int thread = 0; thread < threads; thread++) {
        tally *ignored = ARENA_NEW(scratch, tally, 1);
        all->works[thread] = ignored ? mixture_work_create(all->self, scratch, ignored) : NULL;
        if (!all->works[thread])
            return error_no_memory(err);
    }
    for (int k = 0; k < n; k++) {
        begin_sums(&all->totals[k]);
        all->trials[k] = FIRST_TRIALS / TASKS;
    }
    do {
        parallel_for(threads, n * TASKS, run_task, all);
        for (int task = 0; task < n * TASKS; task++)
            merge_sums(&all->totals[task / TASKS], &all->tasks[task]);
    } while (++all->round < MOST_ROUNDS && plan_round(all, precision));
    conclude(all);
    if (!(all->self->weight_unit > 0.0))
        return settings_refuse(all->self->config, "merging.cut", err,
                               "no trial event survives its vetoes at %g GeV",
                               all->self->plan->rules.cut);
    return SQUALL_OK;
}

squall_status mixture_measure(mixture *self, uint64_t seed, double precision, int threads,
                              squall_error *err)
{
    arena scratch = {0};
    pilot *all = ARENA_NEW(&scratch, pilot, 1);
    if (!all)
        return error_no_memory(err);
    all->self = self;
    all->seed = seed;
    all->purpose = rng_purpose("merging pilot");
    const int most = self->size * TASKS;
    const squall_status status =
        measure_in(&scratch, all, precision, threads < most ? threads : most, err);
    arena_free(&scratch);
    return status;
}
