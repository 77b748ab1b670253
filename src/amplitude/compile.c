/* compile.c: from a request to a compiled amplitude, and the choice of what to sum or sample. */
#include "amplitude/colour_matrix.h"
#include "amplitude/compiled.h"
#include "amplitude/survey.h"

#include <string.h>

/* Beyond this many multiplications for a point, sampling the helicities of gluons and photons wins
 * back more time than its spread of weights costs. */
static const double MAX_SUMMED_COST = 1.5e5;
/* The flows grow as the factorial of the colour lines, and their matrix as its square. Gluons alone
 * may have one more, since they have fewer flows. */
enum { MAX_SUMMED_LINES = 6, MAX_LEGS_TO_TRY_SUMMING = 9 };
enum { MAX_CURRENTS = 1 << 17, MAX_STATES = 1 << 19, MAX_OPERATIONS = 1 << 21 };

struct amplitude_compiler {
    feynman_rules rules;
    skeleton_builder *builder;
    colour_dresser *dresser;
};

squall_status amplitude_compiler_create(arena *memory, const settings *config,
                                        const standard_model *model, amplitude_compiler **out,
                                        squall_error *err)
{
    amplitude_compiler *compiler = ARENA_NEW(memory, amplitude_compiler, 1);
    if (!compiler)
        return error_no_memory(err);
    rules_build(&compiler->rules, model, config->ckm);
    compiler->builder = skeleton_builder_create(memory, &compiler->rules);
    compiler->dresser = colour_dresser_create(memory, MAX_CURRENTS, MAX_STATES, MAX_OPERATIONS);
    *out = compiler;
    return compiler->builder && compiler->dresser ? SQUALL_OK : error_no_memory(err);
}

squall_status amplitude_look(amplitude_compiler *compiler, const amplitude_request *request,
                             amplitude_survey *out, squall_error *err)
{
    arena scratch = {0};
    skeleton graph;
    const squall_status status =
        skeleton_build(compiler->builder, &scratch, request, &graph, &out->ew_orders, err);
    const bool found = status == SQUALL_OK && graph.n_currents > 0;
    out->fingerprint = found ? survey_fingerprint(&graph, request) : 0;
    arena_free(&scratch);
    return status;
}

static bool is_massless_vector(const current *c)
{
    return c->kind.shape == SHAPE_VECTOR && c->kind.mass == 0.0;
}

/* With no chiral or complex coupling and no width, reversing all helicities changes nothing.
 * Returns a leg of which one helicity is then enough, a fermion if possible; or -1. */
static int mirror_leg(const amplitude *process)
{
    const skeleton *graph = &process->graph;
    for (int s = 0; s < graph->n_steps; s++) {
        const step *link = &graph->steps[s];
        if (link->kernel <= KERNEL_FF_S && (link->g[0].re != link->g[1].re || link->g[0].im != 0.0))
            return -1;
    }
    for (int c = graph->n_legs; c < graph->n_currents; c++)
        if (graph->currents[c].kind.width != 0.0)
            return -1;
    int chosen = -1;
    for (int leg = 0; leg < graph->n_legs; leg++) {
        const current *c = &graph->currents[leg];
        if (process->request.spin[leg] != SPIN_ALL)
            return -1;
        if (c->kind.pdg != 0 && c->kind.mass == 0.0 && (chosen < 0 || !is_massless_vector(c)))
            chosen = leg;
    }
    return chosen;
}

static unsigned states_of(const current *c, amplitude_spin spin, bool sampled)
{
    const unsigned transverse = 1U << STATE_MINUS | 1U << STATE_PLUS;
    if (c->kind.shape == SHAPE_SCALAR)
        return 1;
    if (!is_massless_vector(c))
        return transverse | (unsigned)(c->kind.shape == SHAPE_VECTOR) << STATE_LONGITUDINAL;
    if (spin == SPIN_PLUS || spin == SPIN_MINUS)
        return 1U << (spin == SPIN_PLUS ? STATE_PLUS : STATE_MINUS);
    return sampled || spin == SPIN_MOMENTUM ? 1U << STATE_SPECIAL : transverse;
}

static bool lay_out_spins(amplitude *process, arena *memory, bool sampled)
{
    const int mirror = process->request.correlated ? -1 : mirror_leg(process);
    unsigned states[AMPLITUDE_MAX_LEGS];
    process->sampled_helicities = false;
    for (int leg = 0; leg < process->graph.n_legs; leg++) {
        const amplitude_spin spin = process->request.spin[leg];
        states[leg] = leg == mirror ? 1U << STATE_PLUS
                                    : states_of(&process->graph.currents[leg], spin, sampled);
        process->sampled_helicities |= states[leg] == 1U << STATE_SPECIAL && spin == SPIN_ALL;
    }
    process->factor = survey_average_factor(&process->graph, &process->request);
    process->factor *= mirror >= 0 ? 2.0 : 1.0;
    return helicity_lay_out(&process->spins, memory, &process->graph, states);
}

static colour_choice choose_colour_sum(const amplitude *process)
{
    int lines = 0, gluons = 0;
    for (int leg = 0; leg < process->graph.n_legs; leg++) {
        lines += colour_has_left(&process->graph.currents[leg]);
        gluons += process->graph.currents[leg].kind.colour == 8;
    }
    const bool folds = gluons == lines && gluons >= 3 && !process->request.correlated &&
                       survey_has_one_trace(&process->graph);
    const amplitude_sum wanted = process->request.colours;
    const bool exact = wanted == SUM_FASTEST ? lines <= MAX_SUMMED_LINES + folds
                                             : wanted == SUM_EXACT || lines == 0;
    /* The cost of sampled colours is judged by one typical choice. */
    colour_choice choice = {.symbolic = exact, .fold_reflections = exact && folds};
    for (int leg = 0; leg < process->graph.n_legs; leg++) {
        choice.left[leg] = leg % 3;
        choice.right[leg] = (leg + 1) % process->graph.n_legs % 3;
    }
    return choice;
}

