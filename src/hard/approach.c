#include "hard/approach.h"

#include <stdlib.h>

enum { MOST_LESSONS = 40, LOOK_POINTS = 512, TRIALS_PER_POINT = 200 };

/* The grids learn from one point in so many, the nearest. */
enum { SELECTIVITY = 8 };
_Static_assert(TRIALS_PER_POINT % BATCH_SIZE == 0, "the sampler draws whole batches");

typedef struct {
    sampler *s;
    const integrand_part *part;
    rng_state *rng;
} seeker;

/* Draws s->raw, and returns the lanes that pass all cuts but perhaps the conditions. */
static unsigned draw(const seeker *self, batch_real *nearness)
{
    sampler *s = self->s;
    const integrand_part *part = self->part;
    const simd_isa isa = s->f->isa;
    phasespace_generate(part->space, s->phasespace, self->rng, &s->raw);
    SIMD_SELECT(isa, collision_locate)(s->f, &s->raw, &s->frame);
    SIMD_SELECT(isa, collision_boost)(&s->frame, s->raw.p, part->source->request.n_legs, s->lab);
    return SIMD_SELECT(isa, cuts_nearness)(integrand_guide(part), s->lab, nearness);
}

static int by_falling_value(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x < y) - (x > y);
}

/* The nearness that one point in SELECTIVITY reaches; NaN if too few pass the other cuts. */
static double find_level(const seeker *self)
{
    double found[LOOK_POINTS + BATCH_SIZE];
    int n = 0;
    for (int trials = 0; trials < TRIALS_PER_POINT * LOOK_POINTS && n < LOOK_POINTS;
         trials += BATCH_SIZE) {
        batch_real nearness;
        for (unsigned lanes = draw(self, &nearness); lanes; lanes &= lanes - 1)
            found[n++] = nearness.lane[__builtin_ctz(lanes)];
    }
    qsort(found, n, sizeof *found, by_falling_value);
    return n >= 4 * SELECTIVITY ? found[n / SELECTIVITY] : NAN;
}

/* A part with a guide has no weights before its own cuts are passed, so its points count alike. */
static void learn_level(const seeker *self, double level, double points)
{
    const integrand_part *part = self->part;
    sampler *s = self->s;
    phasespace_begin_learning(part->space, s->phasespace, true);
    sampler_start(s, part, (int64_t)points * SELECTIVITY * TRIALS_PER_POINT);
    s->level = level;
    for (int found = 0, n; found < points && (n = sampler_next(s, self->rng)) > 0; found += n) {
        for (int lane = 0; lane < n && part->guide; lane++)
            s->size.lane[lane] = 1.0;
        phasespace_learn(part->space, s->phasespace, &s->size);
    }
    phasespace_adapt(part->space, s->phasespace);
}

bool approach_conditions(sampler *s, const integrand_part *part, double points, rng_state *rng)
{
    const seeker self = {s, part, rng};
    int lessons = 0;
    for (; lessons < MOST_LESSONS && s->f->rules.n_conditions > 0; lessons++) {
        const double level = find_level(&self);
        if (!(level > 0.0 && level < EXPRESSION_VERGE))
            break;
        learn_level(&self, level, points);
    }
    return lessons > 0;
}
