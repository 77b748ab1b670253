/* sampler.h: weighted points of one subprocess, a batch at a time.
 *
 * Points that fail the cuts are dropped before anything costly is done, and the others are packed
 * into full batches. They keep their order, so they stay independent of one another. */
#ifndef SQUALL_HARD_SAMPLER_H
#define SQUALL_HARD_SAMPLER_H
#include "hard/collision.h"

typedef struct {
    const integrand *f;
    phasespace_work *phasespace;
    amplitude_work *amplitudes;
    void *method_work;
    const integrand_part *part;
    int64_t trials_left;
    double level;     /* 0, or the degree at which the conditions count as passed: see approach.h */
    unsigned waiting; /* a bit for each lane of `raw` that has passed and is not yet packed */
    phasespace_points raw, points;

    /* Of the points of the last batch: */
    batch_vec4 lab[MAX_LEGS];
    collision_frame frame;
    batch_real volume; /* the weight of phase space */
    batch_real formulas[N_FORMULAS];
    batch_real weight; /* pb */
    batch_real size;   /* the weight with the bias, as if all densities were positive */
    int n_invalid;     /* how many had no valid scale or weight, and were given 0 */

    /* At leading order: */
    batch_real xf[2][PDF_ROOM];
    batch_real alpha_s;
    batch_real luminosity; /* the sum of the sizes of the flavour channels' products of densities */
} sampler;

/* For one thread. NULL when memory is out. */
sampler *sampler_create(arena *memory, const integrand *f);

/* `trials` is a multiple of BATCH_SIZE. */
static inline void sampler_start(sampler *s, const integrand_part *part, int64_t trials)
{
    s->part = part;
    s->trials_left = trials;
    s->level = 0.0;
    s->waiting = 0;
}

/* Makes the next batch and returns how many lanes hold points: 0 when the trials are used up. */
typedef int sampler_function(sampler *s, rng_state *rng);
SIMD_DECLARE(sampler_function, sampler_next);

static inline int sampler_next(sampler *s, rng_state *rng)
{
    return SIMD_SELECT(s->f->isa, sampler_next)(s, rng);
}

#endif
