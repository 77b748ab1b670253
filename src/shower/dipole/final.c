/* final.c: the veto step of a final-state emitter. */
#include "shower/dipole/source.h"

enum { LIGHT_FLAVOURS = PDG_CHARM - 1 };

/* The slices of `chance` for g -> q qbar. A light flavour has its own weight. A heavy one has what
 * that would be without the dip at z = 1/2, which a mass fills. */
typedef struct {
    double light, heavy;
    int n_light, n_heavy;
} pair_slices;

static pair_slices slices_of(const dipole_attempt *attempt, const dipole_place *place)
{
    const int flavours = attempt->work->shower->flavours;
    const int n_light = flavours < LIGHT_FLAVOURS ? flavours : LIGHT_FLAVOURS;
    const double light = source_density(attempt, place, SPLIT_G_TO_QQ);
    const double heavy = max_of(light / (1.0 - 2.0 * place->zbar * (1.0 - place->zbar)),
                                0.5 * QCD_TR * min_of(place->jacobian, 1.0));
    return (pair_slices){light, heavy, n_light, flavours - n_light};
}

/* A quark with a mass must pass again with its true weight. Its coupling is taken at the pair's
 * mass, since t vanishes at the threshold although the gluon is far off its shell. */
static bool try_quark_pair(const dipole_attempt *attempt, double zbar, const pair_slices *slices,
                           double chance, dipole_branching *out)
{
    const shower *self = attempt->work->shower;
    const bool heavy = chance >= slices->n_light * slices->light;
    const double slice = heavy ? slices->heavy : slices->light;
    const double position =
        heavy ? slices->n_light + (chance - slices->n_light * slices->light) / slice
              : chance / slice;
    const int flavour = 1 + (int)min_of(position, self->flavours - 1);
    out->quark = attempt->slot == 0 ? flavour : -flavour;
    if (self->quark_mass[flavour] == 0.0)
        return true;
    out->at.mi2 = out->at.mj2 = square(self->quark_mass[flavour]);
    dipole_place place = {.at = out->at, .t = attempt->t, .zbar = zbar};
    if (!attempt->scheme->place(&attempt->end, &place))
        return false;
    out->at = place.at;
    const double coupling =
        shower_coupling_ratio(attempt->work->systems[attempt->system].couplings.final,
                              &self->ladder, out->at.s_ij + 2.0 * out->at.mi2, attempt->t);
    return source_passes(attempt->work, coupling * source_density(attempt, &place, SPLIT_G_TO_QQ),
                         slice, (position - (flavour - 1)) * slice, KERNEL_EXCEEDED);
}

static bool pass_kernels(const dipole_attempt *attempt, const dipole_place *place, double bound,
                         dipole_branching *out)
{
    const bool gluon = attempt->end.emitter->pdg == PDG_GLUON;
    const double chance = attempt->chance * bound;
    const double weight = source_density(attempt, place, gluon ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG);
    out->at = place->at;
    out->quark = 0;
    if (source_passes(attempt->work, weight, bound, chance, KERNEL_EXCEEDED))
        return true;
    if (!gluon)
        return false;
    const pair_slices slices = slices_of(attempt, place);
    const double pairs = slices.n_light * slices.light + slices.n_heavy * slices.heavy;
    return source_passes(attempt->work, weight + pairs, bound, chance, KERNEL_EXCEEDED) &&
           try_quark_pair(attempt, place->zbar, &slices, chance - weight, out);
}

/* An initial spectator takes more of its beam. */
static bool pass_densities(const dipole_attempt *attempt, const dipole_point *at)
{
    shower_work *work = attempt->work;
    shower_side *state = &work->systems[attempt->system].sides[attempt->end.spectator->side];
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
    const double m2 = square(attempt->end.emitter->m);
    dipole_place place = {.at = {.type = source->final_final ? DIPOLE_FF : DIPOLE_FI,
                                 .mi2 = m2,
                                 .mk2 = square(attempt->end.spectator->m),
                                 .mij2 = m2},
                          .t = attempt->t,
                          .zbar = zbar};
    if (!attempt->scheme->place(&attempt->end, &place))
        return false;
    const double bound =
        attempt->bound->soft / attempt->bound->margin * source_soft_bound(source, kappa2, zbar);
    return pass_kernels(attempt, &place, bound, out) &&
           (source->final_final || pass_densities(attempt, &out->at));
}
