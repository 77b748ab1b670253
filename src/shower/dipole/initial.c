/* initial.c: the veto step of an initiator, which evolves backward, in the variables of
 * dipole/ordering.h. An emitted quark gets its mass last, at fixed x: t is its transverse mass. */
#include "dipole/kernel.h"
#include "dipole/ordering.h"
#include "shower/dipole/source.h"

enum { FORCED_TRIES = 2000 };

static void emit_quark(const shower *self, int quark, dipole_branching *out)
{
    out->quark = quark;
    out->at.mj2 = square(self->quark_mass[abs(quark)]);
    out->at.s_jk += out->at.type == DIPOLE_II ? out->at.mj2 : -out->at.mj2;
}

/* Draws zbar from the sum of the soft and the hard overestimate, and gives that sum there. */
static double draw_zbar(const dipole_attempt *attempt, double *bound)
{
    const end_bound *end = attempt->bound;
    const ratio_bound *ratios = &end->ratios[attempt->window];
    rng_state *rng = attempt->work->rng;
    const bool gluon = attempt->emitter->pdg == PDG_GLUON;
    const double kappa2 = source_kappa2(attempt->source, attempt->t);
    const double soft = ratios->same * end->soft;
    const double hard = ratios->same * end->hard_same + ratios->change * end->hard_change;
    const double total = soft * source_soft_range(attempt->source, attempt->window) + hard;

    const double choice = total * rng_uniform(rng);
    double zbar;
    if (choice < hard) {
        const double depth = end->hard_range * choice / hard;
        zbar = gluon ? 1.0 - exp(-depth) : depth;
    } else {
        zbar = source_draw_soft(attempt, kappa2);
    }
    *bound = soft * source_soft_bound(attempt->source, kappa2, zbar) +
             hard / (gluon ? end->hard_range * (1.0 - zbar) : end->hard_range);
    return zbar;
}

/* The step to another flavour. `chance` is in units of the ratio of densities. */
static bool try_change(const dipole_attempt *attempt, shower_side *state, double x_new,
                       double chance, dipole_branching *out)
{
    const ratio_bound *ratios = &attempt->bound->ratios[attempt->window];
    int quark = -attempt->emitter->pdg;
    const double ratio =
        attempt->emitter->pdg == PDG_GLUON
            ? backward_quark_ratio(attempt->work, attempt->system, attempt->emitter->side, x_new,
                                   attempt->t, ratios->floor, chance, &quark)
            : backward_ratio(state, true, x_new, attempt->t, ratios->floor);
    if (!source_passes(attempt->work, ratio, ratios->change * attempt->bound->margin, chance,
                       RATIO_EXCEEDED))
        return false;
    emit_quark(attempt->work->shower, quark, out);
    return true;
}

/* The kernels, with the tabulated bounds on the ratios, choose the channel and reject most trials.
 * Only then are densities looked up. */
bool source_try_initial(const dipole_attempt *attempt, dipole_branching *out)
{
    shower_work *work = attempt->work;
    double bound, x;
    const double zbar = draw_zbar(attempt, &bound);
    if (!(zbar > 0.0 && zbar < 1.0))
        return false;
    out->at = (dipole_point){.type = dipole_type_of(true, attempt->spectator->side != SHOWER_NONE),
                             .mk2 = square(attempt->spectator->m)};
    out->quark = 0;
    const double jacobian =
        dipole_place_initial(&out->at, attempt->source->q2, attempt->t, zbar, &x);
    shower_side *state = &work->systems[attempt->system].sides[attempt->emitter->side];
    const double x_new = state->x / x;
    if (!(jacobian > 0.0 && x_new < state->x_max))
        return false;

    const bool gluon = attempt->emitter->pdg == PDG_GLUON;
    const ratio_bound *ratios = &attempt->bound->ratios[attempt->window];
    const double same =
        jacobian * source_kernel(attempt, &out->at, gluon ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG);
    const double change =
        jacobian * source_kernel(attempt, &out->at, gluon ? SPLIT_Q_TO_GQ : SPLIT_G_TO_QQ);
    const double same_bound = ratios->same * attempt->bound->margin;
    const double both = same * same_bound + change * ratios->change * attempt->bound->margin;
    const double chance = attempt->chance * bound;
    if (!source_passes(work, both, bound, chance, KERNEL_EXCEEDED))
        return false;
    if (chance >= same * same_bound)
        return try_change(attempt, state, x_new, (chance - same * same_bound) / change, out);
    const double ratio = backward_ratio(state, false, x_new, attempt->t, ratios->floor);
    return source_passes(work, ratio, same_bound, chance / same, RATIO_EXCEEDED);
}

bool source_force_gluon(const dipole_attempt *attempt, dipole_branching *out)
{
    shower_work *work = attempt->work;
    const shower_side *state = &work->systems[attempt->system].sides[attempt->emitter->side];
    const double x_max = backward_x_max(work, attempt->system, attempt->emitter->side);
    const double t = max_of(attempt->t, state->pdf->lowest_t[state->index]);
    const double q2 = 2.0 * vec4_dot(attempt->emitter->p, attempt->spectator->p);
    const double range = 1.0 - state->x / x_max, most = QCD_TR * q2 / (q2 + t);
    out->at = (dipole_point){.type = DIPOLE_II};
    for (int i = 0; i < FORCED_TRIES && state->x < x_max; i++) {
        double x;
        const double jacobian =
            dipole_place_initial(&out->at, q2, t, range * rng_uniform(work->rng), &x);
        const double weight = jacobian * dipole_kernel(&out->at, SPLIT_G_TO_QQ);
        const double chance = most * rng_uniform(work->rng), x_new = state->x / x;
        if (x_new < x_max && chance < weight &&
            chance < weight * backward_gluon_shape(work->shower, state, x_new, t)) {
            emit_quark(work->shower, -attempt->emitter->pdg, out);
            return true;
        }
    }
    tally_count(work->counts, "shower: no room to turn a heavy initiator into a gluon");
    return false;
}
