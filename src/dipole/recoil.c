#include "dipole/recoil.h"

static dipole_recoil boost_final_state(const dipole_triple *after, const dipole_point *at,
                                       bool forward)
{
    const double xbar = dipole_xbar(at), mass2 = (1.0 - xbar) * at->s_ik;
    const vec4 born = vec4_combine(1.0 - xbar, after->i, 1.0, after->k);
    const vec4 real = vec4_sub(vec4_add(after->i, after->k), after->j);
    return dipole_recoil_between(forward ? born : real, forward ? real : born, mass2,
                                 4.0 * mass2 + xbar * at->s_ij - at->mj2);
}

dipole_recoil dipole_recoil_of_split(const dipole_triple *after, const dipole_point *at)
{
    return boost_final_state(after, at, true);
}

dipole_recoil dipole_recoil_of_join(const dipole_triple *after, const dipole_point *at)
{
    return boost_final_state(after, at, false);
}

/* Keeps the light-like n, and adds (p.n) times the transverse part of `kick` to that of any p. */
static dipole_recoil null_rotation(vec4 n, vec4 kick)
{
    const vec4 w = {0.0, kick.x, kick.y, 0.0};
    return (dipole_recoil){
        .by = {n, w}, .along = {vec4_combine(1.0, w, 0.5 * vec4_pt2(w), n), vec4_scale(-1.0, n)}};
}

/* f k, back on its shell by a multiple of the light-like n. */
static vec4 scale_on_shell(double f, vec4 k, double mk2, vec4 n)
{
    return vec4_combine(f, k, mk2 * (1.0 - f * f) / (2.0 * f * vec4_dot(k, n)), n);
}

/* The multiple of n that, with `other`, makes up the total. */
static vec4 incoming_part(vec4 total, vec4 n, vec4 other)
{
    return vec4_scale(vec4_dot(total, other) / vec4_dot(n, other), n);
}

dipole_recoil dipole_spread_recoil(const dipole_pair *before, const dipole_point *at, vec4 other,
                                   dipole_triple *after)
{
    const vec4 n = before->emitter;
    const double u = at->s_ij / (at->s_ij + at->s_ik);
    const vec4 k = scale_on_shell(1.0 - u, before->spectator, at->mk2, n);
    const vec4 rest = vec4_add(vec4_add(n, other), vec4_sub(k, before->spectator));
    const double inverse = 1.0 / vec4_dot(rest, n);
    const dipole_recoil recoil =
        null_rotation(n, vec4_combine(u * inverse, before->spectator, -inverse, after->j));
    after->k = dipole_recoil_apply(&recoil, k);
    after->i = incoming_part(vec4_add(dipole_recoil_apply(&recoil, rest), after->j), n, other);
    return recoil;
}

dipole_recoil dipole_gather_recoil(const dipole_triple *after, double mk2, vec4 other,
                                   dipole_pair *before)
{
    const vec4 n = after->i, rest = vec4_sub(vec4_add(n, other), after->j);
    const double of_j = vec4_dot(after->j, n), of_k = vec4_dot(after->k, n);
    const double u = of_j / (of_j + of_k);
    const double inverse = 1.0 / ((1.0 - u) * vec4_dot(rest, n) + u * of_k);
    const dipole_recoil recoil =
        null_rotation(n, vec4_combine((1.0 - u) * inverse, after->j, -u * inverse, after->k));
    const vec4 k = dipole_recoil_apply(&recoil, after->k);
    before->spectator = scale_on_shell(1.0 / (1.0 - u), k, mk2, n);
    const vec4 total = vec4_add(dipole_recoil_apply(&recoil, rest), vec4_sub(before->spectator, k));
    before->emitter = incoming_part(total, n, other);
    return recoil;
}
