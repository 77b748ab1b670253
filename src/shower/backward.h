/* backward.h: the densities as backward evolution sees them, for any model. */
#ifndef SQUALL_SHOWER_BACKWARD_H
#define SQUALL_SHOWER_BACKWARD_H
#include "shower/work.h"

/* One initiator at one scale, for the length of a veto step. */
typedef struct {
    shower_work *work;
    int system, side;
    shower_side *state;
    double room;
    double x_max; /* what leaves the remnant its energy */
} backward_view;

static inline backward_view backward_view_of(shower_work *work, int system, int side)
{
    const shower_surroundings *around = &work->surroundings;
    const double room = around->room ? around->room(around->context, system, side) : 1.0;
    return (backward_view){
        work, system, side, &work->systems[system].sides[side], room, room - work->remnant_share};
}

/* Takes note of an initiator's new momentum or flavour, at the scale t. */
void backward_update(shower_work *work, int system, int side, double t);

/* Brings the state's `ratios` and `least_z` up to date. */
static inline void backward_bounds(const backward_view *view)
{
    shower_side *state = view->state;
    const double least_z = state->x / view->room;
    if (least_z != state->least_z)
        state->ratios = ratio_table_row(state->pdf, state->index, least_z);
    state->least_z = least_z;
}

/* F_b(x_new) / F_a(x) with F = x f, where a is the initiator and b is at `index`. `floor` is that
 * of the table's cell. A negative density counts as zero. */
double backward_ratio(const backward_view *view, int index, double x_new, double t, double floor);

/* The same summed over the quarks that a gluon can come from at t. One of them is drawn, in
 * proportion to its density, if `least` is below the sum. */
double backward_quark_ratio(const backward_view *view, double x_new, double t, double floor,
                            double least, int *quark);

/* F_g(x_new) over a bound on it for all x_new above the initiator's. */
double backward_gluon_shape(const backward_view *view, double x_new, double t);

#endif
