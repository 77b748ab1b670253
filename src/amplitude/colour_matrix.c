#include "amplitude/colour_matrix.h"

#include "model/qcd.h"

/* Takes a gluon out of its line. One that is alone in its trace leaves tr 1 = N. */
static colour_flow remove_gluon(colour_flow flow, int gluon, int n_legs, double *factor)
{
    const int next = flow_next(flow, gluon);
    flow ^= flow_link(gluon, next);
    if (next == gluon)
        *factor *= QCD_NC;
    for (int leg = 0; leg < n_legs; leg++)
        if (flow_next(flow, leg) == gluon)
            flow ^= flow_link(leg, gluon) ^ flow_link(leg, next);
    return flow;
}

/* N for each closed loop of one flow with the conjugate of another: the sum in U(N). */
static double loop_factor(colour_flow first, colour_flow second, int n_legs)
{
    const colour_flow back = flow_reversed(second, n_legs);
    double factor = 1.0;
    uint32_t seen = 0;
    for (int start = 0; start < n_legs; start++) {
        if (seen >> start & 1 || flow_next(first, start) < 0)
            continue;
        factor *= QCD_NC;
        for (int leg = start; !(seen >> leg & 1); leg = flow_next(back, flow_next(first, leg)))
            seen |= 1U << leg;
    }
    return factor;
}

/* The sum in SU(N): by the Fierz identity each gluon is kept, or removed with a factor -1/N. */
static double overlap(colour_flow first, colour_flow second, int n_legs, uint32_t gluons)
{
    if (gluons == 0)
        return loop_factor(first, second, n_legs);
    const int gluon = __builtin_ctz(gluons);
    gluons &= gluons - 1;
    double factor = -1.0 / QCD_NC;
    const colour_flow first_without = remove_gluon(first, gluon, n_legs, &factor);
    const colour_flow second_without = remove_gluon(second, gluon, n_legs, &factor);
    return overlap(first, second, n_legs, gluons) +
           factor * overlap(first_without, second_without, n_legs, gluons);
}

static uint32_t gluon_legs(const skeleton *graph)
{
    uint32_t gluons = 0;
    for (int leg = 0; leg < graph->n_legs; leg++)
        gluons |= (uint32_t)(graph->currents[leg].kind.colour == 8) << leg;
    return gluons;
}

/* The flow with a new gluon in the line at the right or left end of a leg; 0 if it has no such end.
 */
static colour_flow attach_gluon(colour_flow flow, int leg, bool at_right, int gluon)
{
    for (int from = 0; from < gluon; from++) {
        const int to = flow_next(flow, from);
        if (to >= 0 && (at_right ? from : to) == leg)
            return flow ^ flow_link(from, to) ^ flow_link(from, gluon) ^ flow_link(gluon, to);
    }
    return 0;
}

/* A colour charge emits a gluon from each end of its leg, with opposite signs. */
static double exchange(const skeleton *graph, colour_flow first, int a, colour_flow second, int b)
{
    const int n = graph->n_legs < AMPLITUDE_MAX_LEGS ? graph->n_legs : AMPLITUDE_MAX_LEGS;
    double sum = 0.0;
    for (int ends = 0; ends < 4; ends++) {
        const colour_flow x = attach_gluon(first, a, ends & 1, n);
        const colour_flow y = attach_gluon(second, b, ends & 2, n);
        if (x && y)
            sum += (ends == 0 || ends == 3 ? QCD_TR : -QCD_TR) *
                   overlap(x, y, n + 1, gluon_legs(graph) | 1U << n);
    }
    return sum;
}

const double *colour_correlator_create(arena *memory, const skeleton *graph,
                                       const colour_flow *flows, int n_flows, int a, int b)
{
    double *matrix = ARENA_NEW(memory, double, (size_t)n_flows *n_flows);
    for (int row = 0; matrix && row < n_flows; row++)
        for (int column = 0; column <= row; column++)
            matrix[row * n_flows + column] = matrix[column * n_flows + row] =
                exchange(graph, flows[row], a, flows[column], b);
    return matrix;
}

const double *colour_matrix_create(arena *memory, const skeleton *graph, const colour_flow *flows,
                                   int n_flows, bool folded)
{
    const int n = graph->n_legs;
    const uint32_t gluons = gluon_legs(graph);
    const double reflection_sign = legs_count(gluons) % 2 ? -1.0 : 1.0;

    double *matrix = ARENA_NEW(memory, double, (size_t)square(n_flows + 2 * MATRIX_BLOCK) / 2);
    double *block = matrix;
    for (int top = 0; matrix && top < n_flows; top += MATRIX_BLOCK) {
        const int columns = top + MATRIX_BLOCK < n_flows ? top + MATRIX_BLOCK : n_flows;
        for (int row = top; row < columns; row++) {
            const colour_flow reversed = flow_reversed(flows[row], n);
            for (int column = 0; column <= row; column++) {
                /* Flows fold only without quarks, where the U(1) gluon decouples. */
                const double value =
                    folded ? 2.0 * (loop_factor(flows[row], flows[column], n) +
                                    reflection_sign * loop_factor(reversed, flows[column], n))
                           : overlap(flows[row], flows[column], n, gluons);
                block[column * MATRIX_BLOCK + row - top] = column < row ? 2.0 * value : value;
            }
        }
        block += columns * MATRIX_BLOCK;
    }
    return matrix;
}
