/* rng.h: random streams. A stream is named by (seed, index, purpose, attempt), so any event can be
 * made without those before it. Philox4x32-10 (Salmon et al., SC11) turns the name into the state
 * of a xoshiro256++ generator (Blackman and Vigna, arXiv:1805.01407), which is faster per number.
 */
#ifndef SQUALL_BASE_RNG_H
#define SQUALL_BASE_RNG_H
#include "base/vec4.h"

#include <stdint.h>

typedef struct {
    uint64_t s[4];
} rng_state;

/* `purpose` tells apart the users of one index: see rng_purpose. `attempt` is below 2^31. */
rng_state rng_stream(uint64_t seed, uint64_t index, uint32_t purpose, uint32_t attempt);

/* The purpose that belongs to a name such as "shower". For start-up, not for the event loop. */
uint32_t rng_purpose(const char *name);

static inline rng_state rng_from_seed(uint64_t seed)
{
    return rng_stream(seed, 0, 0, 0);
}

/* One block of the counter-based generator, in place. */
void rng_philox(uint32_t counter[4], uint32_t key0, uint32_t key1);

static inline uint64_t rng_rotate(uint64_t x, int k)
{
    return (x << k) | (x >> (64 - k));
}

static inline uint64_t rng_bits(rng_state *rng)
{
    uint64_t *s = rng->s;
    const uint64_t result = rng_rotate(s[0] + s[3], 23) + s[0];
    const uint64_t shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rng_rotate(s[3], 45);
    return result;
}

/* Strictly between 0 and 1, so its logarithm and that of its complement are finite. */
static inline double rng_uniform(rng_state *rng)
{
    return (double)(int64_t)((rng_bits(rng) >> 11) | 1) * 0x1p-53;
}

/* 0 to n - 1. */
static inline int rng_below(rng_state *rng, int n)
{
    return (int)(((rng_bits(rng) >> 32) * (uint64_t)n) >> 32);
}

/* A point uniform in the unit disc; returns its squared radius, itself uniform in (0, 1). */
static inline double rng_disc(rng_state *rng, double *x, double *y)
{
    for (;;) {
        const uint64_t bits = rng_bits(rng);
        *x = ((double)(int32_t)(bits >> 32) + 0.5) * 0x1p-31;
        *y = ((double)(int32_t)(uint32_t)bits + 0.5) * 0x1p-31;
        const double r2 = *x * *x + *y * *y;
        if (r2 < 1.0)
            return r2;
    }
}

/* The cosine and sine of a uniform angle, with no trigonometry: von Neumann's doubled angle. */
static inline void rng_azimuth(rng_state *rng, double *cos_phi, double *sin_phi)
{
    double x, y;
    const double inverse = 1.0 / rng_disc(rng, &x, &y);
    *cos_phi = (x * x - y * y) * inverse;
    *sin_phi = 2.0 * x * y * inverse;
}

/* Two independent Gaussians of mean 0 and width sigma, by the polar method. */
static inline void rng_gaussian_pair(rng_state *rng, double sigma, double *x, double *y)
{
    const double r2 = rng_disc(rng, x, y);
    const double f = sigma * sqrt(-2.0 * log(r2) / r2);
    *x *= f;
    *y *= f;
}

/* An isotropic momentum of size p and energy e. Marsaglia, Ann. Math. Stat. 43 (1972) 645. */
static inline vec4 rng_isotropic(rng_state *rng, double e, double p)
{
    double x, y;
    const double r2 = rng_disc(rng, &x, &y);
    const double f = 2.0 * p * sqrt(1.0 - r2);
    return (vec4){e, f * x, f * y, p * (1.0 - 2.0 * r2)};
}

/* One of n choices, in proportion to weights whose sum is `total`. For weights that are used once;
 * see alias.h for fixed ones. A choice of weight zero is never returned. */
static inline int rng_pick(rng_state *rng, const double *weights, int n, double total)
{
    double left = total * rng_uniform(rng);
    int last = 0;
    for (int i = 0; i < n && left > 0.0; i++) {
        if (weights[i] > 0.0) {
            last = i;
            left -= weights[i];
        }
    }
    return last;
}

#endif
