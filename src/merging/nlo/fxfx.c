/* fxfx.c: FxFx. Frederix and Frixione, arXiv:1209.6215; Alwall et al., arXiv:1405.0301.
 *
 * Each multiplicity is an inclusive MC@NLO sample above the generation cut. A kt history of its
 * Born partons gives it the couplings of its nodes, analytic Sudakov factors down to the softest
 * node, and densities at that scale, with the first order of all these subtracted. The shower
 * starts there, and its jets must match the Born's. */
#include "merging/nlo/work.h"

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
    factors[0] = work_reweight(work, varied) * work->born.probability *
                 (1.0 + work_correction(work, varied));
}

const nlo_merging_scheme fxfx_scheme = {"fxfx", FURTHER_JET_KEPT, .prepare = prepare,
                                        .weigh = weigh};
