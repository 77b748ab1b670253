/* flow.c: the colour flow and the resonances of an accepted point.
 *
 * A flow is drawn by its squared amplitude. The recursion has no amplitude for a single diagram, so
 * one of the flow's diagrams is then drawn by its couplings and propagators, and those of its
 * massive propagators that are near their shells become resonances. */
#include "amplitude/compiled.h"
#include "amplitude/survey.h"

static const double RESONANCE_WIDTHS = 15.0;

/* Keeps one of a stream of candidates, with a chance in proportion to its weight. */
typedef struct {
    rng_state *rng;
    double total;
    uint64_t kept;
} lottery_state;

static void offer(lottery_state *lottery, uint64_t candidate, double weight)
{
    lottery->total += weight;
    if (weight > 0.0 && rng_uniform(lottery->rng) * lottery->total <= weight)
        lottery->kept = candidate;
}

static colour_flow draw_from_all_flows(const amplitude *process, const amplitude_work *work,
                                       int lane, rng_state *rng)
{
    lottery_state lottery = {rng, 0.0, process->n_flows > 0 ? process->flows[0] : 0};
    for (int i = 0; i < process->n_flows && process->n_flows > 1; i++)
        if (process->leading[i])
            offer(&lottery, process->flows[i], work->flow_weights[i].lane[lane]);
    const bool reverse = process->folded && rng_below(rng, 2);
    return reverse ? flow_reversed(lottery.kept, process->graph.n_legs) : lottery.kept;
}

typedef struct {
    const amplitude *process;
    amplitude_work *work;
    int lane;
    bool any_colours; /* ignore the sampled colours, and stop at the first flow that has a weight */
    lottery_state lottery;
} flow_search;

/* Offers each way of joining the right ends from `leg` on to the left ends that are not taken. */
static void offer_flows(flow_search *search, int leg, uint32_t taken, colour_flow flow)
{
    const skeleton *graph = &search->process->graph;
    const colour_choice *colours = &search->work->colours;
    while (leg < graph->n_legs && !colour_has_right(&graph->currents[leg]))
        leg++;
    if (search->any_colours && search->lottery.total > 0.0)
        return;
    if (leg == graph->n_legs) {
        batch_real weight;
        amplitude_evaluate_flow(search->process, search->work, flow, &weight);
        offer(&search->lottery, flow, weight.lane[search->lane]);
        return;
    }
    for (int next = 0; next < graph->n_legs; next++)
        if (next != leg && !(taken >> next & 1) && colour_has_left(&graph->currents[next]) &&
            (search->any_colours || colours->left[next] == colours->right[leg]))
            offer_flows(search, leg + 1, taken | 1U << next, flow | flow_link(leg, next));
}

/* Colours that contribute only at order 1/N allow no leading flow; they take the first there is. */
static colour_flow draw_for_sampled_colours(const amplitude *process, amplitude_work *work,
                                            int lane, rng_state *rng)
{
    flow_search search = {process, work, lane, false, {rng, 0.0, 0}};
    offer_flows(&search, 0, 0, 0);
    search.any_colours = true;
    offer_flows(&search, 0, 0, 0);
    return search.lottery.kept;
}

/* A left end is the colour of an incoming leg or the anticolour of an outgoing one. */
static void write_tags(colour_flow flow, int n_legs, amplitude_flow *out)
{
    int tag = 0;
    for (int right = 0; right < n_legs; right++) {
        const int left = flow_next(flow, right);
        if (left >= 0)
            out->colour[right][right < 2] = out->colour[left][left >= 2] = ++tag;
    }
}

typedef struct {
    const amplitude *process;
    const program *code;
    const amplitude_work *work;
    int lane;
    rng_state *rng;
    amplitude_flow *out;
} diagram_draw;

static double virtuality(const diagram_draw *draw, uint32_t legs)
{
    vec4 sum = {0};
    for (int leg = 0; legs >> leg; leg++)
        if (legs >> leg & 1)
            sum = vec4_combine(1.0, sum, leg < 2 ? 1.0 : -1.0,
                               batch_get(&draw->work->p[leg], draw->lane));
    return vec4_mass2(sum);
}

