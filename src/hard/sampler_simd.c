#include "base/collider_simd.h"
#include "hard/method.h"

static void to_laboratory(sampler *s, const phasespace_points *points)
{
    SIMD_NAME(collision_locate)(s->f, points, &s->frame);
    SIMD_NAME(collision_boost)(&s->frame, points->p, s->part->source->request.n_legs, s->lab);
}

static void copy_lane(const phasespace_points *from, int from_lane, int n_legs,
                      phasespace_points *to, int lane)
{
    to->rapidity.lane[lane] = from->rapidity.lane[from_lane];
    to->mirrored.lane[lane] = from->mirrored.lane[from_lane];
    for (int leg = 0; leg < n_legs; leg++)
        batch_set(&to->p[leg], lane, batch_get(&from->p[leg], from_lane));
}

static unsigned passing_lanes(sampler *s)
{
    if (s->level == 0.0)
        return SIMD_NAME(cuts_apply)(&s->part->cuts, s->lab);
    batch_real nearness;
    unsigned passed = SIMD_NAME(cuts_nearness)(integrand_guide(s->part), s->lab, &nearness);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        passed &= ~((unsigned)(nearness.lane[lane] < s->level) << lane);
    return passed;
}

/* Lanes that are left over repeat the first. */
static int pack(sampler *s, rng_state *rng)
{
    const int n_legs = s->part->source->request.n_legs;
    int n = 0;
    while (n < BATCH_SIZE && (s->waiting || s->trials_left > 0)) {
        if (s->waiting) {
            copy_lane(&s->raw, __builtin_ctz(s->waiting), n_legs, &s->points, n++);
            s->waiting &= s->waiting - 1;
            continue;
        }
        phasespace_generate(s->part->space, s->phasespace, rng, &s->raw);
        to_laboratory(s, &s->raw);
        s->waiting = passing_lanes(s);
        s->trials_left -= BATCH_SIZE;
    }
    for (int lane = n; lane < BATCH_SIZE && n > 0; lane++)
        copy_lane(&s->points, 0, n_legs, &s->points, lane);
    return n;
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

static void weigh_tree(sampler *s, rng_state *rng)
{
    const integrand *f = s->f;
    batch_real validity, me2;
    SIMD_NAME(collision_formulas)(f, s->part, s->lab, s->formulas, &validity);
    collision_coupling(f, &s->formulas[RENORMALIZATION_SCALE], &s->alpha_s);
    for (int leg = 0; leg < 2 && f->pdf; leg++)
        collision_densities(f, &s->frame, leg, &s->frame.x[leg], &s->formulas[FACTORIZATION_SCALE],
                            s->xf[leg]);
    amplitude_evaluate(s->part->amplitude, s->amplitudes, s->points.p, rng_bits(rng), &me2);
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal energy = simd_load(&s->points.p[0].e, lane);
        vreal common = simd_load(&validity, lane) * simd_load(&s->volume, lane) *
                       simd_load(&me2, lane) * PB_PER_INVERSE_GEV2 / (8.0 * energy * energy);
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
    phasespace_weigh(s->part->space, s->phasespace, &s->points, &s->volume);
    if (s->f->method)
        s->f->method->weigh(s->method_work, s, rng);
    else
        weigh_tree(s, rng);

    s->n_invalid = 0;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const bool valid = isfinite(s->size.lane[lane]);
        s->n_invalid += lane < n && !valid;
        if (lane >= n || !valid)
            s->weight.lane[lane] = s->size.lane[lane] = 0.0;
    }
    return n;
}
