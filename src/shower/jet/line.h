/* line.h: the veto algorithm for one parton. A branching has the probability
 *
 *     alpha_s(pT^2) / (2 pi)  dt / t  dz  (kernel) (ratio of the densities x f at t),
 *
 * where the coupling has the pT^2 of massless daughters: z zbar Q^2, or zbar Q^2 for an initiator.
 * A model puts its own vetoes and kernels between the two steps:
 *
 *     while (timelike_propose(jets, &line, NO_TRIAL, &next))
 *         if (timelike_accept(jets, &line, &next, timelike_kernel(&line, &next)))
 *             ...
 *
 * Both proposals lower the line's log_t, down to log_floor at most, and keep between the cut-off
 * and the line's limit. They do not look at its cones. */
#ifndef SQUALL_SHOWER_JET_LINE_H
#define SQUALL_SHOWER_JET_LINE_H
#include "shower/jet/jet.h"

bool timelike_propose(jet_shower *jets, jet_line *line, double log_floor, jet_branching *out);

/* The quasi-collinear splitting functions of Catani, Dittmaier and Trocsanyi, hep-ph/0011222. That
 * of g -> g g is multiplied by z, which leaves the pole of a soft second daughter. */
double timelike_kernel(const jet_line *line, const jet_branching *branching);

/* Of two gluons, it makes the harder one the first daughter. */
bool timelike_accept(jet_shower *jets, const jet_line *line, jet_branching *branching,
                     double kernel);

/* Their evolution variables are left to the model. */
void timelike_daughters(const jet_line *line, const jet_branching *branching, jet_line out[2]);

/* A charm or bottom initiator comes down no further than its threshold. */
bool spacelike_propose(jet_shower *jets, jet_line *line, double log_floor, jet_branching *out);

double spacelike_kernel(const jet_branching *branching);

/* The densities are compared at x and x / `fraction`. Chooses the flavour of an emitted quark. */
bool spacelike_accept(jet_shower *jets, const jet_line *line, jet_branching *branching,
                      double kernel, double fraction);

/* The t at which an initiator that has no more branchings must become a gluon; 0 if it need not. */
double spacelike_threshold(const jet_shower *jets, const jet_line *line);

/* That branching, with z below z_max. False, after counting it, if the beam has no room. */
bool spacelike_force(jet_shower *jets, jet_line *line, double t, double z_max, jet_branching *out);

/* Appends the branching to the steps, and makes the line and its densities those of the new
 * initiator. NULL, and the event is lost, if there are too many steps. */
jet_step *spacelike_follow(jet_shower *jets, jet_line *line, const jet_branching *branching);

/* The coupling at pT^2, screened for an initiator, over its overestimate. */
static inline double jet_coupling_share(const jet_shower *jets, bool initial, double pt2)
{
    const shower_couplings *own = &jets->system->couplings;
    return shower_coupling_screened(initial ? own->initial : own->final,
                                    &jets->work->shower->ladder, pt2,
                                    initial ? own->screening->t0 : 0.0) /
           jets->largest_coupling[initial];
}

/* The core's last veto, for a branching whose coupling was taken at pt2. */
static inline bool jet_weigh(jet_shower *jets, const jet_line *line, const jet_branching *branching,
                             double pt2)
{
    const bool initial = line->side != SHOWER_NONE;
    const shower_branching offer = {
        .t = branching->pt2,
        .system = jets->index,
        .initial = initial,
        .side = line->side,
        .emitted = branching->quark ? branching->quark : PDG_GLUON,
        .mu2 = initial ? pt2 + jets->system->couplings.screening->t0 : pt2,
        .softness = branching->exact ? 0.0 : branching->pt2 / line->cone[branching->slot]};
    return shower_weigh(jets->work, &offer);
}

/* Counts a weight that exceeds its bound. */
static inline bool jet_passes(jet_shower *jets, double weight, double bound, double chance,
                              const char *cause)
{
    if (weight > bound)
        tally_count(jets->work->counts, cause);
    return weight > chance * bound;
}

#define JET_KERNEL_EXCEEDED "shower: a splitting function exceeded its overestimate"

static inline double jet_headroom(const jet_line *line)
{
    return line->corrected ? CORRECTION_HEADROOM : 1.0;
}

/* A quark's only line, or either of a gluon's. */
static inline int jet_draw_slot(const jet_line *line, rng_state *rng)
{
    if (line->pdg == PDG_GLUON)
        return (int)(rng_bits(rng) >> 63);
    return (line->pdg < 0) == (line->side == SHOWER_NONE);
}

#endif
