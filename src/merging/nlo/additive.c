/* additive.c: NL3 and UNLOPS, which take the first two orders out of a leading-order merged sample
 * and add NLO in their place. Lavesson and Lonnblad, arXiv:0811.2912; Lonnblad and Prestel,
 * arXiv:1211.7278. With w the weight of CKKW-L or UMEPS, a multiplicity is
 *
 *     Bbar + H + B (K w - K - w_1),
 *
 * where Bbar and H are exclusive. The papers have separate samples for the first term and the last;
 * here one event has their sum, so that most negative weights never appear.
 *
 * K is beyond NLO. In NL3 it is the core's K factor, without which the no-emission probabilities
 * would not make room for the corrections to jets; hard emissions above NLO, which no such
 * probability makes room for, do not get it. UNLOPS keeps the total by subtraction, and has K = 1.
 */
#include "merging/nlo/work.h"

#include <limits.h>

enum { TRIALS = 6 };

/* An emission that is no jet leaves the shower free, as in CKKW-L. */
static bool prepare_nlo(nlo_merging_work *work, bool exclusive, rng_state *rng)
{
    work->base->cut = 0.0;
    if (work->is_remainder)
        return true;
    if (!work_load_born(work) || !work_emit(work, rng))
        return false;
    work_correct(work, rng);
    expansion_count(&work->born, work->base, exclusive, TRIALS, rng);
    return true;
}

static void weigh_nl3(const nlo_merging_work *work, const variation *varied, double factors[PLACES])
{
    const double k = 1.0 + (work->self->k_factor - 1.0) * work_soft_share(work);
    if (!work->is_remainder)
        factors[0] = k * work_reweight(work, varied) * work_probability(work, varied);
    if (work_is_at_nlo(work))
        factors[0] += work_fixed_order(work, work_own_scales(work), varied) *
                      (work->is_remainder ? 1.0 : 1.0 - k + work_correction(work, varied));
}

static bool prepare_nl3(nlo_merging_work *work, rng_state *rng)
{
    if (work_is_at_nlo(work))
        return prepare_nlo(work, work->jets < work->self->rules->jets, rng);
    if (!merger_survives(work->base, rng))
        return false;
    work_load_first_real(work);
    return true;
}

/* Whether the event, less its last step, is the part of an inclusive NLO cross section that the
 * exclusive one lacks. */
static bool completes_nlo(const nlo_merging_work *work)
{
    return !work->is_remainder && work->steps[1] == 1 && work->jets - 1 <= work->self->jets;
}

static bool prepare_unlops(nlo_merging_work *work, rng_state *rng)
{
    if (work->jets > 0)
        work->steps[1] = merger_steps_beyond(work->base, work->is_remainder);
    if (completes_nlo(work)) {
        work->steps[2] = merger_steps_beyond(work->base, 1);
        work_load_real(work, work->base->past.n, work->jets - 1);
    }
    if (work_is_at_nlo(work))
        return prepare_nlo(work, false, rng);
    if (!completes_nlo(work))
        return merger_survives(work->base, rng);
    expansion_count(&work->born, work->base, false, TRIALS, rng);
    return true;
}

/* All that a multiplicity gains is taken from the one below. So what is left of the total is the
 * exclusive NLO cross section of the core, and its real emission above the cut. */
static void weigh_unlops(const nlo_merging_work *work, const variation *varied,
                         double factors[PLACES])
{
    weigh_nl3(work, varied, factors);
    const double real =
        completes_nlo(work) ? work_fixed_order(work, work->real_scales, varied) : 0.0;
    factors[1] = work->steps[1] > 0 ? real - factors[0] : 0.0;
    factors[2] = work->steps[2] > 0 ? -real : 0.0;
}

const nlo_merging_scheme nl3_scheme = {"nl3",
                                       FURTHER_JET_EXCLUDED,
                                       .has_k_factor = true,
                                       .prepare = prepare_nl3,
                                       .weigh = weigh_nl3,
                                       .vary = work_vary_showers};
const nlo_merging_scheme unlops_scheme = {"unlops",
                                          FURTHER_JET_EXCLUDED,
                                          .electroweak_above = INT_MAX,
                                          .prepare = prepare_unlops,
                                          .weigh = weigh_unlops,
                                          .vary = work_vary_showers};
