/* backward.h: the densities as backward evolution sees them, for any model.
 *
 * An initiator takes note of its surroundings when it changes or is refreshed. Its overestimates
 * and its ratios of densities both follow that note, so what other systems do cannot part them. */
#ifndef SQUALL_SHOWER_BACKWARD_H
#define SQUALL_SHOWER_BACKWARD_H
#include "shower/work.h"

/* For turning a heavy initiator into a gluon: how often it is tried, and what is counted then. */
enum { BACKWARD_FORCED_TRIES = 2000 };
#define BACKWARD_NO_ROOM "shower: no room to turn a heavy initiator into a gluon"

/* Takes note of an initiator's momentum, flavour and surroundings. */
void backward_update(shower_work *work, int system, int side);

/* The largest x that leaves the remnant its energy now. The state's x_max may be higher. */
static inline double backward_x_max(const shower_work *work, int system, int side)
{
    const shower_surroundings *around = &work->surroundings;
    return (around->room ? around->room(around->context, system, side) : 1.0) - work->remnant_share;
}

/* F_b(x_new) / F_a(x) with F = x f, where a is the initiator and b is a gluon or else the same
 * parton. `floor` is that of the table's cell. A negative density counts as zero. */
double backward_ratio(shower_side *state, bool from_gluon, double x_new, double t, double floor);

/* The same summed over the quarks that a gluon can come from at t. One of them is drawn, in
 * proportion to its density, if `least` is below the sum. */
double backward_quark_ratio(shower_work *work, int system, int side, double x_new, double t,
                            double floor, double least, int *quark);

/* F_g(x_new) over a bound on it for all x_new above the initiator's. */
double backward_gluon_shape(const shower *self, const shower_side *state, double x_new, double t);

/* Draws, without a veto, the branching that turns a heavy initiator into a gluon at t: that of an
 * initial-initial dipole with this q2, whose quark is still massless. False, after counting that,
 * if the beam has no room. */
bool backward_force_gluon(shower_work *work, int system, int side, double q2, double t,
                          dipole_point *at);

#endif
