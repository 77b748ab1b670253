/* simd.h: vectors of SIMD_WIDTH doubles, for the files NAME_simd.c alone: see batch.h.
 *
 * Arithmetic and comparisons are the language's own, also between a vector and a number. A batch is
 * worked through as
 *
 *     for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH)
 *         simd_store(out, lane, simd_sqrt(simd_load(in, lane))); */
#ifndef SQUALL_BASE_SIMD_H
#define SQUALL_BASE_SIMD_H
#include "base/batch.h"

#include <sleef.h>
#include <stdint.h>
#include <string.h>

#if defined(SIMD_BUILD_SCALAR)
#define SIMD_WIDTH 1
#define SIMD_NAME(name) name##_scalar
#elif defined(SIMD_BUILD_AVX2)
#define SIMD_WIDTH 4
#define SIMD_NAME(name) name##_avx2
#define SIMD_SQRT _mm256_sqrt_pd
#define SIMD_MIN _mm256_min_pd
#define SIMD_SLEEF(function, accuracy) Sleef_##function##d4_##accuracy##avx2
#elif defined(SIMD_BUILD_AVX512)
#define SIMD_WIDTH 8
#define SIMD_NAME(name) name##_avx512
#ifdef __AVX512F__
#define SIMD_SQRT _mm512_sqrt_pd
#define SIMD_MIN _mm512_min_pd
#define SIMD_SLEEF(function, accuracy) Sleef_##function##d8_##accuracy##avx512f
#endif
#else
#define SIMD_WIDTH 2
#define SIMD_NAME(name) name##_baseline
#if defined(__x86_64__)
#define SIMD_SQRT _mm_sqrt_pd
#define SIMD_MIN _mm_min_pd
#define SIMD_SLEEF(function, accuracy) Sleef_##function##d2_##accuracy##sse2
#elif defined(__aarch64__)
#define SIMD_SQRT vsqrtq_f64
#define SIMD_SLEEF(function, accuracy) Sleef_##function##d2_##accuracy##advsimd
#endif
#endif

#define SIMD_INLINE static inline __attribute__((always_inline))

/* A comparison gives a vmask: all bits set where it holds. Combine masks with &, | and ~. */
typedef double vreal __attribute__((vector_size(8 * SIMD_WIDTH)));
typedef __typeof__((vreal){0} < (vreal){0}) vmask;

SIMD_INLINE vreal simd_broadcast(double x)
{
    return x - (vreal){0};
}

SIMD_INLINE vreal simd_load(const batch_real *from, int lane)
{
    vreal v;
    memcpy(&v, &from->lane[lane], sizeof v);
    return v;
}

SIMD_INLINE void simd_store(batch_real *to, int lane, vreal v)
{
    memcpy(&to->lane[lane], &v, sizeof v);
}

/* With one lane, GCC 12 may leave only the lowest bit of a combination of masks right. So a mask is
 * read by that bit alone, and only through these two functions. */
SIMD_INLINE vreal simd_select(vmask condition, vreal if_true, vreal if_false)
{
    if (SIMD_WIDTH == 1)
        return condition[0] & 1 ? if_true : if_false;
    return (vreal)((condition & (vmask)if_true) | (~condition & (vmask)if_false));
}

SIMD_INLINE bool simd_any(vmask condition)
{
    int64_t bits = 0;
    for (int i = 0; i < SIMD_WIDTH; i++)
        bits |= condition[i];
    return bits & 1;
}

/* b, if either is not a number. */
SIMD_INLINE vreal simd_min(vreal a, vreal b)
{
#ifdef SIMD_MIN
    return SIMD_MIN(a, b);
#else
    return simd_select(a < b, a, b);
#endif
}

SIMD_INLINE vreal simd_max(vreal a, vreal b)
{
    return simd_select(a > b, a, b);
}

SIMD_INLINE vreal simd_abs(vreal a)
{
    return (vreal)((vmask)a & INT64_MAX);
}

#ifdef SIMD_SLEEF
#define SIMD_CALL(function, accuracy, ...) return SIMD_SLEEF(function, accuracy)(__VA_ARGS__)
#define SIMD_CALL2 SIMD_CALL
#else
#define SIMD_LANE_BY_LANE(a, value)                                                                \
    for (int i = 0; i < SIMD_WIDTH; i++)                                                           \
        (a)[i] = value;                                                                            \
    return a
#define SIMD_CALL(function, accuracy, a) SIMD_LANE_BY_LANE(a, function((a)[i]))
#define SIMD_CALL2(function, accuracy, a, b) SIMD_LANE_BY_LANE(a, function((a)[i], (b)[i]))
#endif

SIMD_INLINE vreal simd_sqrt(vreal a)
{
#ifdef SIMD_SQRT
    return SIMD_SQRT(a);
#else
    SIMD_CALL(sqrt, exact, a);
#endif
}

/* These are good to 1 (u10) or 3.5 (u35) units in the last place. */
SIMD_INLINE vreal simd_exp(vreal a)
{
    SIMD_CALL(exp, u10, a);
}

SIMD_INLINE vreal simd_log(vreal a)
{
    SIMD_CALL(log, u35, a);
}

SIMD_INLINE vreal simd_sin(vreal a)
{
    SIMD_CALL(sin, u35, a);
}

SIMD_INLINE vreal simd_cos(vreal a)
{
    SIMD_CALL(cos, u35, a);
}

SIMD_INLINE vreal simd_atan2(vreal y, vreal x)
{
    SIMD_CALL2(atan2, u35, y, x);
}

/* For a positive base. */
SIMD_INLINE vreal simd_pow(vreal base, vreal exponent)
{
    return simd_exp(exponent * simd_log(base));
}

typedef struct {
    vreal e, x, y, z;
} vvec4;

SIMD_INLINE vvec4 vvec4_load(const batch_vec4 *p, int lane)
{
    return (vvec4){simd_load(&p->e, lane), simd_load(&p->x, lane), simd_load(&p->y, lane),
                   simd_load(&p->z, lane)};
}

SIMD_INLINE void vvec4_store(batch_vec4 *p, int lane, vvec4 v)
{
    simd_store(&p->e, lane, v.e);
    simd_store(&p->x, lane, v.x);
    simd_store(&p->y, lane, v.y);
    simd_store(&p->z, lane, v.z);
}

SIMD_INLINE vvec4 vvec4_add(vvec4 a, vvec4 b)
{
    return (vvec4){a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
}

SIMD_INLINE vvec4 vvec4_sub(vvec4 a, vvec4 b)
{
    return (vvec4){a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z};
}

SIMD_INLINE vvec4 vvec4_scale(vreal f, vvec4 a)
{
    return (vvec4){f * a.e, f * a.x, f * a.y, f * a.z};
}

SIMD_INLINE vreal vvec4_dot(vvec4 a, vvec4 b)
{
    return a.e * b.e - a.x * b.x - a.y * b.y - a.z * b.z;
}

#endif
