#include "base/collider_simd.h"
#include "hard/sampler.h"
#include "pdf/batch.h"

/* A boost along z, and for a mirrored point half a turn about x. */
static void to_laboratory(sampler *s, const phasespace_points *points)
{
    const beam_pair *beams = &s->f->beams;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vmask mirrored = simd_load(&points->mirrored, lane) > 0.0;
        const vreal shift =
            s->f->pdf ? simd_exp(simd_load(&points->rapidity, lane)) : simd_broadcast(1.0);
        const vreal root_tau = simd_load(&points->p[0].e, lane) * (2.0 / beams->sqrt_s);
        simd_store(&s->x[0], lane, root_tau * shift);
        simd_store(&s->x[1], lane, root_tau / shift);

        const vreal beam_energy = simd_select(mirrored, simd_broadcast(beams->axis[1].e),
                                              simd_broadcast(beams->axis[0].e));
        const vreal boost = shift * beam_energy * (2.0 / beams->sqrt_s);
        const vreal forward = 0.5 * boost, backward = 0.5 / boost;
        const vreal sign = 1.0 - 2.0 * simd_indicator(mirrored);
        for (int leg = 0; leg < s->f->parsed.n_legs; leg++) {
            const vvec4 p = vvec4_load(&points->p[leg], lane);
            const vreal plus = forward * (p.e + p.z), minus = backward * (p.e - p.z);
            vvec4_store(&s->lab[leg], lane,
                        (vvec4){plus + minus, p.x, sign * p.y, sign * (plus - minus)});
        }
    }
}

static void copy_lane(const phasespace_points *from, int from_lane, int n_legs,
                      phasespace_points *to, int lane)
{
    to->rapidity.lane[lane] = from->rapidity.lane[from_lane];
    to->mirrored.lane[lane] = from->mirrored.lane[from_lane];
    for (int leg = 0; leg < n_legs; leg++)
        batch_set(&to->p[leg], lane, batch_get(&from->p[leg], from_lane));
}

/* Lanes that are left over repeat the first. */
static int pack(sampler *s, rng_state *rng)
{
    const int n_legs = s->f->parsed.n_legs;
    int n = 0;
    while (n < BATCH_SIZE && (s->waiting || s->trials_left > 0)) {
        if (s->waiting) {
            copy_lane(&s->raw, __builtin_ctz(s->waiting), n_legs, &s->points, n++);
            s->waiting &= s->waiting - 1;
            continue;
        }
        phasespace_generate(s->part->space, s->phasespace, rng, &s->raw);
        to_laboratory(s, &s->raw);
        s->waiting = SIMD_NAME(cuts_apply)(&s->part->cuts, s->lab);
        s->trials_left -= BATCH_SIZE;
    }
    for (int lane = n; lane < BATCH_SIZE && n > 0; lane++)
        copy_lane(&s->points, 0, n_legs, &s->points, lane);
    return n;
}

static vreal default_scale(const sampler *s, int lane)
{
    const integrand_part *part = s->part;
    if (!s->f->pdf || part->n_coloured == 0)
        return 2.0 * simd_load(&s->points.p[0].e, lane);
    vreal sum = vvec4_mt(vvec4_sum(s->points.p, part->colourless, lane));
    for (int i = 0; i < part->n_coloured; i++)
        sum += vvec4_mt(vvec4_sum(s->points.p, part->coloured[i], lane));
    return 0.5 * sum;
}

/* Returns a batch that is 1 where all the card's formulas are positive numbers, and NaN elsewhere.
 */
static batch_real evaluate_formulas(sampler *s)
{
    const observable *formulas = s->part->formulas;
    for (int i = 0; i < N_FORMULAS; i++)
        if (formulas[i].formula)
            SIMD_NAME(observable_evaluate)(&formulas[i], 0, s->lab, &s->formulas[i]);
    batch_real validity;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal usual = default_scale(s, lane), least = simd_broadcast(LEAST_SCALE);
        vmask valid = simd_everywhere();
        for (int i = 0; i < N_FORMULAS; i++) {
            const vreal fallback = i == BIAS ? simd_broadcast(1.0) : usual;
            const vreal value = formulas[i].formula ? simd_load(&s->formulas[i], lane) : fallback;
            valid &= (value > 0.0) & (value < (double)INFINITY);
            simd_store(&s->formulas[i], lane,
                       i < SHOWER_SCALE ? simd_select(valid, simd_max(value, least), least)
                                        : value);
        }
        simd_store(&validity, lane, simd_select(valid, simd_broadcast(1.0), simd_broadcast(NAN)));
    }
    return validity;
}

