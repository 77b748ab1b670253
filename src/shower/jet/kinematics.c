#include "shower/jet/kinematics.h"

/* E + pz and E - pz, the smaller of them from the square. */
static void light_cone(jet_momentum q, double *plus, double *minus)
{
    const double large = q.p.e + fabs(q.p.z), small = (q.m2 + vec4_pt2(q.p)) / large;
    *plus = q.p.z > 0.0 ? large : small;
    *minus = q.p.z > 0.0 ? small : large;
}

vec4 jet_boost_along_z(jet_momentum q, double factor)
{
    double plus, minus;
    light_cone(q, &plus, &minus);
    plus *= 0.5 * factor;
    minus *= 0.5 / factor;
    return (vec4){plus + minus, q.p.x, q.p.y, plus - minus};
}

vec4 jet_boost_along(vec4 p, vec4 direction, double factor)
{
    const double along = vec4_dot3(p, direction);
    const double plus = 0.5 * (p.e + along) * factor, minus = 0.5 * (p.e - along) / factor;
    vec4 moved = vec4_combine(1.0, p, plus - minus - along, direction);
    moved.e = plus + minus;
    return moved;
}

jet_frame jet_frame_of(vec4 total, double mass)
{
    double plus, minus;
    light_cone((jet_momentum){total, mass * mass}, &plus, &minus);
    const double mt = sqrt(mass * mass + vec4_pt2(total));
    return (jet_frame){mass, {mt, total.x, total.y, 0.0}, plus / mt};
}

vec4 jet_frame_enter(const jet_frame *frame, jet_momentum q)
{
    return vec4_boost_to_rest(jet_boost_along_z(q, 1.0 / frame->along), frame->across, frame->mass);
}

vec4 jet_frame_leave(const jet_frame *frame, jet_momentum q)
{
    q.p = vec4_boost_from_rest(q.p, frame->across, frame->mass);
    return jet_boost_along_z(q, frame->along);
}

/* A random unit vector across another, with the basis of Duff et al., JCGT 6 (2017) 1. */
static vec4 draw_across(vec4 unit, rng_state *rng)
{
    double cos_phi, sin_phi;
    rng_azimuth(rng, &cos_phi, &sin_phi);
    const double sign = copysign(1.0, unit.z), a = -1.0 / (sign + unit.z), b = unit.x * unit.y * a;
    const vec4 first = {0.0, 1.0 + sign * unit.x * unit.x * a, sign * b, -sign * unit.x};
    const vec4 second = {0.0, b, sign + unit.y * unit.y * a, -unit.y};
    return vec4_combine(cos_phi, first, sin_phi, second);
}

/* The daughter is share q + kT + (what its mass shell needs) n. */
vec4 jet_split(jet_momentum q, vec4 n, const double m2[2], double share, rng_state *rng)
{
    n = vec4_direction(n);
    const double pt2 = max_of(jet_pt2(q.m2, m2, share), 0.0);
    const vec4 kt = vec4_scale(sqrt(pt2), draw_across(n, rng));
    n.e = 1.0;
    const double needed = (m2[1] + pt2) / share - share * q.m2 - 2.0 * vec4_dot(q.p, kt);
    return vec4_add(kt, vec4_combine(share, q.p, needed / (2.0 * vec4_dot(q.p, n)), n));
}
