/* veto.c: the veto step. It draws the channel and z, and spends one random number on the coupling,
 * the kernel and the densities in turn, so that the dearer ones are seldom looked at. */
#include "shower/nll/state.h"

static shower_side *side_of(const nll_attempt *attempt)
{
    const int side = attempt->work->partons[attempt->emitter].side;
    return side == SHOWER_NONE ? NULL : &attempt->work->systems[attempt->system].sides[side];
}

/* Whether a weight is above the chance. If so, that is left uniform between 0 and 1 again. */
static bool survives(nll_attempt *attempt, double weight, double bound, const char *cause)
{
    if (weight > bound)
        tally_count(attempt->work->counts, cause);
    if (!(weight > attempt->chance))
        return false;
    attempt->chance /= weight;
    return true;
}

static bool passes_kernel(nll_attempt *attempt, double (*weight)(nll_attempt *, double),
                          double zbar, double bound)
{
    attempt->chance *= bound;
    return zbar > 0.0 && zbar < 1.0 &&
           survives(attempt, weight(attempt, zbar), bound,
                    "shower: a splitting function exceeded its overestimate");
}

/* The initiator stays what it is, or else is replaced and its quark chosen. */
static bool passes_densities(nll_attempt *attempt, bool change)
{
    shower_side *state = side_of(attempt);
    const double x_new = state->x / (1.0 - dipole_xbar(&attempt->at));
    if (!(x_new > 0.0 && x_new < state->x_max))
        return false;
    const ratio_bound *ratios = &attempt->source->ratios[attempt->window];
    const shower_parton *emitter = &attempt->work->partons[attempt->emitter];
    const double bound = (change ? ratios->change : ratios->same) * attempt->source->margin;
    attempt->chance *= bound;
    attempt->quark = change ? -emitter->pdg : 0;
    const double ratio =
        change && emitter->pdg == PDG_GLUON
            ? backward_quark_ratio(attempt->work, attempt->system, emitter->side, x_new, attempt->t,
                                   ratios->floor, attempt->chance, &attempt->quark)
            : backward_ratio(state, change, x_new, attempt->t, ratios->floor);
    return survives(attempt, ratio, bound,
                    "shower: a ratio of densities exceeded its overestimate");
}

static bool has_pole(const nll_attempt *attempt)
{
    return attempt->source->hard > 0.0;
}

static double draw_hard(const nll_attempt *attempt, double uniform)
{
    const double depth = attempt->source->hard_range * uniform;
    return has_pole(attempt) ? -expm1(-depth) : depth;
}

static double hard_shape(const nll_attempt *attempt, double zbar)
{
    return 1.0 / (attempt->source->hard_range * (has_pole(attempt) ? 1.0 - zbar : 1.0));
}

/* It is 1 or more in the slack of the range. */
static double draw_soft(double kappa2, double integral)
{
    const double grown = kappa2 * exp(integral);
    return grown < 1.0 ? sqrt((grown - kappa2) / (1.0 - grown)) : 1.0;
}

/* `choice` is uniform below the integral of the overestimate. */
static bool try_gluon(nll_attempt *attempt, double choice)
{
    const nll_source *source = attempt->source;
    const double kappa2 = min_of(attempt->t / source->scale2, 0.25);
    const double zbar = choice < source->hard
                            ? draw_hard(attempt, choice / source->hard)
                            : draw_soft(kappa2, (choice - source->hard) / source->soft);
    double bound =
        source->soft * 2.0 * zbar * (1.0 - kappa2) / ((zbar * zbar + kappa2) * (zbar * zbar + 1.0));
    if (has_pole(attempt))
        bound += source->hard * hard_shape(attempt, zbar);
    return passes_kernel(attempt, nll_gluon_weight, zbar, bound / source->margin) &&
           (!side_of(attempt) || passes_densities(attempt, false));
}

/* A heavy pair has the coupling at its mass: t vanishes at its threshold. */
static bool try_quark(nll_attempt *attempt, double uniform)
{
    const nll_source *source = attempt->source;
    const double zbar = draw_hard(attempt, uniform);
    if (side_of(attempt))
        return passes_kernel(attempt, nll_quark_weight, zbar,
                             source->change / source->margin * hard_shape(attempt, zbar)) &&
               passes_densities(attempt, true) && nll_place_quark(attempt);

    const shower_work *work = attempt->work;
    const int flavour = 1 + rng_below(work->rng, work->shower->flavours);
    attempt->quark = attempt->slot == 0 ? flavour : -flavour;
    return passes_kernel(attempt, nll_quark_weight, zbar, 0.5 * QCD_TR * (1.0 + 1e-6)) &&
           (attempt->at.mj2 == 0.0 ||
            attempt->chance < shower_coupling_ratio(work->systems[attempt->system].couplings.final,
                                                    &work->shower->ladder,
                                                    dipole_virtuality(&attempt->at), attempt->t));
}

static double coupling_at(const nll_attempt *attempt, double log_t)
{
    const shower_ladder *ladder = &attempt->work->shower->ladder;
    const shower_couplings *own = &attempt->work->systems[attempt->system].couplings;
    if (!side_of(attempt))
        return log_t < own->final->log_cutoff ? 0.0 : shower_coupling_at(own->final, ladder, log_t);
    return log_t < own->initial->log_cutoff
               ? 0.0
               : shower_coupling_screened(own->initial, ladder, attempt->t, own->screening->t0);
}

bool nll_try(nll_attempt *attempt, double log_t)
{
    const nll_source *source = attempt->source;
    rng_state *rng = attempt->work->rng;
    attempt->window = ladder_window(&attempt->work->shower->ladder, log_t);
    const double coupling = coupling_at(attempt, log_t);
    attempt->chance = rng_uniform(rng) * source->couplings[attempt->window];
    if (!(attempt->chance < coupling))
        return false;
    attempt->chance /= coupling;

    const ratio_bound *ratios = &source->ratios[attempt->window];
    const double of_gluon = source->soft * nll_soft_range(source, attempt->window) + source->hard;
    const double of_quark = source->change * ratios->change / ratios->same;
    const double choice = rng_uniform(rng) * (of_gluon + of_quark);
    return choice < of_quark ? try_quark(attempt, choice / of_quark)
                             : try_gluon(attempt, choice - of_quark);
}

bool nll_force_gluon(nll_attempt *attempt)
{
    shower_work *work = attempt->work;
    const shower_parton *emitter = &work->partons[attempt->emitter];
    const double q2 = square(nll_frame_of(work, attempt->emitter)->mass);
    attempt->quark = -emitter->pdg;
    return backward_force_gluon(work, attempt->system, emitter->side, q2, attempt->t,
                                &attempt->at) &&
           nll_place_quark(attempt);
}
