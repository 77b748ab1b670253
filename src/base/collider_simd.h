/* collider_simd.h: the variables that cuts are written in, for the files NAME_simd.c. */
#ifndef SQUALL_BASE_COLLIDER_SIMD_H
#define SQUALL_BASE_COLLIDER_SIMD_H
#include "base/simd.h"

/* The root of a quantity that only rounding can make negative. */
SIMD_INLINE vreal simd_sqrt_or_zero(vreal a)
{
    return simd_sqrt(simd_max(a, (vreal){0}));
}

SIMD_INLINE vmask simd_everywhere(void)
{
    return (vreal){0} == 0.0;
}

/* 1 where the condition holds, 0 elsewhere. */
SIMD_INLINE vreal simd_indicator(vmask condition)
{
    return simd_select(condition, simd_broadcast(1.0), (vreal){0});
}

SIMD_INLINE vreal vvec4_pt2(vvec4 p)
{
    return p.x * p.x + p.y * p.y;
}

SIMD_INLINE vreal vvec4_length(vvec4 p)
{
    return simd_sqrt(vvec4_pt2(p) + p.z * p.z);
}

SIMD_INLINE vreal vvec4_mt(vvec4 p)
{
    return simd_sqrt_or_zero((p.e - p.z) * (p.e + p.z));
}

SIMD_INLINE vreal vvec4_eta(vvec4 p)
{
    const vreal size = simd_log((vvec4_length(p) + simd_abs(p.z)) / simd_sqrt(vvec4_pt2(p)));
    return simd_select(p.z < 0.0, -size, size);
}

SIMD_INLINE vreal vvec4_rapidity(vvec4 p)
{
    return 0.5 * simd_log(simd_max(p.e + p.z, (vreal){0}) / simd_max(p.e - p.z, (vreal){0}));
}

/* Between 0 and pi. */
SIMD_INLINE vreal vvec4_delta_phi(vvec4 a, vvec4 b)
{
    return simd_atan2(simd_abs(a.x * b.y - a.y * b.x), a.x * b.x + a.y * b.y);
}

SIMD_INLINE vreal vvec4_delta_r2(vvec4 a, vvec4 b)
{
    const vreal eta = vvec4_eta(a) - vvec4_eta(b), phi = vvec4_delta_phi(a, b);
    return eta * eta + phi * phi;
}

/* The sum of p[i] over the bits i of a mask. */
SIMD_INLINE vvec4 vvec4_sum(const batch_vec4 *p, uint32_t mask, int lane)
{
    vvec4 sum = {0};
    for (; mask; mask &= mask - 1)
        sum = vvec4_add(sum, vvec4_load(&p[__builtin_ctz(mask)], lane));
    return sum;
}

#endif
