#include "dipole/antenna_map.h"

#include "dipole/map.h"

/* In the plane of the three partons, in their rest frame. */
typedef struct {
    double along, across;
} plane_vector;

/* The parent of i is x p_i + r p_j + z p_k, and the three spatial momenta add up to zero. */
static plane_vector kosower_axis(const dipole_point *at, plane_vector i, double k)
{
    const double s = at->s_ij + at->s_jk + at->s_ik, r = at->s_jk / (at->s_ij + at->s_jk);
    const double rho = sqrt(1.0 + 4.0 * r * (1.0 - r) * at->s_ij * at->s_jk / (s * at->s_ik));
    const double x = ((1.0 + rho) * s - 2.0 * r * at->s_jk) / (2.0 * (at->s_ij + at->s_ik));
    const double z = ((1.0 - rho) * s - 2.0 * r * at->s_ij) / (2.0 * (at->s_jk + at->s_ik));
    return (plane_vector){(x - r) * i.along - (z - r) * k, (x - r) * i.across};
}

static plane_vector ariadne_axis(plane_vector i, double k)
{
    const double i2 = square(i.along) + square(i.across);
    const double angle = atan2(i.across, i.along) * i2 / (i2 + k * k);
    return (plane_vector){cos(angle), sin(angle)};
}

/* The momenta are first laid out with k against the direction `along`. */
bool antenna_split_final(const dipole_pair *before, const dipole_point *at, antenna_recoil recoil,
                         double cos_phi, double sin_phi, dipole_triple *after)
{
    const double q2 = at->s_ij + at->s_jk + at->s_ik, mass2 = q2 + at->mi2 + at->mk2;
    const double mass = sqrt(mass2), gram = 0.25 * q2 * q2 - at->mi2 * at->mk2;
    const double e_j = 0.5 * (at->s_ij + at->s_jk) / mass;
    const double e_k = (0.5 * (at->s_jk + at->s_ik) + at->mk2) / mass;
    const double k2 = e_k * e_k - at->mk2;
    const double volume =
        at->s_ij * at->s_jk * at->s_ik - at->mi2 * square(at->s_jk) - at->mk2 * square(at->s_ij);
    if (!(k2 > 0.0 && volume > 0.0 && gram > 0.0))
        return false;
    const double k = sqrt(k2);
    const plane_vector j = {(0.5 * at->s_jk - e_j * e_k) / k, 0.5 * sqrt(volume) / (k * mass)};
    const plane_vector i = {k - j.along, -j.across};
    const plane_vector axis =
        recoil == ANTENNA_KOSOWER ? kosower_axis(at, i, k) : ariadne_axis(i, k);
    const double norm = 1.0 / sqrt(square(axis.along) + square(axis.across));
    const double c = norm * axis.along, s = norm * axis.across;

    const vec4 a = before->emitter, b = before->spectator, total = vec4_add(a, b);
    const double unit = 1.0 / (mass * sqrt(gram));
    const vec4 forward =
        vec4_combine(unit * (0.5 * q2 + at->mk2), a, -unit * (0.5 * q2 + at->mi2), b);
    const vec4 sideways = dipole_transverse(a, b, gram, 1.0, cos_phi, sin_phi);
    after->j =
        vec4_add(vec4_scale(e_j / mass, total), vec4_combine(c * j.along + s * j.across, forward,
                                                             c * j.across - s * j.along, sideways));
    after->k =
        vec4_add(vec4_scale(e_k / mass, total), vec4_combine(-c * k, forward, s * k, sideways));
    after->i = vec4_sub(vec4_sub(total, after->j), after->k);
    return true;
}

bool antenna_split_initial(const dipole_pair *before, const dipole_point *at, double cos_phi,
                           double sin_phi, dipole_triple *after, dipole_recoil *recoil)
{
    const double rise = antenna_spectator_rise(at);
    const dipole_pair boosted = {vec4_scale(1.0 / rise, before->emitter),
                                 vec4_scale(rise, before->spectator)};
    if (!dipole_split(&boosted, at, cos_phi, sin_phi, after))
        return false;
    const vec4 born = vec4_add(before->emitter, before->spectator);
    const vec4 real = vec4_sub(vec4_add(after->i, after->k), after->j);
    const double mass2 = (1.0 - dipole_xbar(at)) * at->s_ik;
    *recoil = dipole_recoil_between(born, real, mass2,
                                    2.0 * (mass2 + sqrt(mass2 * (mass2 + vec4_pt2(after->j)))));
    return true;
}
