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

const double *colour_matrix_create(arena *memory, const skeleton *graph, const colour_flow *flows,
                                   int n_flows, bool folded)
{
    const int n = graph->n_legs;
    uint32_t gluons = 0;
    for (int leg = 0; leg < n; leg++)
        gluons |= (uint32_t)(graph->currents[leg].kind.colour == 8) << leg;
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
