#include "hard/approach.h"

#include <stdlib.h>

enum { MOST_LESSONS = 40, MOST_IDLE_LESSONS = 2, LOOK_POINTS = 512, TRIALS_PER_POINT = 200 };
_Static_assert(TRIALS_PER_POINT % BATCH_SIZE == 0, "the sampler draws whole batches");

/* The grids learn from one point in so many, the nearest. */
enum { SELECTIVITY = 8 };

/* A lesson is idle if it brings neither the level nor its distance from the verge this far. */
static const double LEAST_PROGRESS = 0.02;

/* A search that ends below this level was not even near. */
static const double NEAR_LEVEL = 0.48;

typedef struct {
    sampler *s;
    const integrand_part *part;
    double points;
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

/* The nearness that one point in SELECTIVITY reaches; 0 if too few pass the other cuts. */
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
    return n >= 4 * SELECTIVITY ? min_of(found[n / SELECTIVITY], EXPRESSION_VERGE) : 0.0;
}

/* A part with a guide has no weights before its own cuts are passed, so its points count alike. */
static void learn_level(const seeker *self, double level)
{
    const integrand_part *part = self->part;
    sampler *s = self->s;
    phasespace_begin_learning(part->space, s->phasespace, true);
    sampler_start(s, part, (int64_t)self->points * SELECTIVITY * TRIALS_PER_POINT);
    s->level = level;
    for (int found = 0, n; found < self->points && (n = sampler_next(s, self->rng)) > 0;
         found += n) {
        for (int lane = 0; lane < n && part->guide; lane++)
            s->size.lane[lane] = 1.0;
        phasespace_learn(part->space, s->phasespace, &s->size);
    }
    phasespace_adapt(part->space, s->phasespace);
}

approach_outcome approach_conditions(sampler *s, const integrand_part *part, double points,
                                     rng_state *rng)
{
    if (s->f->rules.n_alternatives != 1 && !part->cuts.is_split)
        return APPROACH_NEEDLESS;
    const seeker self = {s, part, points, rng};
    double best = 0.0;
    int lessons = 0;
    for (int idle = 0; lessons < MOST_LESSONS; lessons++) {
        const double level = find_level(&self);
        idle = level > best + LEAST_PROGRESS * min_of(best, EXPRESSION_VERGE - best) ? 0 : idle + 1;
        best = max_of(best, level);
        if (level == 0.0 || level == EXPRESSION_VERGE || idle > MOST_IDLE_LESSONS)
            break;
        learn_level(&self, level);
    }
    return lessons == 0 ? APPROACH_NEEDLESS : best < NEAR_LEVEL ? APPROACH_HOPELESS : APPROACH_NEAR;
}
