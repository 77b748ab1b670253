#include "hard/integrate.h"

#include "base/parallel.h"
#include "base/ranks.h"
#include "hard/approach.h"

#include <stdlib.h>

/* Adaptation goes in rounds that grow. In the first ones all parts take an equal, rough look. It
 * ends when a round has this share of the points that the precision would then need. */
enum { ROUGH_ROUNDS = 4, LEAST_ROUNDS = 7, MOST_ROUNDS = 30 };
static const double ROUND_GROWTH = 1.6, LAST_ROUND_SHARE = 0.25;

/* This share more is split evenly, since a part may seem small for not having found its peak. */
static const double EVEN_SHARE = 0.5;

/* A part is not adapted with fewer passing points than so many, and so many more for each step. */
enum { LESSON_POINTS = 250, LESSON_POINTS_PER_STEP = 4 };

/* Trials spent in search of a first point, over all parts but no fewer than this for each. */
static const double SEARCH_TRIALS = 4e6, LEAST_SEARCH_TRIALS = 3e4, SPARSE_SEARCH = 40.0;

/* A part without a point is not given up before it has had so many times the trials that any other
 * needed for one. Beyond a limit the cuts are refused. */
static const double PATIENCE = 100.0, MOST_PATIENT_TRIALS = 2e7;

/* The final passes. Even the least part gets enough points to show its larger weights. */
enum { MOST_PASSES = 40, LEAST_POINTS = 1000, TASKS_PER_PASS = 256, LEAST_TASK_TRIALS = 4096 };
static const double PASS_GROWTH = 4.0;

/* Bounds the work, in units of 1 / precision^2: no sound integrand has such a relative variance. */
static const double GREATEST_VARIANCE = 1e5;

static const double TOLERATED_INVALID_SHARE = 1e-4;

typedef struct {
    int part;
    uint32_t stream;
    int64_t trials;
    weight_sample found;
} task;

typedef struct {
    integrand *f;
    int threads;
    sampler *samplers[PARALLEL_MAX_THREADS];
    weight_sample *samples; /* of each part: the last round's, and then the final one */
    double *credit;         /* passing points that a part has been granted and not yet spent */
    approach_outcome *approaches;
    double patient_trials;
    task *tasks;
    int n_tasks, round;
    uint32_t n_streams, purpose;
} integrator;

double integrate_precision(const integrand *f)
{
    const int n_final = f->parsed.n_legs - 2 + (f->method != NULL);
    if (f->merged_precision > 0.0)
        return f->merged_precision;
    if (!isnan(f->config->integration_precision))
        return f->config->integration_precision;
    return n_final <= 2 ? 0.002 : n_final == 3 ? 0.003 : n_final == 4 ? 0.005 : 0.01;
}

uint64_t integrate_seed(const integrand *f)
{
    const settings *config = f->config;
    return (uint64_t)(config->integration_seed < 0 ? config->seed : config->integration_seed);
}

static int64_t whole_batches(double trials)
{
    return BATCH_SIZE * (int64_t)ceil(trials / BATCH_SIZE);
}

static void draw(sampler *s, const integrand_part *part, int64_t trials, bool learning,
                 rng_state *rng, weight_sample *sample)
{
    sampler_start(s, part, trials);
    sample->trials += trials;
    for (int n; (n = sampler_next(s, rng)) > 0;) {
        weights_add(sample, n, &s->weight, &s->size);
        sample->invalid += s->n_invalid;
        if (learning)
            phasespace_learn(part->space, s->phasespace, &s->size);
    }
}

static double lesson_points(const integrand_part *part)
{
    return LESSON_POINTS + LESSON_POINTS_PER_STEP * phasespace_step_count(part->space);
}

/* Where most points that pass the cuts have no weight, the few others are worth a longer search. */
static bool has_enough(const weight_sample *sample, double wanted)
{
    const double passed = (double)sample->passed;
    return passed >= wanted &&
           ((double)sample->nonzero >= 0.1 * wanted || passed >= SPARSE_SEARCH * wanted);
}

