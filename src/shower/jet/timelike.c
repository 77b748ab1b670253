/* timelike.c: the veto algorithm for a final parton.
 *
 * The cut-off, or at a high virtuality the widest angle, keeps -ln zbar below a depth L that is
 * linear in ln t. The overestimate is 2 C / zbar down to there, and T_R for each flavour, with the
 * coupling at the cut-off. Its integral is quadratic in L, so a trial takes one root. */
#include "model/qcd.h"
#include "shower/guard.h"
#include "shower/jet/line.h"

/* z zbar <= 1/4. */
static const double LEAST_DEPTH = 2.0 * M_LN2;

/* `place` is uniform up to the depth plus the flavours' share, in units of the soft term. */
static void choose_splitting(const jet_shower *jets, const jet_line *line, double depth,
                             double place, jet_branching *out)
{
    rng_state *rng = jets->work->rng;
    const bool gluon = line->pdg == PDG_GLUON;
    out->slot = jet_draw_slot(line, rng);
    out->exact = false;
    if (place < depth || !gluon) {
        out->kind = gluon ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG;
        out->quark = 0;
        out->zbar = exp(-place);
        out->m2[0] = square(line->m);
        out->m2[1] = 0.0;
        out->bound = jet_headroom(line) * 2.0 * (gluon ? QCD_CA : QCD_CF) / out->zbar;
    } else {
        const shower *self = jets->work->shower;
        const int flavour = 1 + rng_below(rng, self->flavours);
        out->kind = SPLIT_G_TO_QQ;
        out->quark = out->slot == 0 ? flavour : -flavour;
        out->zbar = rng_uniform(rng);
        out->m2[0] = out->m2[1] = square(self->quark_mass[flavour]);
        out->bound = jet_headroom(line) * QCD_TR;
    }
    out->z = 1.0 - out->zbar;
}

/* The cut-off is on the transverse mass of what is emitted. */
static bool is_resolved(const jet_shower *jets, const jet_line *line, jet_branching *out)
{
    const double product = out->z * out->zbar;
    out->virtuality = line->by_angle ? out->t * product : out->t;
    out->pt2 = jet_pt2(out->virtuality + square(line->m), out->m2, out->zbar);
    if (!(out->pt2 > 0.0 && out->pt2 + out->m2[1] > jets->cutoff2[0] && out->pt2 < line->limit2 &&
          out->virtuality < line->max_virtuality))
        return false;
    out->angle = line->by_angle ? out->t : out->t / product;
    return line->kt_limit2 == 0.0 ||
           shower_kt2(out->pt2, out->zbar, line->by_angle ? line->spread : 0.0) < line->kt_limit2;
}

/* Most trials fail for their coupling, which can be told before any exponential is taken: a gluon
 * that is the softer daughter has z above 1/2. */
static bool try_trial(jet_shower *jets, const jet_line *line, double depth, double range,
                      jet_branching *out)
{
    shower_work *work = jets->work;
    const shower_coupling *coupling = jets->system->couplings.final;
    const double place = range * rng_uniform(work->rng);
    const double least_log_pt2 = line->log_t - (line->by_angle ? 2.0 : 1.0) * (place + M_LN2);
    out->coupling = jets->largest_coupling[0];
    if (place > M_LN2 && place < depth && least_log_pt2 > coupling->log_cutoff) {
        out->coupling = shower_coupling_at(coupling, &work->shower->ladder,
                                           min_of(least_log_pt2, work->shower->log_max));
        if (out->coupling < jets->largest_coupling[0] * rng_uniform(work->rng))
            return false;
    }
    out->t = exp(line->log_t);
    choose_splitting(jets, line, depth, place, out);
    return is_resolved(jets, line, out);
}

/* A range of ln t in which the depth is `slope` times the distance above `origin`. */
typedef struct {
    double origin, slope, log_end;
} stretch;