static double cost_of(const amplitude *process, const program *code)
{
    static const double KERNEL_COST[] = {
        [KERNEL_COLUMN_V] = 32, [KERNEL_ROW_V] = 32, [KERNEL_FF_V] = 40, [KERNEL_FS_F] = 12,
        [KERNEL_FF_S] = 12,     [KERNEL_VV_V] = 80,  [KERNEL_VV_T] = 60, [KERNEL_VT_V] = 56,
        [KERNEL_VS_V] = 18,     [KERNEL_VV_S] = 18,  [KERNEL_TT_S] = 26, [KERNEL_SS_S] = 6,
        [KERNEL_GG_S] = 74,     [KERNEL_GS_T] = 50,  [KERNEL_GS_V] = 66};
    const int root = process->graph.n_currents - 1;
    const double amplitudes = code->currents[root].size;
    double cost =
        4.0 * code->size + square(amplitudes) / max_of(process->spins.currents[root].size, 1);
    for (int k = 0; k < code->n_operations; k++) {
        const int s = code->operations[k].step;
        cost += KERNEL_COST[process->graph.steps[s].kernel] *
                (process->spins.steps[s].n[0] + process->spins.steps[s].n[1]);
    }
    return cost;
}

static squall_status dress(amplitude_compiler *compiler, amplitude *process, arena *memory,
                           bool sampled_helicities, const program **code, squall_error *err)
{
    if (!lay_out_spins(process, memory, sampled_helicities))
        return error_no_memory(err);
    const colour_choice choice = choose_colour_sum(process);
    *code = colour_dress(compiler->dresser, &process->graph, &process->spins, &choice);
    if (!*code) {
        error_set(err, SQUALL_ERR_SETTING, "the process has too many colour flows to sum");
        return SQUALL_ERR_SETTING;
    }
    process->info.cost = cost_of(process, *code);
    process->folded = choice.fold_reflections;
    return SQUALL_OK;
}

static bool should_sample_helicities(amplitude_compiler *compiler, const amplitude *process)
{
    if (process->request.helicities != SUM_FASTEST)
        return process->request.helicities == SUM_SAMPLED;
    if (process->graph.n_legs > MAX_LEGS_TO_TRY_SUMMING)
        return true;
    arena scratch = {0};
    amplitude trial = *process;
    const program *code;
    squall_error ignored;
    const bool cheap = dress(compiler, &trial, &scratch, false, &code, &ignored) == SQUALL_OK &&
                       trial.info.cost <= MAX_SUMMED_COST;
    arena_free(&scratch);
    return !cheap;
}

static void *copy_of(arena *memory, const void *items, int count, size_t size)
{
    void *copy = arena_alloc(memory, (size_t)count, size);
    return copy ? memcpy(copy, items, (size_t)count * size) : NULL;
}

static bool keep_all_flows(amplitude *process, arena *memory, const program *code)
{
    const skeleton *graph = &process->graph;
    program *kept = &process->all_flows;
    *kept = *code;
    kept->currents = copy_of(memory, code->currents, graph->n_currents, sizeof *code->currents);
    kept->states = copy_of(memory, code->states, code->n_states, sizeof *code->states);
    kept->operations = copy_of(memory, code->operations, code->n_operations, sizeof(operation));

    const dressed_current *root = &code->currents[graph->n_currents - 1];
    colour_flow *flows = ARENA_NEW(memory, colour_flow, root->n_states);
    bool *leading = ARENA_NEW(memory, bool, root->n_states);
    if (!kept->currents || !kept->states || !kept->operations || !flows || !leading)
        return false;
    for (int i = root->first_state; i < code->n_states; i++) {
        if (code->states[i].needed) {
            flows[process->n_flows] = code->states[i].joined;
            leading[process->n_flows++] = code->states[i].leading;
        }
    }
    process->flows = flows;
    process->leading = leading;
    process->colour_matrix =
        colour_matrix_create(memory, graph, flows, process->n_flows, process->folded);
    return process->colour_matrix != NULL;
}

squall_status amplitude_compile(amplitude_compiler *compiler, arena *memory,
                                const amplitude_request *request, const amplitude **out,
                                squall_error *err)
{
    amplitude *process = ARENA_NEW(memory, amplitude, 1);
    if (!process)
        return error_no_memory(err);
    process->request = *request;
    for (int leg = 2; leg < request->n_legs; leg++)
        process->has_taus |= abs(request->pdg[leg]) == PDG_TAU;
    uint32_t orders;
    TRY(skeleton_build(compiler->builder, memory, request, &process->graph, &orders, err));
    if (process->graph.n_currents == 0)
        return error_set(err, SQUALL_ERR_SETTING, "no tree diagram has %d powers of e",
                         request->ew_order);

    const program *code;
    TRY(dress(compiler, process, memory, should_sample_helicities(compiler, process), &code, err));
    const bool exact_colours = choose_colour_sum(process).symbolic;
    if ((exact_colours && !keep_all_flows(process, memory, code)) ||
        !survey_vertices(&process->graph, memory, &process->info))
        return error_no_memory(err);
    if (request->correlated)
        TRY(correlation_prepare(process, memory, err));
    process->has_resonances = survey_has_resonances(&process->graph);
    process->info.sampled = process->sampled_helicities || !exact_colours;
    process->info.alpha_s_power =
        request->n_legs - 2 - request->ew_order + 2 * request->effective_higgs;
    *out = process;
    return SQUALL_OK;
}

const amplitude_info *amplitude_describe(const amplitude *process)
{
    return &process->info;
}
