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

static double initial_kernel(const dipole_point *at, splitting kind)
{
    const double xbar = dipole_xbar(at), x = 1.0 - xbar;
    if (kind == SPLIT_G_TO_QQ)
        return QCD_TR * (1.0 - 2.0 * x * xbar);
    double u = 0.0, mass_term = 0.0;
    if (at->type == DIPOLE_IF) {
        const double inverse = 1.0 / (at->s_ij + at->s_ik);
        u = at->s_ij * inverse;
        mass_term = at->mk2 > 0.0 ? at->mk2 * u / at->s_ik : 0.0;
    }
    if (kind == SPLIT_Q_TO_QG)
        return QCD_CF * (2.0 / (xbar + u) - 1.0 - x);
    const double hard = (xbar - mass_term) / x;
    if (kind == SPLIT_Q_TO_GQ)
        return QCD_CF * (x + 2.0 * hard);
    return 2.0 * QCD_CA * (1.0 / (xbar + u) - 1.0 + x * xbar + hard);
}

double dipole_kernel(const dipole_point *at, splitting kind)
{
    return at->type < DIPOLE_IF ? final_kernel(at, kind) : initial_kernel(at, kind);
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