static batch_real squared(const batch_real *scale)
{
    batch_real q2;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        q2.lane[lane] = square(scale->lane[lane]);
    return q2;
}

static void evaluate_coupling(sampler *s)
{
    const batch_real q2 = squared(&s->formulas[RENORMALIZATION_SCALE]);
    if (!s->f->running) {
        SIMD_NAME(pdf_alpha_s_batch)(s->f->pdf, &q2, &s->alpha_s);
        return;
    }
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        s->alpha_s.lane[lane] = lane > 0 && q2.lane[lane] == q2.lane[lane - 1]
                                    ? s->alpha_s.lane[lane - 1]
                                    : coupling_value(s->f->running, q2.lane[lane]);
}

static void evaluate_densities(sampler *s, int leg)
{
    const batch_real q2 = squared(&s->formulas[FACTORIZATION_SCALE]);
    batch_real *xf = s->xf[leg];
    SIMD_NAME(pdf_xf_batch)(s->f->pdf, &s->x[leg], &q2, xf);
    if (s->f->beams.pdg[0] > 0 && s->f->beams.pdg[1] > 0)
        return;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const bool is_antiproton = s->f->beams.pdg[leg ^ (int)s->points.mirrored.lane[lane]] < 0;
        for (int flavour = 1; flavour <= PDG_BOTTOM && is_antiproton; flavour++) {
            const double quark = xf[pdf_index(flavour)].lane[lane];
            xf[pdf_index(flavour)].lane[lane] = xf[pdf_index(-flavour)].lane[lane];
            xf[pdf_index(-flavour)].lane[lane] = quark;
        }
    }
}

/* Returns the sum over flavour channels of their products of densities, and keeps that of sizes. */
static vreal sum_channels(sampler *s, int lane)
{
    const vreal energy = 2.0 * simd_load(&s->points.p[0].e, lane);
    const vmask mirrored = simd_load(&s->points.mirrored, lane) > 0.0, none = ~simd_everywhere();
    vreal sum = {0}, sizes = {0};
    for (const flavour_channel *c = s->part->source->channels; c; c = c->next) {
        const vmask open =
            (c->from_beam[0] ? ~mirrored : none) | (c->from_beam[1] ? mirrored : none);
        vreal term = simd_indicator(open & (energy > c->threshold));
        for (int leg = 0; leg < 2 && s->f->pdf; leg++)
            term *= simd_load(&s->xf[leg][pdf_index(c->pdg[leg])], lane);
        sum += term;
        sizes += simd_abs(term);
    }
    simd_store(&s->luminosity, lane, sizes);
    return sum;
}

static void combine(sampler *s, const batch_real *volume, const batch_real *me2,
                    const batch_real *validity)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal energy = simd_load(&s->points.p[0].e, lane);
        vreal common = simd_load(validity, lane) * simd_load(volume, lane) * simd_load(me2, lane) *
                       PB_PER_INVERSE_GEV2 / (8.0 * energy * energy);
        for (int i = 0; i < s->part->alpha_s_power; i++)
            common *= simd_load(&s->alpha_s, lane);
        simd_store(&s->weight, lane, common * sum_channels(s, lane));
        simd_store(&s->size, lane,
                   simd_abs(common) * simd_load(&s->luminosity, lane) *
                       simd_load(&s->formulas[BIAS], lane));
    }
}

int SIMD_NAME(sampler_next)(sampler *s, rng_state *rng)
{
    const int n = pack(s, rng);
    if (n == 0)
        return 0;
    to_laboratory(s, &s->points);
    const batch_real validity = evaluate_formulas(s);
    evaluate_coupling(s);
    for (int leg = 0; leg < 2 && s->f->pdf; leg++)
        evaluate_densities(s, leg);
    batch_real volume, me2;
    phasespace_weigh(s->part->space, s->phasespace, &s->points, &volume);
    amplitude_evaluate(s->part->amplitude, s->amplitudes, s->points.p, rng_bits(rng), &me2);
    combine(s, &volume, &me2, &validity);

    s->n_invalid = 0;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const bool valid = isfinite(s->size.lane[lane]);
        s->n_invalid += lane < n && !valid;
        if (lane >= n || !valid)
            s->weight.lane[lane] = s->size.lane[lane] = 0.0;
    }
    return n;
}
