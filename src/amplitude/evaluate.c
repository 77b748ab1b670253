/* evaluate.c: workspaces, and the evaluation of an amplitude with what it samples. */
#include "amplitude/compiled.h"

#include "model/qcd.h"

#include <string.h>

enum { N_COLOURS = (int)QCD_NC };

/* The most complex numbers that any program of this amplitude needs. */
static size_t values_needed(const amplitude *process)
{
    size_t for_given_colours = 0;
    for (int c = 0; c < process->graph.n_currents; c++)
        for_given_colours += (size_t)process->spins.currents[c].size * COLOUR_STATES_PER_CURRENT;
    return process->all_flows.size > for_given_colours ? process->all_flows.size
                                                       : for_given_colours;
}

amplitude_work *amplitude_work_create(arena *memory, const amplitude *const *processes, int n,
                                      simd_isa isa)
{
    size_t values = 0, kept = 1;
    int currents = 0, steps = 0, flows = 1, helicities = 1;
    for (int i = 0; i < n; i++) {
        const amplitude *process = processes[i];
        values = values > values_needed(process) ? values : values_needed(process);
        currents = currents > process->graph.n_currents ? currents : process->graph.n_currents;
        steps = steps > process->graph.n_steps ? steps : process->graph.n_steps;
        if (process->request.correlated) {
            const size_t size = process->all_flows.currents[process->graph.n_currents - 1].size;
            kept = kept > size ? kept : size;
        }
        flows = flows > process->n_flows ? flows : process->n_flows;
        const int own = process->spins.currents[process->graph.n_currents - 1].size;
        helicities = process->has_taus && own > helicities ? own : helicities;
    }
    amplitude_work *work = ARENA_NEW(memory, amplitude_work, 1);
    if (!work)
        return NULL;
    const int states = currents * COLOUR_STATES_PER_CURRENT;
    work->run = SIMD_SELECT(isa, recursion_run);
    work->correlate = SIMD_SELECT(isa, correlation_run);
    work->amplitudes = arena_alloc(memory, kept, sizeof *work->amplitudes);
    work->dresser =
        colour_dresser_create(memory, currents, states, steps * COLOUR_OPERATIONS_PER_STEP);
    work->momenta = ARENA_NEW(memory, batch_vec4, currents);
    work->values = ARENA_NEW(memory, batch_real, 2 * values);
    work->flow_weights = ARENA_NEW(memory, batch_real, flows);
    work->helicity_weights = ARENA_NEW(memory, batch_real, helicities);
    work->state_weights = ARENA_NEW(memory, double, states);
    const bool complete = work->amplitudes && work->dresser && work->momenta && work->values &&
                          work->flow_weights && work->helicity_weights && work->state_weights;
    return complete ? work : NULL;
}

static void run_program(const amplitude *process, amplitude_work *work, const program *code,
                        batch_real *sum)
{
    const recursion_pass pass = {
        .process = process,
        .code = code,
        .p = work->p,
        .mixing = (const batch_real(*)[2])work->mixing,
        .colour_matrix = code == &process->all_flows ? process->colour_matrix : NULL,
        .momenta = work->momenta,
        .values = work->values,
        .flow_weights = work->flow_weights,
        .helicity_weights = work->wants_helicities ? work->helicity_weights : NULL,
        .sum = sum,
        .amplitudes = work->amplitudes};
    if (code && code->currents[process->graph.n_currents - 1].size > 0)
        work->run(&pass);
    else
        *sum = (batch_real){0};
}

/* Draws a colour for each left end, and deals the same colours out to the right ends, since all
 * else vanishes. Returns the inverse of the probability. */
static double sample_colours(const skeleton *graph, rng_state *rng, colour_choice *choice)
{
    int pool[AMPLITUDE_MAX_LEGS] = {0}, n = 0, used[N_COLOURS] = {0};
    double weight = 1.0;
    *choice = (colour_choice){0};
    for (int leg = 0; leg < graph->n_legs; leg++) {
        if (colour_has_left(&graph->currents[leg])) {
            choice->left[leg] = pool[n++] = rng_below(rng, N_COLOURS);
            weight *= QCD_NC * n / ++used[choice->left[leg]];
        }
    }
    for (int leg = 0; leg < graph->n_legs && n > 0; leg++) {
        if (colour_has_right(&graph->currents[leg])) {
            const int drawn = rng_below(rng, n);
            choice->right[leg] = pool[drawn];
            pool[drawn] = pool[--n];
        }
    }
    return weight;
}

void amplitude_evaluate(const amplitude *process, amplitude_work *work, const batch_vec4 *p,
                        uint64_t sample, batch_real *me2)
{
    const skeleton *graph = &process->graph;
    memcpy(work->p, p, (size_t)graph->n_legs * sizeof *p);
    const program *code = &process->all_flows;
    double factor = process->factor;
    if (process->info.sampled) {
        rng_state rng = rng_from_seed(sample);
        for (int leg = 0; leg < graph->n_legs && process->sampled_helicities; leg++)
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                rng_azimuth(&rng, &work->mixing[leg][0].lane[lane],
                            &work->mixing[leg][1].lane[lane]);
        if (!process->colour_matrix) {
            factor *= sample_colours(graph, &rng, &work->colours);
            work->dressed.process = NULL;
            code = colour_dress(work->dresser, graph, &process->spins, &work->colours);
        }
    }
    run_program(process, work, code, me2);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        me2->lane[lane] *= factor;
}

void amplitude_correlate(const amplitude *process, const amplitude_work *work, int a, int b,
                         const batch_vec4 *direction, batch_real *out)
{
    work->correlate(process, work, a, b, direction, out);
}

/* With a colour of its own for each line, only the one flow is left. */
const program *amplitude_dress_flow(const amplitude *process, amplitude_work *work,
                                    colour_flow flow)
{
    if (work->dressed.process == process && work->dressed.flow == flow)
        return work->dressed.code;
    colour_choice choice = {.leading_only = true};
    for (int leg = 0; leg < process->graph.n_legs; leg++) {
        choice.left[leg] = leg;
        choice.right[leg] = flow_next(flow, leg);
    }
    work->dressed.process = process;
    work->dressed.flow = flow;
    work->dressed.code = colour_dress(work->dresser, &process->graph, &process->spins, &choice);
    return work->dressed.code;
}

void amplitude_evaluate_flow(const amplitude *process, amplitude_work *work, colour_flow flow,
                             batch_real *square)
{
    run_program(process, work, amplitude_dress_flow(process, work, flow), square);
}
