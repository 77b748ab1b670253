/* timelike.c: the veto algorithm for a final parton.
 *
 * The cut-off keeps -ln zbar below a depth L that is linear in ln t. The overestimate is 2 C / zbar
 * down to there, and T_R for each flavour, with the coupling at the cut-off. Its integral is
 * quadratic in L, so a trial takes one root. */
#include "model/qcd.h"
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
    return line->kt_limit2 == 0.0 || out->pt2 < line->kt_limit2 * square(max_of(out->z, out->zbar));
}

bool timelike_propose(jet_shower *jets, jet_line *line, double log_floor, jet_branching *out)
{
    shower_work *work = jets->work;
    const double log_cutoff = jets->system->couplings.final->log_cutoff;
    const double power = line->by_angle ? 0.5 : 1.0;
    const double least = max_of(LEAST_DEPTH, power * (log_floor - log_cutoff));
    const bool gluon = line->pdg == PDG_GLUON;
    const double flavours = gluon ? work->shower->flavours * QCD_TR / (2.0 * QCD_CA) : 0.0;
    double depth = power * (line->log_t - log_cutoff);
    if (line->limit2 > 0.0 && depth > least) {
        const double step =
            power / (jets->largest_coupling[0] * jet_headroom(line) * (gluon ? QCD_CA : QCD_CF));
        double left = square(depth + flavours);
        while ((left -= step * shower_draw_exponential(work)) > square(least + flavours)) {
            const double range = sqrt(left);
            depth = range - flavours;
            line->log_t = log_cutoff + depth / power;
            out->t = exp(line->log_t);
            choose_splitting(jets, line, depth, range * rng_uniform(work->rng), out);
            if (is_resolved(jets, line, out))
                return true;
        }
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
    if (!(kernel * jet_coupling_share(jets, false, pt2) > chance * branching->bound &&
          jet_weigh(jets, line, branching, pt2)))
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
