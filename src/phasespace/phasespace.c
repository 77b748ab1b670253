/* The workspace, and adaptation of the steps' probabilities and grids. */
#include "phasespace/graph.h"

#include <string.h>

/* So many points' worth of evidence moves a probability or a grid half of the way. */
static const double POINTS_FOR_PROBABILITY = 3.0, POINTS_FOR_GRID = 40.0;

/* No adaptation goes all the way, and no step falls below this part of an even share. */
static const double GREATEST_TRUST = 0.95, LEAST_SHARE = 0.02;

int phasespace_step_count(const phasespace *space)
{
    return space->n_steps;
}

phasespace_work *phasespace_work_create(arena *memory, int n_steps, simd_isa isa)
{
    phasespace_work *work = ARENA_NEW(memory, phasespace_work, 1);
    if (!work)
        return NULL;
    work->isa = isa;
    work->clusters = ARENA_NEW(memory, cluster_values, n_steps + PHASESPACE_MAX_LEGS);
    work->steps = ARENA_NEW(memory, step_values, n_steps);
    work->lessons = ARENA_NEW(memory, step_lesson, n_steps);
    return work->clusters && work->steps && work->lessons ? work : NULL;
}

void phasespace_generate(const phasespace *space, phasespace_work *work, rng_state *rng,
                         phasespace_points *points)
{
    SIMD_SELECT(work->isa, phasespace_generate)(space, rng, points);
}

void phasespace_weigh(const phasespace *space, phasespace_work *work,
                      const phasespace_points *points, batch_real *weight)
{
    SIMD_SELECT(work->isa, phasespace_weigh)(space, work, points, weight);
}

void *phasespace_state(phasespace *space, size_t *size)
{
    *size = space->n_steps * sizeof(step_tuning);
    return space->tunings;
}

void phasespace_begin_learning(const phasespace *space, phasespace_work *work, bool rough)
{
    work->rough = rough;
    memset(work->lessons, 0, space->n_steps * sizeof(step_lesson));
}

/* Hands the parent's outside density on to the parts, and notes the step's share of each point. */
static void learn_step(const phasespace *space, phasespace_work *work, int index)
{
    const step *split = &space->steps[index];
    const step_values *found = &work->steps[index];
    const bool is_entry = split->parent == space->n_clusters - 1;
    cluster_values *first = &work->clusters[split->parts[0]];
    cluster_values *second = &work->clusters[split->parts[1]];
    step_lesson *lesson = &work->lessons[index];
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const double above =
            work->clusters[split->parent].outside.lane[lane] * found->density.lane[lane];
        const double around_first = is_entry ? above : above * second->inside.lane[lane];
        const double share = around_first * first->inside.lane[lane];
        if (!(share > 0.0))
            continue;
        first->outside.lane[lane] += around_first;
        second->outside.lane[lane] += is_entry ? 0.0 : above * first->inside.lane[lane];
        lesson->sum += share;
        lesson->sum2 += share * share;
        for (int k = 0; k < STEP_VARIABLES; k++)
            lesson->bins[k][found->bins[k][lane]] += share;
    }
}

void phasespace_learn(const phasespace *space, phasespace_work *work, const batch_real *values)
{
    for (int i = 0; i < space->n_clusters; i++)
        work->clusters[i].outside = (batch_real){0};
    cluster_values *whole = &work->clusters[space->n_clusters - 1];
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const double value = values->lane[lane];
        if (value > 0.0)
            whole->outside.lane[lane] =
                (work->rough ? value : value * value) / whole->inside.lane[lane];
    }
    for (int i = space->n_steps - 1; i >= 0; i--)
        learn_step(space, work, i);
}

static double trust_in(double sum, double sum2, double points_for_half)
{
    const double points = sum2 > 0.0 ? sum * sum / sum2 : 0.0;
    return GREATEST_TRUST * points / (points + points_for_half);
}

static void adapt_grids(const step *split, const step_lesson *lesson, bool rough,
                        step_tuning *tuning)
{
    for (int k = 0; k < STEP_VARIABLES; k++) {
        if (!(split->adaptive >> k & 1))
            continue;
        double importance[VEGAS_BINS];
        for (int bin = 0; bin < VEGAS_BINS; bin++)
            importance[bin] = rough ? lesson->bins[k][bin] : sqrt(lesson->bins[k][bin]);
        vegas_refine(&tuning->grids[k], importance,
                     trust_in(lesson->sum, lesson->sum2, POINTS_FOR_GRID));
    }
}

static double step_importance(const step_lesson *lesson, const step_tuning *tuning, bool rough)
{
    return rough ? lesson->sum : sqrt(tuning->probability * lesson->sum);
}

static void adapt_probabilities(int n, const step_lesson *lessons, bool rough, step_tuning *tunings)
{
    double total = 0.0, sum = 0.0, sum2 = 0.0, norm = 0.0;
    for (int i = 0; i < n; i++) {
        total += step_importance(&lessons[i], &tunings[i], rough);
        sum += lessons[i].sum;
        sum2 += lessons[i].sum2;
    }
    if (!(total > 0.0))
        return;
    const double trust = trust_in(sum, sum2, POINTS_FOR_PROBABILITY * n);
    for (int i = 0; i < n; i++) {
        const double wanted = step_importance(&lessons[i], &tunings[i], rough) / total;
        tunings[i].probability =
            max_of(trust * wanted + (1.0 - trust) * tunings[i].probability, LEAST_SHARE / n);
        norm += tunings[i].probability;
    }
    for (int i = 0; i < n; i++)
        tunings[i].probability /= norm;
}

void phasespace_adapt(phasespace *space, const phasespace_work *work)
{
    for (int i = 0; i < space->n_steps; i++)
        adapt_grids(&space->steps[i], &work->lessons[i], work->rough, &space->tunings[i]);
    for (int i = 0; i < space->n_clusters; i++) {
        const int first = space->clusters[i].first_step;
        adapt_probabilities(space->clusters[i].n_steps, &work->lessons[first], work->rough,
                            &space->tunings[first]);
    }
}
