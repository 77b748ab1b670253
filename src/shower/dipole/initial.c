/* initial.c: the veto step of an initiator, which evolves backward. An emitted quark gets its mass
 * last, at fixed x: t is its transverse mass. */
#include "dipole/antenna_map.h"
#include "shower/dipole/source.h"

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
    const bool gluon = attempt->end.emitter->pdg == PDG_GLUON;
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
    int quark = -attempt->end.emitter->pdg;
    const double ratio =
        attempt->end.emitter->pdg == PDG_GLUON
            ? backward_quark_ratio(attempt->work, attempt->system, attempt->end.emitter->side,
                                   x_new, attempt->t, ratios->floor, chance, &quark)
            : backward_ratio(state, true, x_new, attempt->t, ratios->floor);
    if (!source_passes(attempt->work, ratio, ratios->change * attempt->bound->margin, chance,
                       RATIO_EXCEEDED))
        return false;
    emit_quark(attempt->work->shower, quark, out);
    return true;
}

/* The kernels, with the tabulated bounds on the ratios, choose the channel and reject most trials.
 * Only then are densities looked up. */
static bool pass_own_side(const dipole_attempt *attempt, const dipole_place *place, double bound,
                          double x_new, dipole_branching *out)
{
    shower_work *work = attempt->work;
    shower_side *state = &work->systems[attempt->system].sides[attempt->end.emitter->side];
    const bool gluon = attempt->end.emitter->pdg == PDG_GLUON;
    const ratio_bound *ratios = &attempt->bound->ratios[attempt->window];
    const double same = source_density(attempt, place, gluon ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG);
    const double change = source_density(attempt, place, gluon ? SPLIT_Q_TO_GQ : SPLIT_G_TO_QQ);
    out->at = place->at;
    out->quark = 0;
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

/* The other initiator takes `rise` times as much of its beam. */
static bool pass_far_side(const dipole_attempt *attempt, double rise)
{
    shower_work *work = attempt->work;
    shower_side *state = &work->systems[attempt->system].sides[attempt->end.spectator->side];
    if (!state->pdf || !(state->x * rise < state->x_max))
        return false;
    const ratio_bound *ratios = &attempt->bound->far[attempt->window];
    const double bound = ratios->same * attempt->bound->far_margin;
    const double ratio = backward_ratio(state, false, state->x * rise, attempt->t, ratios->floor);
    return source_passes(work, ratio, bound, bound * rng_uniform(work->rng), RATIO_EXCEEDED);
}

bool source_try_initial(const dipole_attempt *attempt, dipole_branching *out)
{
    const dipole_end *end = &attempt->end;
    double bound;
    dipole_place place = {.at = {.type = dipole_type_of(true, end->spectator->side != SHOWER_NONE),
                                 .mk2 = square(end->spectator->m)},
                          .t = attempt->t,
                          .zbar = draw_zbar(attempt, &bound)};
    if (!(place.zbar > 0.0 && place.zbar < 1.0 && attempt->scheme->place(end, &place)))
        return false;
    const shower_side *state = &attempt->work->systems[attempt->system].sides[end->emitter->side];
    const bool shared = attempt->scheme->keeps_rapidity && place.at.type == DIPOLE_II;
    const double far_rise = shared ? antenna_spectator_rise(&place.at) : 1.0;
    const double x_new = state->x / (place.x * far_rise);
    out->angle = attempt->t / square(place.zbar * x_new);
    const dipole_work *own = attempt->work->of_model;
    if (!(x_new < state->x_max) ||
        (attempt->scheme->ordered_in_angle &&
         out->angle > own->last_angle[attempt->system][end->emitter->side]))
        return false;
    return pass_own_side(attempt, &place, bound, x_new, out) &&
           (!shared || pass_far_side(attempt, far_rise));
}

bool source_force_gluon(const dipole_attempt *attempt, dipole_branching *out)
{
    const dipole_end *end = &attempt->end;
    if (!backward_force_gluon(attempt->work, attempt->system, end->emitter->side, end->q2,
                              attempt->t, &out->at))
        return false;
    emit_quark(attempt->work->shower, -end->emitter->pdg, out);
    return true;
}
