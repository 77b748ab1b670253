/* light_cone.h: momenta as E + pz, E - pz and a transverse part, which keep their digits at any
 * rapidity. Arrays of two hold them in this order, so component `side` is beam `side`'s large one.
 */
#ifndef SQUALL_UNDERLYING_LIGHT_CONE_H
#define SQUALL_UNDERLYING_LIGHT_CONE_H
#include "base/rng.h"
#include "event/event.h"

typedef struct {
    double x, y;
} transverse;

static inline double transverse_norm2(transverse kt)
{
    return kt.x * kt.x + kt.y * kt.y;
}

/* kt + factor * other */
static inline transverse transverse_add(transverse kt, double factor, transverse other)
{
    return (transverse){kt.x + factor * other.x, kt.y + factor * other.y};
}

/* A Gaussian of this width in each direction. */
static inline transverse transverse_draw(rng_state *rng, double width)
{
    transverse kt;
    rng_gaussian_pair(rng, width, &kt.x, &kt.y);
    return kt;
}

/* The momentum of mass m whose component `side` is given. */
static inline vec4 light_cone_momentum(int side, double component, transverse kt, double m)
{
    const double other = (transverse_norm2(kt) + m * m) / component;
    const double pz = 0.5 * (component - other);
    return (vec4){0.5 * (component + other), kt.x, kt.y, side == 0 ? pz : -pz};
}

static inline void light_cone_components(const particle *entry, double components[2])
{
    const int side = entry->p.z < 0.0;
    components[side] = entry->p.e + fabs(entry->p.z);
    components[1 - side] = (vec4_pt2(entry->p) + square(entry->m)) / components[side];
}

/* The products of a 2 > 2 collision along z whose components add up to `total`. In the rest frame
 * product `side` is at an angle theta, of any size, from the direction of beam `side`. */
static inline void light_cone_two_body(const double total[2], const double m[2],
                                       double one_minus_cos, rng_state *rng, vec4 p[2])
{
    const double mass = sqrt(total[0] * total[1]), size = two_body_momentum(mass, m[0], m[1]);
    const double pt = size * sqrt_or_zero(one_minus_cos * (2.0 - one_minus_cos));
    const int backward = one_minus_cos > 1.0;
    transverse direction;
    rng_azimuth(rng, &direction.x, &direction.y);
    for (int k = 0; k < 2; k++) {
        const int side = k ^ backward;
        const double large = sqrt(size * size + m[k] * m[k]) + size * fabs(1.0 - one_minus_cos);
        const transverse kt = transverse_add((transverse){0}, k == 0 ? pt : -pt, direction);
        p[k] = light_cone_momentum(side, large * total[side] / mass, kt, m[k]);
    }
}

#endif