/* Goes on until enough points have passed. That would bias an estimate, but none comes from here.
 */
static weight_sample take_lesson(sampler *s, const integrand_part *part, double wanted,
                                 double most_trials, bool rough, rng_state *rng)
{
    weight_sample sample;
    weights_start(&sample, 1.0);
    phasespace_begin_learning(part->space, s->phasespace, rough);
    while (!has_enough(&sample, wanted) && (double)sample.trials < most_trials)
        draw(s, part, whole_batches(max_of(0.25 * wanted, 0.125 * (double)sample.trials)), true,
             rng, &sample);
    return sample;
}

static bool is_sought(const integrator *all, int i)
{
    return all->samples[i].passed == 0 && all->approaches[i] != APPROACH_HOPELESS;
}

static bool is_given_up(const integrator *all, int i)
{
    const weight_sample *last = &all->samples[i];
    return all->round > 0 && last->nonzero == 0 &&
           (!is_sought(all, i) || (double)last->trials >= all->patient_trials);
}

static void adapt_part(void *context, int thread, int i)
{
    integrator *all = context;
    const integrand_part *part = &all->f->parts[i];
    weight_sample *last = &all->samples[i];
    const bool is_lost = all->round > 0 && last->nonzero == 0;
    const double wanted = is_lost ? lesson_points(part) : all->credit[i];
    if (!ranks_owns(all->f->config->ranks, i) || wanted < lesson_points(part) ||
        is_given_up(all, i))
        return;
    sampler *s = all->samplers[thread];
    rng_state rng = rng_stream(integrate_seed(all->f), (uint64_t)i, all->purpose, all->round + 1);
    const double most =
        is_lost ? all->patient_trials
                : max_of(SEARCH_TRIALS / all->f->n_parts, LEAST_SEARCH_TRIALS) + 100.0 * wanted;
    const bool rough = all->round < ROUGH_ROUNDS;
    weight_sample sample = take_lesson(s, part, wanted, most, rough, &rng);
    if (all->round == 0 && (double)sample.nonzero < 0.25 * wanted) {
        all->approaches[i] = approach_conditions(s, part, 4.0 * wanted, &rng);
        if (all->approaches[i] != APPROACH_NEEDLESS)
            sample = take_lesson(s, part, wanted, most, rough, &rng);
    }
    phasespace_adapt(part->space, s->phasespace);
    if (sample.nonzero > 0 || all->round == 0 || is_lost)
        *last = sample;
    all->credit[i] = 0.0;
}

static squall_status review_search(integrator *all, squall_error *err)
{
    bool any_lost = false;
    for (int i = 0; i < all->f->n_parts; i++) {
        const weight_sample *one = &all->samples[i];
        any_lost |= is_sought(all, i);
        if (one->passed > 0)
            all->patient_trials =
                max_of(all->patient_trials, PATIENCE * (double)one->trials / (double)one->passed);
    }
    if (any_lost && all->patient_trials > MOST_PATIENT_TRIALS)
        return settings_refuse(
            all->f->config, "cuts", err,
            "only one point in %.2g passes them, too few to find every subprocess",
            all->patient_trials / PATIENCE);
    return SQUALL_OK;
}

static double pass_rate(const weight_sample *sample)
{
    return (double)sample->passed / (double)sample->trials;
}

/* The variance of the total is least if a part's passing points are in proportion to this, its
 * spread for one of them relative to the total. With a bias, the biased total counts too. */
static double urgency(const weight_sample *sample, double total, double total_size)
{
    return sqrt(pass_rate(sample)) * max_of(weights_spread(sample, &sample->weight) / fabs(total),
                                            weights_spread(sample, &sample->size) / total_size);
}

/* Fills in the parts' urgencies and returns their sum, whose square over that of the precision is
 * the number of passing points that are needed. NaN if nothing has been found. */