static bool propose_in(jet_shower *jets, jet_line *line, stretch in, jet_branching *out)
{
    shower_work *work = jets->work;
    if (!(line->log_t > in.log_end))
        return false;
    const bool gluon = line->pdg == PDG_GLUON;
    const double flavours = gluon ? work->shower->flavours * QCD_TR / (2.0 * QCD_CA) : 0.0;
    const double step =
        in.slope / (jets->largest_coupling[0] * jet_headroom(line) * (gluon ? QCD_CA : QCD_CF));
    const double end = square(in.slope * (in.log_end - in.origin) + flavours);
    const double inverse = 1.0 / in.slope;
    double left = square(in.slope * (line->log_t - in.origin) + flavours);
    while (((left -= step * shower_draw_exponential(work)) - end) * step > 0.0) {
        const double range = sqrt(left);
        line->log_t = in.origin + (range - flavours) * inverse;
        if (try_trial(jets, line, range - flavours, range, out))
            return true;
    }
    line->log_t = in.log_end;
    return false;
}

bool timelike_propose(jet_shower *jets, jet_line *line, double log_floor, jet_branching *out)
{
    const double log_cutoff = jets->system->couplings.final->log_cutoff;
    const double power = line->by_angle ? 0.5 : 1.0;
    const double log_end = max_of(log_cutoff + LEAST_DEPTH / power, log_floor);
    if (line->limit2 > 0.0) {
        if (line->widest > 0.0) {
            const double log_widest = log_from_above(line->widest);
            const double log_turn = max_of(0.5 * (log_widest + log_cutoff), log_end);
            line->log_t = min_of(line->log_t, log_widest - LEAST_DEPTH);
            if (propose_in(jets, line, (stretch){log_widest, -1.0, log_turn}, out))
                return true;
        }
        if (propose_in(jets, line, (stretch){log_cutoff, power, log_end}, out))
            return true;
    }
    line->log_t = min_of(line->log_t, log_floor);
    return false;
}

double timelike_kernel(const jet_line *line, const jet_branching *branching)
{
    const double z = branching->z, zbar = branching->zbar;
    switch (branching->kind) {
    case SPLIT_Q_TO_QG:
        return QCD_CF * ((1.0 + z * z) / zbar - 2.0 * square(line->m) / branching->virtuality);
    case SPLIT_G_TO_GG:
        return 2.0 * QCD_CA * square(1.0 - z * zbar) / zbar;
    default:
        return QCD_TR * (1.0 - 2.0 * z * zbar + 2.0 * branching->m2[1] / branching->virtuality);
    }
}

bool timelike_accept(jet_shower *jets, const jet_line *line, jet_branching *branching,
                     double kernel)
{
    const double chance = rng_uniform(jets->work->rng);
    if (!jet_passes(jets, kernel, branching->bound, chance, JET_KERNEL_EXCEEDED))
        return false;
    const double z = branching->z, zbar = branching->zbar, pt2 = z * zbar * branching->virtuality;
    const double share =
        jet_coupling_share(jets, false, pt2) * jets->largest_coupling[0] / branching->coupling;
    if (!(kernel * share > chance * branching->bound && jet_weigh(jets, line, branching, pt2)))
        return false;
    if (branching->kind == SPLIT_G_TO_GG && z < zbar) {
        branching->z = zbar;
        branching->zbar = z;
    }
    return true;
}

/* At a fixed angle q~ goes with the energy. */
void timelike_daughters(const jet_line *line, const jet_branching *branching, jet_line out[2])
{
    const double fractions[2] = {branching->z, branching->zbar};
    const int quark = branching->quark, slot = branching->slot;
    for (int i = 0; i < 2; i++) {
        out[i] = *line;
        out[i].corrected = false;
        out[i].m = sqrt(branching->m2[i]);
        out[i].energy *= fractions[i];
        out[i].spread /= square(fractions[i]);
        for (int own = 0; own < 2; own++) {
            const double inherited = quark    ? line->cone[i == 1 ? slot : 1 - slot]
                                     : i == 0 ? line->cone[own]
                                              : branching->angle;
            out[i].cone[own] = square(fractions[i]) * min_of(inherited, branching->angle);
        }
    }
    out[0].pdg = quark ? -quark : line->pdg;
    out[1].pdg = quark ? quark : PDG_GLUON;
}
