/* spacelike.c: the veto algorithm for an initiator, which evolves backward. */
#include "model/qcd.h"
#include "shower/backward.h"
#include "shower/jet/line.h"

/* The overestimate has a soft term 2 C / zbar, and hard ones: 2 C_A / z and 2 C_F / z for a gluon
 * that comes from a gluon and from a quark, and T_R for a quark that comes from a gluon. */
typedef struct {
    const double *edges;
    const ratio_bound *ratios;
    double power;                 /* of t in the pT^2 that zbar is compared with */
    double log_cutoff, log_limit; /* of pT^2 */
    double hard_range;            /* of -ln z for a gluon, of zbar for a quark */
    double soft, hard_same, hard_change;
    double strength; /* the coupling, with all margins */
} overestimate;

/* What the cut-off and the limit on pT leave of the terms in a window. */
typedef struct {
    double least_depth, soft_range; /* of -ln zbar */
    double hard_range;
    double soft, same, change; /* integrals; `same` includes `soft` */
} window_terms;

static overestimate overestimate_of(const jet_shower *jets, const jet_line *line)
{
    const shower_side *state = &jets->system->sides[line->side];
    const bool gluon = line->pdg == PDG_GLUON;
    return (overestimate){.edges = jets->work->shower->ladder.edges,
                          .ratios = state->ratios,
                          .power = line->by_angle ? 0.5 : 1.0,
                          .log_cutoff = jets->system->couplings.initial->log_cutoff,
                          .log_limit = log_from_above(line->limit2),
                          .hard_range = gluon ? log_from_above(state->x_max / state->x) : 1.0,
                          .soft = 2.0 * (gluon ? QCD_CA : QCD_CF),
                          .hard_same = gluon ? 2.0 * QCD_CA : 0.0,
                          .hard_change = gluon ? 2.0 * QCD_CF : QCD_TR,
                          .strength =
                              jets->largest_coupling[1] * state->margin * jet_headroom(line)};
}

/* Above the limit zbar < exp(-d), and so zbar < -ln z < 1 / (d + d^2 / 2). */
static inline window_terms terms_in(const overestimate *bound, int window)
{
    const double depth = max_of(bound->power * (bound->edges[window] - bound->log_limit), 0.0);
    const double deepest = bound->power * (bound->edges[window + 1] - bound->log_cutoff);
    const double narrowing = depth * (1.0 + 0.5 * depth);
    window_terms terms = {.least_depth = depth};
    if (deepest <= depth)
        return terms;
    terms.soft_range = deepest - depth;
    terms.hard_range = narrowing * bound->hard_range > 1.0 ? 1.0 / narrowing : bound->hard_range;
    const ratio_bound *ratios = &bound->ratios[window];
    terms.soft = ratios->same * bound->soft * terms.soft_range;
    terms.same = terms.soft + ratios->same * bound->hard_same * terms.hard_range;
    terms.change = ratios->change * bound->hard_change * terms.hard_range;
    return terms;
}

static double rate_in(const void *object, int window)
{
    const overestimate *bound = object;
    const window_terms terms = terms_in(bound, window);
    return bound->strength * (terms.same + terms.change);
}

static void choose_splitting(const overestimate *bound, const jet_line *line, int window,
                             rng_state *rng, jet_branching *out)
{
    const window_terms terms = terms_in(bound, window);
    const bool gluon = line->pdg == PDG_GLUON;
    const double place = (terms.same + terms.change) * rng_uniform(rng), u = rng_uniform(rng);
    out->zbar = place < terms.soft ? exp(-terms.least_depth - terms.soft_range * u)
                : gluon            ? 1.0 - exp(-terms.hard_range * u)
                                   : terms.hard_range * u;
    out->z = 1.0 - out->zbar;
    if (place < terms.same) {
        out->kind = gluon ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG;
        out->bound = bound->soft / out->zbar + bound->hard_same / out->z;
    } else {
        out->kind = gluon ? SPLIT_Q_TO_GQ : SPLIT_G_TO_QQ;
        out->bound = gluon ? bound->hard_change / out->z : bound->hard_change;
    }
    out->bound *= jet_headroom(line);
    out->slot = jet_draw_slot(line, rng);
}

static void measure(const jet_line *line, double t, jet_branching *out)
{
    out->t = t;
    out->virtuality = line->by_angle ? t * out->zbar : t;
    out->angle = line->by_angle ? t : t / out->zbar;
    out->pt2 = out->zbar * out->virtuality;
    out->quark = 0;
    out->m2[0] = out->m2[1] = 0.0;
    out->exact = false;
}

double spacelike_threshold(const jet_shower *jets, const jet_line *line)
{
    const shower_side *state = &jets->system->sides[line->side];
    const bool heavy = line->pdg != PDG_GLUON && abs(line->pdg) >= PDG_CHARM;
    return heavy && line->limit2 > 0.0 ? state->pdf->lowest_t[state->index] : 0.0;
}

bool spacelike_propose(jet_shower *jets, jet_line *line, double log_floor, jet_branching *out)
{
    shower_work *work = jets->work;
    const shower_ladder *ladder = &work->shower->ladder;
    const shower_side *state = &jets->system->sides[line->side];
    if (!(line->limit2 > 0.0 && state->x < state->x_max))
        return false;
    const double threshold = spacelike_threshold(jets, line);
    if (threshold > 0.0)
        log_floor = max_of(log_floor, log(threshold));
    const overestimate bound = overestimate_of(jets, line);
    line->log_t = min_of(line->log_t, work->shower->log_max);
    for (;;) {
        const double log_t =
            ladder_descend(ladder, line->log_t, shower_draw_exponential(work), rate_in, &bound);
        if (!(log_t > log_floor)) {
            line->log_t = min_of(line->log_t, log_floor);
            return false;
        }
        line->log_t = log_t;
        choose_splitting(&bound, line, ladder_window(ladder, log_t), work->rng, out);
        measure(line, exp(log_t), out);
        if (out->pt2 > jets->cutoff2[1] && out->pt2 < line->limit2 &&
            state->x < out->z * state->x_max)
            return true;
    }
}