static double survey(const weight_sample *samples, int n, double *urgencies)
{
    double total = 0.0, total_size = 0.0, sum = 0.0;
    for (int i = 0; i < n; i++) {
        total += weights_mean(&samples[i], &samples[i].weight);
        total_size += weights_mean(&samples[i], &samples[i].size);
    }
    for (int i = 0; i < n; i++)
        sum += urgencies[i] = urgency(&samples[i], total, total_size);
    return total_size > 0.0 ? sum : NAN;
}

static squall_status check_samples(const integrator *all, squall_error *err)
{
    int64_t passed = 0, nonzero = 0, invalid = 0;
    for (int i = 0; i < all->f->n_parts; i++) {
        passed += all->samples[i].passed;
        nonzero += all->samples[i].nonzero;
        invalid += all->samples[i].invalid;
    }
    const settings *config = all->f->config;
    if (passed == 0)
        return settings_refuse(config, "cuts", err, "no point passes them, in millions of trials");
    if ((double)invalid > TOLERATED_INVALID_SHARE * (double)passed)
        return settings_refuse(config, *config->weights_bias ? "weights.bias" : "scales", err,
                               "%.2g%% of the points have no finite weight: every scale and bias "
                               "must be a positive number wherever the cuts are passed",
                               100.0 * (double)invalid / (double)passed);
    if (nonzero == 0)
        return settings_refuse(config, "process", err,
                               "the cross section is zero wherever the cuts are passed");
    return SQUALL_OK;
}

static squall_status adapt(integrator *all, double *urgencies, squall_error *err)
{
    const int n = all->f->n_parts;
    double points = 0.0, sum = 0.0;
    for (int i = 0; i < n; i++)
        points += lesson_points(&all->f->parts[i]);
    for (all->round = 0; all->round < MOST_ROUNDS; all->round++) {
        const bool rough = all->round < ROUGH_ROUNDS;
        points *= rough ? 1.0 : ROUND_GROWTH;
        for (int i = 0; i < n; i++)
            all->credit[i] += rough || !(sum > 0.0)
                                  ? lesson_points(&all->f->parts[i])
                                  : points * (urgencies[i] / sum + EVEN_SHARE / n);
        parallel_for(all->threads, n, adapt_part, all);
        ranks_share_each(all->f->config->ranks, all->samples, n, sizeof *all->samples);
        ranks_share_each(all->f->config->ranks, all->credit, n, sizeof *all->credit);
        ranks_share_each(all->f->config->ranks, all->approaches, n, sizeof *all->approaches);
        TRY(check_samples(all, err));
        TRY(review_search(all, err));
        sum = survey(all->samples, n, urgencies);
        const double needed =
            square(min_of(sum, sqrt(GREATEST_VARIANCE)) / integrate_precision(all->f));
        if (all->round + 1 >= LEAST_ROUNDS && points >= LAST_ROUND_SHARE * needed)
            break;
    }
    return SQUALL_OK;
}

static void run_task(void *context, int thread, int i)
{
    integrator *all = context;
    if (!ranks_owns(all->f->config->ranks, i))
        return;
    task *job = &all->tasks[i];
    rng_state rng = rng_stream(integrate_seed(all->f), job->stream, all->purpose, 0);
    draw(all->samplers[thread], &all->f->parts[job->part], job->trials, false, &rng, &job->found);
}

/* Spends trials[i] on each part, and adds what is found to its sample. */
static void run_pass(integrator *all, const double *trials)
{
    double total = 0.0;
    for (int i = 0; i < all->f->n_parts; i++)
        total += trials[i];
    const double per_task = max_of(total / TASKS_PER_PASS, LEAST_TASK_TRIALS);
    all->n_tasks = 0;
    for (int i = 0; i < all->f->n_parts; i++) {
        const int n = (int)ceil(trials[i] / per_task);
        for (int k = 0; k < n; k++)
            all->tasks[all->n_tasks++] = (task){i,
                                                all->n_streams++,
                                                whole_batches(trials[i] / n),
                                                {.first_bin = all->samples[i].first_bin}};
    }
    parallel_for(all->threads, all->n_tasks, run_task, all);
    ranks_share_each(all->f->config->ranks, all->tasks, all->n_tasks, sizeof *all->tasks);
    for (int k = 0; k < all->n_tasks; k++)
        weights_merge(&all->samples[all->tasks[k].part], &all->tasks[k].found);
}