/* The squared propagator, with its numerator's scale, made dimensionless by s. */
static double propagator_weight(const diagram_draw *draw, const current *made, double s)
{
    if (made->amputated || made->kind.pdg == 0)
        return 1.0;
    const double p2 = virtuality(draw, made->legs), m2 = square(made->kind.mass);
    const double denominator = square(p2 - m2) + m2 * square(made->kind.width);
    return s * max_of(fabs(p2), m2) / max_of(denominator, 1e-30 * s * s);
}

static double operation_weight(const diagram_draw *draw, const operation *op)
{
    const double *weights = draw->work->state_weights;
    return draw->process->graph.steps[op->step].strength * weights[op->a] * weights[op->b];
}

/* Gives each state the sum of the weights of its diagrams. */
static void weigh_states(const diagram_draw *draw)
{
    const skeleton *graph = &draw->process->graph;
    double *weights = draw->work->state_weights;
    const double s = virtuality(draw, 3);
    for (int c = 0; c < graph->n_currents; c++) {
        const dressed_current *dressed = &draw->code->currents[c];
        for (int i = 0; i < dressed->n_states; i++)
            weights[dressed->first_state + i] = c < graph->n_legs;
        if (dressed->n_operations == 0)
            continue;
        const double propagator = propagator_weight(draw, &graph->currents[c], s);
        for (int k = 0; k < dressed->n_operations; k++) {
            const operation *op = &draw->code->operations[dressed->first_operation + k];
            weights[op->out] += propagator * operation_weight(draw, op);
            if (op->negated >= 0)
                weights[op->negated] += propagator * operation_weight(draw, op);
        }
    }
}

static void note_resonance(const diagram_draw *draw, const current *made)
{
    const amplitude_request *request = &draw->process->request;
    const amplitude_line line = current_line(made, legs_outgoing_side(made->legs, request->n_legs));
    bool wanted =
        fabs(sqrt_or_zero(virtuality(draw, line.legs)) - line.mass) < RESONANCE_WIDTHS * line.width;
    for (int r = 0; r < request->n_resonances; r++)
        wanted |= request->resonances[r].legs == line.legs;
    if (!wanted)
        return;
    amplitude_line *lines = draw->out->resonances;
    int place = draw->out->n_resonances++;
    for (; place > 0 && legs_count(lines[place - 1].legs) < legs_count(line.legs); place--)
        lines[place] = lines[place - 1];
    lines[place] = line;
}

static void draw_diagram(const diagram_draw *draw, int c, int state)
{
    const skeleton *graph = &draw->process->graph;
    const dressed_current *dressed = &draw->code->currents[c];
    if (survey_is_resonance(graph, c))
        note_resonance(draw, &graph->currents[c]);
    lottery_state lottery = {draw->rng, 0.0, 0};
    for (int k = dressed->first_operation; k < dressed->first_operation + dressed->n_operations;
         k++) {
        const operation *op = &draw->code->operations[k];
        if (op->out == state || op->negated == state)
            offer(&lottery, (uint64_t)k, operation_weight(draw, op));
    }
    if (lottery.total > 0.0) {
        const operation *op = &draw->code->operations[lottery.kept];
        draw_diagram(draw, graph->steps[op->step].a, op->a);
        draw_diagram(draw, graph->steps[op->step].b, op->b);
    }
}

void amplitude_choose_flow(const amplitude *process, amplitude_work *work, int lane, rng_state *rng,
                           amplitude_flow *out)
{
    const colour_flow flow = process->colour_matrix
                                 ? draw_from_all_flows(process, work, lane, rng)
                                 : draw_for_sampled_colours(process, work, lane, rng);
    *out = (amplitude_flow){0};
    write_tags(flow, process->graph.n_legs, out);
    if (process->has_taus)
        amplitude_choose_helicities(process, work, lane, flow, rng, out);
    const program *code =
        process->has_resonances ? amplitude_dress_flow(process, work, flow) : NULL;
    if (!code)
        return;
    const diagram_draw draw = {process, code, work, lane, rng, out};
    const int root = process->graph.n_currents - 1;
    weigh_states(&draw);
    draw_diagram(&draw, root, code->currents[root].first_state);
}
