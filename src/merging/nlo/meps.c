/* meps.c: MEPS@NLO, on truncated showers. Hoeche, Krauss, Schoenherr and Siegert, arXiv:1207.5030;
 * with Gehrmann, arXiv:1207.5031.
 *
 * The papers take the first order out of a truncated shower's Sudakov factor by skipping its first
 * veto. Showers with one vetoed emission are as frequent as those with none times the mean number
 * of emissions, so we veto all and add that number to Bbar / B. The distribution is the same, but
 * Bbar's negative logarithms cancel within each event, and not between events of both signs. */
#include "merging/nlo/work.h"

enum { TRIALS = 8 };

static void correct(nlo_merging_work *work, rng_state *rng)
{
    work_correct(work, rng);
    expansion_count(&work->born, work->base, false, TRIALS, rng);
    work->born.probability = 1.0; /* the truncated shower has vetoed already */
}

/* The soft emissions of truncated showers are not kept, since the real correction has them. */
static bool prepare_born(nlo_merging_work *work, rng_state *rng)
{
    merger_work *base = work->base;
    if (!base->self->scheme->survives(base, rng) || !work_load_born(work) ||
        !work_emit(work, rng) || !merger_last_state_survives(base, rng))
        return false;
    correct(work, rng);
    return true;
}

/* Above NLO, the state of the history that is the last at NLO gives a local K factor, which goes to
 * 1 where the next emission is hard. That is MENLOPS: arXiv:1009.1127; here as in arXiv:1401.7971,
 *
 *     k = Btilde / B (1 - H / R) + H / R. */
static void prepare_k_factor(nlo_merging_work *work, rng_state *rng)
{
    if (!work_load_first_real(work))
        return;
    work_shorten(work, work->jets - work->self->jets);
    if (work->hard_share == 1.0 || !work_load_born(work))
        return;
    correct(work, rng);
}

static bool prepare(nlo_merging_work *work, rng_state *rng)
{
    if (work_is_at_nlo(work) && !work->is_remainder)
        return prepare_born(work, rng);
    if (!merger_survives(work->base, rng))
        return false;
    if (!work->is_remainder)
        prepare_k_factor(work, rng);
    return true;
}

static void weigh(const nlo_merging_work *work, const variation *varied, double factors[PLACES])
{
    factors[0] = work_reweight(work, varied) * work_probability(work, varied) *
                 (1.0 + work_soft_share(work) * work_correction(work, varied));
}

const nlo_merging_scheme meps_nlo_scheme = {"meps-nlo", FURTHER_JET_VETOED, .prepare = prepare,
                                            .weigh = weigh, .vary = work_vary_showers};