double spacelike_kernel(const jet_branching *branching)
{
    const double z = branching->z, zbar = branching->zbar;
    switch (branching->kind) {
    case SPLIT_Q_TO_QG:
        return QCD_CF * (1.0 + z * z) / zbar;
    case SPLIT_G_TO_GG:
        return 2.0 * QCD_CA * square(1.0 - z * zbar) / (z * zbar);
    case SPLIT_G_TO_QQ:
        return QCD_TR * (1.0 - 2.0 * z * zbar);
    default:
        return QCD_CF * (1.0 + zbar * zbar) / z;
    }
}

static void emit_quark(const shower *self, int quark, jet_branching *branching)
{
    branching->quark = quark;
    branching->m2[1] = square(self->quark_mass[abs(quark)]);
}

/* `chance` is uniform. */
static bool pass_densities(jet_shower *jets, const jet_line *line, jet_branching *branching,
                           double x_new, double chance)
{
    shower_work *work = jets->work;
    shower_side *state = &jets->system->sides[line->side];
    const ratio_bound *ratios = &state->ratios[ladder_window(&work->shower->ladder, line->log_t)];
    const bool same = branching->kind == SPLIT_Q_TO_QG || branching->kind == SPLIT_G_TO_GG;
    const double bound = (same ? ratios->same : ratios->change) * state->margin, t = branching->t;
    int quark = same ? 0 : -line->pdg;
    const double ratio = branching->kind == SPLIT_Q_TO_GQ
                             ? backward_quark_ratio(work, jets->index, line->side, x_new, t,
                                                    ratios->floor, chance * bound, &quark)
                             : backward_ratio(state, !same, x_new, t, ratios->floor);
    if (!jet_passes(jets, ratio, bound, chance,
                    "shower: a ratio of densities exceeded its overestimate"))
        return false;
    emit_quark(work->shower, quark, branching);
    return true;
}

bool spacelike_accept(jet_shower *jets, const jet_line *line, jet_branching *branching,
                      double kernel, double fraction)
{
    const shower_side *state = &jets->system->sides[line->side];
    const double chance = rng_uniform(jets->work->rng), x_new = state->x / fraction;
    if (!(x_new < state->x_max &&
          jet_passes(jets, kernel, branching->bound, chance, JET_KERNEL_EXCEEDED)))
        return false;
    const double share = kernel / branching->bound * jet_coupling_share(jets, true, branching->pt2);
    return chance < share && pass_densities(jets, line, branching, x_new, chance / share) &&
           jet_weigh(jets, line, branching, branching->pt2);
}

bool spacelike_force(jet_shower *jets, jet_line *line, double t, double z_max, jet_branching *out)
{
    shower_work *work = jets->work;
    const shower_side *state = &jets->system->sides[line->side];
    const double z_min = state->x / state->x_max;
    *out = (jet_branching){.kind = SPLIT_G_TO_QQ, .slot = jet_draw_slot(line, work->rng)};
    for (int i = 0; i < BACKWARD_FORCED_TRIES && z_min > 0.0 && z_min < z_max; i++) {
        out->z = z_min + (z_max - z_min) * rng_uniform(work->rng);
        out->zbar = 1.0 - out->z;
        const double weight = spacelike_kernel(out), chance = QCD_TR * rng_uniform(work->rng);
        if (chance < weight &&
            chance < weight * backward_gluon_shape(work->shower, state, state->x / out->z, t)) {
            measure(line, t, out);
            emit_quark(work->shower, -line->pdg, out);
            return true;
        }
    }
    tally_count(work->counts, BACKWARD_NO_ROOM);
    return false;
}

static jet_line emitted_line(const jet_shower *jets, const jet_line *line,
                             const jet_branching *branching)
{
    const double cone = square(branching->zbar) * branching->angle;
    return (jet_line){.pdg = branching->quark ? branching->quark : PDG_GLUON,
                      .side = SHOWER_NONE,
                      .by_angle = line->by_angle,
                      .m = sqrt(branching->m2[1]),
                      .limit2 = jets->work->shower->final_state ? line->limit2 : 0.0,
                      .kt_limit2 = line->kt_limit2,
                      .max_virtuality = INFINITY,
                      .cone = {cone, cone},
                      .energy = line->energy * branching->zbar / branching->z};
}

jet_step *spacelike_follow(jet_shower *jets, jet_line *line, const jet_branching *branching)
{
    shower_work *work = jets->work;
    if (jets->n_steps == JET_MAX_STEPS) {
        work->overflowed = true;
        return NULL;
    }
    jet_step *step = &jets->steps[jets->n_steps++];
    step->side = line->side;
    step->branching = *branching;
    step->emitted = emitted_line(jets, line, branching);
    step->share = branching->zbar;

    for (int slot = 0; slot < 2; slot++)
        line->cone[slot] = branching->quark || slot == branching->slot || line->pdg != PDG_GLUON
                               ? branching->angle
                               : min_of(line->cone[slot], branching->angle);
    if (branching->quark)
        line->pdg = line->pdg == PDG_GLUON ? branching->quark : PDG_GLUON;
    line->energy /= branching->z;
    shower_parton *initiator = &work->partons[jets->system->sides[line->side].parton];
    initiator->pdg = line->pdg;
    initiator->p = vec4_scale(1.0 / branching->z, initiator->p);
    backward_update(work, jets->index, line->side);
    return step;
}
