#include "dipole/kernel.h"

#include "model/qcd.h"

/* The relative velocity of two momenta with squared masses a and b, and twice the product s. */
static double velocity(double s, double a, double b)
{
    return sqrt_or_zero(1.0 - 4.0 * a * b / (s * s));
}

/* An initial spectator is massless, so both types differ only in the soft pole. */
static double final_kernel(const dipole_point *at, splitting kind)
{
    const double sum = at->s_ik + at->s_jk;
    const double zbar = at->s_jk / sum, z = 1.0 - zbar;
    const double pair2 = at->s_ij + at->mi2 + at->mj2;
    const double v = at->mk2 > 0.0 ? velocity(sum, pair2, at->mk2) : 1.0;
    if (kind == SPLIT_G_TO_QQ) {
        const double limits = 0.25 * (1.0 - v * v) + v * v * at->mj2 / pair2; /* z+ z- */
        return QCD_TR * (1.0 - 2.0 * (z * zbar - limits)) / v;
    }
    const double soft =
        2.0 * (at->type == DIPOLE_FF ? sum + at->s_ij : sum) / (at->s_ij + at->s_jk);
    if (at->mk2 == 0.0 && at->mi2 == 0.0)
        return kind == SPLIT_G_TO_GG ? QCD_CA * (soft + z * zbar - 2.0) : QCD_CF * (soft - 1.0 - z);
    if (kind == SPLIT_G_TO_GG)
        return QCD_CA * (soft + (z * zbar - 0.25 * (1.0 - v * v) - 2.0) / v);
    const double v_before = at->mk2 > 0.0 ? velocity(sum + at->s_ij, at->mi2, at->mk2) : 1.0;
    return QCD_CF * (soft - v_before / v * (1.0 + z + 2.0 * at->mi2 / at->s_ij));
}

static double initial_share(const dipole_point *at)
{
    return at->type == DIPOLE_IF ? at->s_ij / (at->s_ij + at->s_ik) : 0.0;
}

/* (1 - x) / x, with the spectator's mass. */
static double initial_hard_term(const dipole_point *at, double xbar, double u)
{
    return (xbar - (at->mk2 > 0.0 ? at->mk2 * u / at->s_ik : 0.0)) / (1.0 - xbar);
}

static double initial_kernel(const dipole_point *at, splitting kind)
{
    const double xbar = dipole_xbar(at), x = 1.0 - xbar;
    if (kind == SPLIT_G_TO_QQ)
        return QCD_TR * (1.0 - 2.0 * x * xbar);
    const double u = initial_share(at);
    if (kind == SPLIT_Q_TO_QG)
        return QCD_CF * (2.0 / (xbar + u) - 1.0 - x);
    const double hard = initial_hard_term(at, xbar, u);
    if (kind == SPLIT_Q_TO_GQ)
        return QCD_CF * (x + 2.0 * hard);
    return 2.0 * QCD_CA * (1.0 / (xbar + u) - 1.0 + x * xbar + hard);
}

double dipole_kernel(const dipole_point *at, splitting kind)
{
    return at->type < DIPOLE_IF ? final_kernel(at, kind) : initial_kernel(at, kind);
}

static double final_spin_term(const dipole_point *at, splitting kind, const dipole_triple *p,
                              vec4 *v)
{
    const double sum = at->s_ik + at->s_jk, speed = velocity(sum, at->s_ij, at->mk2);
    const double of_i = at->s_ik / sum - 0.5 * (1.0 - speed),
                 of_j = at->s_jk / sum - 0.5 * (1.0 - speed);
    *v = vec4_scale(1.0 / sqrt(of_i * of_j * at->s_ij), vec4_combine(of_i, p->i, -of_j, p->j));
    return (kind == SPLIT_G_TO_GG ? 2.0 * QCD_CA : -4.0 * QCD_TR) * of_i * of_j / speed;
}

static double initial_spin_term(const dipole_point *at, splitting kind, const dipole_triple *p,
                                vec4 *v)
{
    const double ratio = at->s_ij / at->s_ik;
    *v = vec4_scale(1.0 / sqrt(ratio * (at->s_jk - ratio * at->mk2)),
                    vec4_combine(1.0, p->j, -ratio, p->k));
    return 4.0 * (kind == SPLIT_G_TO_GG ? QCD_CA : QCD_CF) *
           initial_hard_term(at, dipole_xbar(at), initial_share(at));
}

double dipole_spin_term(const dipole_point *at, splitting kind, const dipole_triple *p, vec4 *v)
{
    if (at->type < DIPOLE_IF)
        return kind == SPLIT_Q_TO_QG ? 0.0 : final_spin_term(at, kind, p, v);
    return kind == SPLIT_G_TO_GG || kind == SPLIT_Q_TO_GQ ? initial_spin_term(at, kind, p, v) : 0.0;
}

double dipole_soft_transfer(const dipole_point *at)
{
    return 2.0 * (at->mi2 - at->mk2 * at->s_ij / at->s_jk) / (at->s_ij + at->s_jk);
}

double dipole_soft_decay(const dipole_point *at)
{
    const double with_mother = at->s_ij + at->s_jk;
    const double mother2 = with_mother + at->s_ik + at->mi2 + at->mk2;
    return (4.0 * at->mi2 - 2.0 * mother2 * at->s_ij / with_mother) / with_mother;
}
