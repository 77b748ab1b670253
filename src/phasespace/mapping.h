/* mapping.h: the kinematics of one step and the maps of its variables, for the vector code.
 *
 * A cluster of squared mass s splits into parts that carry the fractions 1 - z and z of its E + pz,
 * and a relative transverse momentum k. In these variables no boost is needed, every part is
 * exactly on its shell, and dPhi_2 = dz dphi / (16 pi^2). The fraction z is linear in the cosine of
 * the angle to leg 1 in the cluster's rest frame, and so also in the t of a rung. */
#ifndef SQUALL_PHASESPACE_MAPPING_H
#define SQUALL_PHASESPACE_MAPPING_H
#include "base/collider_simd.h"
#include "phasespace/graph.h"

typedef struct {
    vreal min, max, centre, width;
    vmask long_tails;
} vshape;

/* The share of one side of a resonance that lies further than x from its centre. */
SIMD_INLINE vreal shape_tail(vshape shape, vreal x)
{
    const vreal tail = shape.width / (shape.width + simd_abs(x));
    return simd_any(shape.long_tails)
               ? simd_select(shape.long_tails, simd_sqrt(simd_sqrt(tail)), tail)
               : tail;
}

/* The integral of a mass shape up to s, and its inverse. */
SIMD_INLINE vreal shape_integral(vshape shape, vreal s)
{
    const vmask resonant = shape.width > 0.0;
    const vreal x = s - shape.centre;
    const vreal within = simd_any(resonant) ? 1.0 - shape_tail(shape, x) : x;
    const vreal peak = simd_select(x < 0.0, -within, within);
    return simd_any(~resonant) ? simd_select(resonant, peak, simd_log(simd_abs(x))) : peak;
}

SIMD_INLINE vreal shape_inverse(vshape shape, vreal integral)
{
    const vmask resonant = shape.width > 0.0;
    const vreal tail = 1.0 - simd_abs(integral), tail2 = tail * tail;
    const vreal distance =
        shape.width / simd_select(shape.long_tails, tail2 * tail2, tail) - shape.width;
    const vreal peak = simd_select(integral < 0.0, -distance, distance);
    return shape.centre +
           (simd_any(~resonant) ? simd_select(resonant, peak, simd_exp(integral)) : peak);
}

/* The greatest squared mass of a part, beside another of the given mass. */
SIMD_INLINE vreal shape_limit(vshape shape, vreal parent_mass, vreal other_mass)
{
    const vreal room = parent_mass - other_mass;
    return simd_max(simd_min(shape.max, room * room), shape.min);
}

/* Part i has the fraction least[i] + range * v, where the two values of v add up to 1. */
typedef struct {
    vreal least[2], range;
} vfractions;

SIMD_INLINE vfractions fractions_of(vreal s, vreal s0, vreal s1)
{
    const vreal rest = s - s0 - s1, root = simd_sqrt_or_zero(rest * rest - 4.0 * s0 * s1);
    const vreal inverse = 1.0 / s;
    const vreal most0 = 0.5 * (rest + 2.0 * s0 + root), most1 = 0.5 * (rest + 2.0 * s1 + root);
    return (vfractions){{s0 / most0, s1 / most1}, root * inverse};
}

/* The propagator of a rung goes as 1 / (v + offset), since -t = 2 p_1.P z - s1. */
SIMD_INLINE vreal rung_offset(vfractions z, vreal twice_dot, vreal s1, vreal exchanged_mass2,
                              double soft_scale2)
{
    const vreal nearest = twice_dot * z.least[1] - s1 + exchanged_mass2;
    const vreal offset = (simd_max(nearest, (vreal){0}) + soft_scale2) / (twice_dot * z.range);
    return simd_min(offset, simd_broadcast(1e3));
}

#endif
