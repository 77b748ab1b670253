/* angles.h: directions about the axis of an emitter, and the soft radiation pattern between them.
 *
 * A direction is kept as its offset from the axis, and no product of two momenta is ever formed. So
 * an angle keeps its digits however small it is, which the test at large logarithms relies on. */
#ifndef SQUALL_SHOWER_NLL_ANGLES_H
#define SQUALL_SHOWER_NLL_ANGLES_H
#include "base/vec4.h"

typedef struct {
    vec4 along, x, y; /* unit vectors */
} nll_axes;

/* A momentum on such axes: E + p and E - p along them, and its part across. */
typedef struct {
    double plus, minus, x, y;
} nll_cone;

/* A velocity on such axes: 1 - v along them, v across, and 1 - v^2. */
typedef struct {
    double behind, x, y, slowness;
} nll_leg;

#define NLL_AT_REST ((nll_leg){1.0, 0.0, 0.0, 1.0})

static inline double nll_energy(nll_cone p)
{
    return 0.5 * (p.plus + p.minus);
}

static inline vec4 nll_momentum(const nll_axes *axes, nll_cone p)
{
    vec4 out = vec4_add(vec4_scale(0.5 * (p.plus - p.minus), axes->along),
                        vec4_combine(p.x, axes->x, p.y, axes->y));
    out.e = nll_energy(p);
    return out;
}

static inline nll_leg nll_leg_of_cone(nll_cone p, double m2)
{
    const double inverse = 1.0 / nll_energy(p);
    return (nll_leg){p.minus * inverse, p.x * inverse, p.y * inverse, m2 * square(inverse)};
}

static inline nll_leg nll_leg_of(const nll_axes *axes, vec4 p, double m)
{
    const double inverse = 1.0 / p.e, along = vec4_dot3(p, axes->along) * inverse;
    nll_leg leg = {1.0 - along, vec4_dot3(p, axes->x) * inverse, vec4_dot3(p, axes->y) * inverse,
                   square(m * inverse)};
    if (along > 0.0)
        leg.behind = (square(leg.x) + square(leg.y) + leg.slowness) / (1.0 + along);
    return leg;
}

/* 1 - v_a.v_b, which is p_a.p_b / (E_a E_b). */
static inline double nll_distance(nll_leg a, nll_leg b)
{
    return 0.5 * (square(a.behind - b.behind) + square(a.x - b.x) + square(a.y - b.y) + a.slowness +
                  b.slowness);
}

/* -(p_a / p_a.j - p_b / p_b.j)^2 times the squared energy of the gluon j. */
static inline double nll_eikonal(nll_leg a, nll_leg b, nll_leg j)
{
    const double to_a = nll_distance(a, j), to_b = nll_distance(b, j);
    const double inverse = 1.0 / (to_a * to_b);
    return inverse * (2.0 * nll_distance(a, b) -
                      inverse * (a.slowness * square(to_b) + b.slowness * square(to_a)));
}

#endif
