/* vec4.h: four-vectors, with the metric (+, -, -, -), and boosts. */
#ifndef SQUALL_BASE_VEC4_H
#define SQUALL_BASE_VEC4_H
#include "base/maths.h"

typedef struct {
    double e, x, y, z;
} vec4;

static inline vec4 vec4_add(vec4 a, vec4 b)
{
    return (vec4){a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec4 vec4_sub(vec4 a, vec4 b)
{
    return (vec4){a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec4 vec4_scale(double f, vec4 a)
{
    return (vec4){f * a.e, f * a.x, f * a.y, f * a.z};
}

/* f a + g b */
static inline vec4 vec4_combine(double f, vec4 a, double g, vec4 b)
{
    return (vec4){f * a.e + g * b.e, f * a.x + g * b.x, f * a.y + g * b.y, f * a.z + g * b.z};
}

static inline double vec4_dot3(vec4 a, vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double vec4_dot(vec4 a, vec4 b)
{
    return a.e * b.e - vec4_dot3(a, b);
}

static inline double vec4_mass2(vec4 a)
{
    return vec4_dot(a, a);
}

/* 0 for a spacelike vector. */
static inline double vec4_mass(vec4 a)
{
    return sqrt_or_zero(vec4_mass2(a));
}

/* Of the spatial part. */
static inline double vec4_length(vec4 a)
{
    return sqrt(vec4_dot3(a, a));
}

static inline double vec4_pt2(vec4 a)
{
    return a.x * a.x + a.y * a.y;
}

/* Of the spatial parts; the energy is 0. */
static inline vec4 vec4_cross(vec4 a, vec4 b)
{
    return (vec4){0.0, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* The unit vector along the spatial part; the z axis if there is none. */
static inline vec4 vec4_direction(vec4 a)
{
    const double size = vec4_length(a);
    return size > 0.0 ? (vec4){0.0, a.x / size, a.y / size, a.z / size} : (vec4){.z = 1.0};
}

/* Two unit vectors that are orthogonal to each other and to the unit vector `along`.
 * Duff et al., JCGT 6 (2017) 1. */
static inline void vec4_axes_across(vec4 along, vec4 *first, vec4 *second)
{
    const double x = along.x, y = along.y, sign = copysign(1.0, along.z);
    const double f = -1.0 / (sign + along.z);
    *first = (vec4){0.0, 1.0 + sign * x * x * f, sign * x * y * f, -sign * x};
    *second = (vec4){0.0, x * y * f, sign + y * y * f, -y};
}

/* The direction of the part of a that is perpendicular to a unit vector. */
static inline vec4 vec4_across(vec4 a, vec4 unit)
{
    return vec4_direction(vec4_cross(vec4_cross(unit, a), unit));
}

/* The three-momentum of a, with the energy that mass m gives it. */
static inline vec4 vec4_on_shell(vec4 a, double m)
{
    a.e = sqrt(vec4_dot3(a, a) + m * m);
    return a;
}

/* Takes p from the rest frame of `frame`, whose mass is m, to where `frame` is measured.
 * The mass is an argument because computing it from a fast particle's momentum loses digits. */
static inline vec4 vec4_boost_from_rest(vec4 p, vec4 frame, double m)
{
    const double e = (frame.e * p.e + vec4_dot3(frame, p)) / m;
    const double f = (p.e + e) / (frame.e + m);
    return (vec4){e, p.x + f * frame.x, p.y + f * frame.y, p.z + f * frame.z};
}

static inline vec4 vec4_boost_to_rest(vec4 p, vec4 frame, double m)
{
    return vec4_boost_from_rest(p, (vec4){frame.e, -frame.x, -frame.y, -frame.z}, m);
}

/* The boost in the plane of two vectors of equal mass that takes `from` to `to`, applied to p.
 * Catani and Seymour, hep-ph/9605323, eq. (5.139). */
static inline vec4 vec4_boost_between(vec4 p, vec4 from, vec4 to)
{
    const vec4 sum = vec4_add(from, to);
    const double along_sum = -2.0 * vec4_dot(p, sum) / vec4_mass2(sum);
    const double along_to = 2.0 * vec4_dot(p, from) / vec4_mass2(from);
    return vec4_add(p, vec4_combine(along_sum, sum, along_to, to));
}

#endif
