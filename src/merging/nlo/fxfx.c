/* fxfx.c: FxFx. Frederix and Frixione, arXiv:1209.6215; Alwall et al., arXiv:1405.0301.
 *
 * Each multiplicity is an inclusive MC@NLO sample above the generation cut. A kt history of its
 * Born partons gives it the couplings of its nodes, analytic Sudakov factors down to the softest
 * node, and densities at that scale, with the first order of all these subtracted. The shower
 * starts there, and its jets must match the Born's. */
#include "merging/nlo/work.h"
#include "merging/sudakov.h"

static bool prepare(nlo_merging_work *work, rng_state *rng)
{
    merger_work *base = work->base;
    const history *born = work->born.terms.past;
    work->born.terms.density_scale = born->n > 0 ? sqrt(born->t[born->n]) : 0.0;
    expansion_integrate(&work->born);
    base->start = sqrt(base->past.t[base->past.n]);
    base->cut = base->self->cut;
    const bool is_born = work_is_at_nlo(work) && !work->is_remainder;
    if ((is_born && !(work_load_born(work) && work_emit(work, rng))) || !merger_survives(base, rng))
        return false;
    if (is_born)
        work_correct(work, rng);
    return true;
}

static void weigh(const nlo_merging_work *work, const variation *varied, double factors[PLACES])
{
    factors[0] = work_reweight(work, varied) * work_probability(work, varied) *
                 (1.0 + work_correction(work, varied));
}

/* The analytic factors stand for the matching too. Their exponent changes as the coupling does at
 * the middle of their range. */
static void vary(nlo_merging_work *work, int first, rng_state *rng)
{
    (void)rng;
    const merger *rules = work->self->rules;
    const shower *radiation = rules->rules.radiation;
    history past = work->base->past;
    const double softest = sqrt(past.t[past.n]), high = sqrt(past.t[first]);
    const double low = work->jets < rules->jets ? min_of(rules->cut, softest) : softest;
    const double whole = sudakov_of_history(radiation, &past, low);
    past.n = first;
    const double probability = whole / sudakov_of_history(radiation, &past, high);
    const bool initial = beams_are_hadrons(&rules->beams);
    for (int v = 1; v < rules->variations.size; v++) {
        const double t = square(rules->variations.items[v].renormalization) * low * high;
        const double change =
            shower_alpha_s(radiation, initial, t) / shower_alpha_s(radiation, initial, low * high);
        work->sudakov_factors[v] = pow(probability, change - 1.0);
    }
}

const nlo_merging_scheme fxfx_scheme = {"fxfx", FURTHER_JET_KEPT, .prepare = prepare,
                                        .weigh = weigh, .vary = vary};