double integrate_total(const weight_sample *samples, int n, double *error)
{
    double total = 0.0, variance = 0.0;
    for (int i = 0; i < n; i++) {
        total += weights_mean(&samples[i], &samples[i].weight);
        variance +=
            square(weights_spread(&samples[i], &samples[i].weight)) / (double)samples[i].trials;
    }
    *error = sqrt(variance);
    return total;
}

/* Turns a part's urgency into its first trials, and starts its final sample. */
static double begin_sample(weight_sample *sample, double points)
{
    const weight_sample last = *sample;
    const bool empty = last.nonzero == 0;
    weights_start(sample, empty ? 1.0 : last.size.sum / (double)last.nonzero);
    return empty ? BATCH_SIZE : max_of(points, LEAST_POINTS) / pass_rate(&last);
}

static squall_status measure(integrator *all, double *trials, squall_error *err)
{
    const int n = all->f->n_parts;
    const double precision = integrate_precision(all->f);
    double per_urgency = min_of(survey(all->samples, n, trials), 30.0) / square(precision);
    for (int i = 0; i < n; i++)
        trials[i] = begin_sample(&all->samples[i], 0.7 * per_urgency * trials[i]);
    for (int pass = 0;; pass++) {
        run_pass(all, trials);
        TRY(check_samples(all, err));
        double error, passed = 0.0;
        const double total = integrate_total(all->samples, n, &error);
        if (error <= precision * fabs(total))
            return SQUALL_OK;
        per_urgency = 1.1 * survey(all->samples, n, trials) / square(precision);
        for (int i = 0; i < n; i++) {
            const weight_sample *sample = &all->samples[i];
            const double wanted = per_urgency * trials[i] / (double)(sample->passed + 1);
            trials[i] = (double)sample->trials * max_of(min_of(wanted, PASS_GROWTH) - 1.0, 0.0);
            passed += (double)sample->passed;
        }
        if (pass == MOST_PASSES || passed * square(precision) > GREATEST_VARIANCE)
            return settings_refuse(all->f->config, "cuts", err,
                                   "the integral does not settle: %.4g +- %.2g pb after %.2g "
                                   "points. The process may need more cuts",
                                   total, error, passed);
    }
}

void integrate_share_space(integrand *f, int part, int owner_task)
{
    size_t size;
    void *state = phasespace_state(f->parts[part].space, &size);
    ranks_share(f->config->ranks, owner_task, state, size);
}

static squall_status integrate_in(arena *scratch, integrator *all, squall_error *err)
{
    const int n = all->f->n_parts;
    all->credit = ARENA_NEW(scratch, double, n);
    all->approaches = ARENA_NEW(scratch, approach_outcome, n);
    all->tasks = ARENA_NEW(scratch, task, TASKS_PER_PASS + n + 1);
    double *per_part = ARENA_NEW(scratch, double, n);
    bool ready = all->credit && all->approaches && all->tasks && per_part;
    for (int thread = 0; thread < all->threads && ready; thread++) {
        all->samplers[thread] = sampler_create(scratch, all->f);
        ready = all->samplers[thread] != NULL;
    }
    if (!ready)
        return error_no_memory(err);
    TRY(adapt(all, per_part, err));
    for (int i = 0; i < n; i++)
        integrate_share_space(all->f, i, i);
    return measure(all, per_part, err);
}

squall_status integrate(integrand *f, int threads, weight_sample *samples, squall_error *err)
{
    integrator all = {.f = f,
                      .threads = threads < 1                      ? 1
                                 : threads > PARALLEL_MAX_THREADS ? PARALLEL_MAX_THREADS
                                                                  : threads,
                      .samples = samples,
                      .purpose = rng_purpose("integration")};
    arena scratch = {0};
    const squall_status status = integrate_in(&scratch, &all, err);
    arena_free(&scratch);
    return status;
}
