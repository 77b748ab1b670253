/* final.c: the veto step of a final-state emitter, in the variables of dipole/ordering.h. */
#include "dipole/ordering.h"
#include "shower/dipole/source.h"

/* g -> q qbar. Every flavour has the weight of a massless one in the slice of `chance` that is left
 * over; one with a mass, whose weight is smaller, must then pass with that. Its coupling is taken
 * at the pair's mass, since t vanishes at the threshold although the gluon is far off its shell. */
static bool try_quark_pair(const dipole_attempt *attempt, double zbar, double each, double chance,
                           dipole_branching *out)
{
    const shower *self = attempt->work->shower;
    if (!(chance < self->flavours * each))
        return false;
    const int flavour = 1 + (int)min_of(chance / each, self->flavours - 1);
    out->quark = attempt->slot == 0 ? flavour : -flavour;
    if (self->quark_mass[flavour] == 0.0)
        return true;
    out->at.mi2 = out->at.mj2 = square(self->quark_mass[flavour]);
    const double jacobian = dipole_place_final(&out->at, attempt->source->q2, attempt->t, zbar);
    if (!(jacobian > 0.0))
        return false;
    const double coupling =
        shower_coupling_ratio(attempt->work->systems[attempt->system].couplings.final,
                              &self->ladder, out->at.s_ij + 2.0 * out->at.mi2, attempt->t);
    return source_passes(attempt->work,
                         coupling * jacobian * source_kernel(attempt, &out->at, SPLIT_G_TO_QQ),
                         each, chance - (flavour - 1) * each, KERNEL_EXCEEDED);
}

static bool pass_kernels(const dipole_attempt *attempt, double zbar, double bound,
                         dipole_branching *out)
{
    const double jacobian = dipole_place_final(&out->at, attempt->source->q2, attempt->t, zbar);
    if (!(jacobian > 0.0))
        return false;
    const bool gluon = attempt->emitter->pdg == PDG_GLUON;
    const double chance = attempt->chance * bound;
    const double weight =
        jacobian * source_kernel(attempt, &out->at, gluon ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG);
    if (source_passes(attempt->work, weight, bound, chance, KERNEL_EXCEEDED))
        return true;
    if (!gluon)
        return false;
    const double each = jacobian * source_kernel(attempt, &out->at, SPLIT_G_TO_QQ);
    return source_passes(attempt->work, weight + attempt->work->shower->flavours * each, bound,
                         chance, KERNEL_EXCEEDED) &&
           try_quark_pair(attempt, zbar, each, chance - weight, out);
}

/* An initial spectator takes more of its beam. */
static bool pass_densities(const dipole_attempt *attempt, const dipole_point *at)
{
    shower_work *work = attempt->work;
    shower_side *state = &work->systems[attempt->system].sides[attempt->spectator->side];
    const double x_new = state->x / (1.0 - dipole_xbar(at));
    if (!(x_new < state->x_max))
        return false;
    const ratio_bound *ratios = &attempt->bound->ratios[attempt->window];
    const double bound = ratios->same * attempt->bound->margin;
    const double ratio = backward_ratio(state, false, x_new, attempt->t, ratios->floor);
    return source_passes(work, ratio, bound, bound * rng_uniform(work->rng), RATIO_EXCEEDED);
}

bool source_try_final(const dipole_attempt *attempt, dipole_branching *out)
{
    const dipole_source *source = attempt->source;
    const double kappa2 = source_kappa2(source, attempt->t);
    const double zbar = source_draw_soft(attempt, kappa2);
    if (!(zbar > 0.0 && zbar < 1.0))
        return false;
    const double m2 = square(attempt->emitter->m);
    out->at = (dipole_point){.type = source->final_final ? DIPOLE_FF : DIPOLE_FI,
                             .mi2 = m2,
                             .mk2 = square(attempt->spectator->m),
                             .mij2 = m2};
    out->quark = 0;
    const double bound =
        attempt->bound->soft / attempt->bound->margin * source_soft_bound(source, kappa2, zbar);
    return pass_kernels(attempt, zbar, bound, out) &&
           (source->final_final || pass_densities(attempt, &out->at));
}
