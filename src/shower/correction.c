#include "shower/correction.h"

#include "dipole/kernel.h"
#include "model/qcd.h"

/* Production of a singlet, with v and w the emitted parton's invariants with the emitter and the
 * spectator over s. The Higgs boson couples to gluons through an infinitely heavy top quark; its
 * q qbar > H g has no singularity, and no shower history to correct. */
static double production_kernel(correction_kind process, const dipole_point *at, splitting kind)
{
    const double v = at->s_ij / at->s_ik, w = at->s_jk / at->s_ik, xbar = v + w, x = 1.0 - xbar;
    const bool vector = process == CORRECT_QUARKS_TO_VECTOR;
    switch (kind) {
    case SPLIT_Q_TO_QG:
        return QCD_CF * (1.0 + x * x - (vector ? 2.0 * v * w : 0.0)) / xbar;
    case SPLIT_G_TO_QQ:
        return QCD_TR * (vector ? 1.0 + v * v - 2.0 * x * w : x * x + w * w);
    case SPLIT_Q_TO_GQ:
        return QCD_CF * (1.0 + w * w) / x;
    default:
        return QCD_CA * (1.0 + square(x * x) + square(v * v) + square(w * w)) / (x * xbar);
    }
}

/* For a boson of squared mass m2 that gives two quarks and a gluon, a and b being twice the gluon's
 * products with the quarks: the real matrix element over the Born and 8 pi alpha_s C_F. It is the
 * eikonal plus a remainder that depends on the current. */
typedef struct {
    double m2, m1_squared, m2_squared, a, b;
} quark_current;

static double eikonal(const quark_current *c)
{
    const double s12 = c->m2 - c->m1_squared - c->m2_squared - c->a - c->b;
    return 2.0 *
           (s12 / (c->a * c->b) - c->m1_squared / square(c->a) - c->m2_squared / square(c->b));
}

static double scalar_ratio(const quark_current *c)
{
    const double born = c->m2 - square(sqrt(c->m1_squared) + sqrt(c->m2_squared));
    return eikonal(c) + square(c->a + c->b) / (c->a * c->b * born);
}

/* The sum over polarizations has a part -g and, for a current that is not conserved, a scalar. */
static double vector_ratio(const quark_current *c, double axial_share)
{
    const double squares = c->m1_squared + c->m2_squared;
    const double mixed = 2.0 * (1.0 - 2.0 * axial_share) * sqrt(c->m1_squared * c->m2_squared);
    const double scalar = (squares - mixed) / c->m2;
    const double born = 2.0 * (c->m2 - squares + 2.0 * mixed) + squares - mixed -
                        square(c->m1_squared - c->m2_squared) / c->m2;
    const double remainder = 2.0 * (square(c->a) + square(c->b)) + scalar * square(c->a + c->b);
    return eikonal(c) + remainder / (c->a * c->b * born);
}

/* H > g g g has the poles of all three pairs, which the kernels of all three share. */
static double three_gluon_kernel(const dipole_point *at)
{
    const double s[3] = {at->s_ij, at->s_jk, at->s_ik}, m2 = s[0] + s[1] + s[2];
    double powers = square(m2 * m2), dipoles = 0.0;
    for (int pair = 0; pair < 3; pair++) {
        powers += square(square(s[pair]));
        for (int turn = 1; turn <= 2; turn++) {
            const dipole_point other = {
                .s_ij = s[pair], .s_jk = s[(pair + turn) % 3], .s_ik = s[(pair + 3 - turn) % 3]};
            dipoles += dipole_kernel(&other, SPLIT_G_TO_GG) / s[pair];
        }
    }
    const double exact = QCD_CA * powers / (m2 * m2 * s[0] * s[1] * s[2]);
    return dipole_kernel(at, SPLIT_G_TO_GG) * exact / dipoles;
}

static double decay_kernel(const correction *exact, const dipole_point *at, splitting kind)
{
    const double s_sum = at->s_ij + at->s_jk + at->s_ik, m2 = s_sum + at->mi2 + at->mj2 + at->mk2;
    if (exact->kind == CORRECT_HIGGS_TO_GLUONS)
        return kind == SPLIT_G_TO_GG ? three_gluon_kernel(at)
                                     : dipole_kernel(at, kind) * square((at->s_ik + at->s_jk) / m2);
    if (exact->kind == CORRECT_TOP_DECAY) { /* W > tbar b g, crossed */
        const quark_current crossed = {at->mk2, at->mi2, m2, at->s_ij, -(at->s_ij + at->s_jk)};
        return QCD_CF * at->s_ij * vector_ratio(&crossed, 0.5);
    }
    const quark_current current = {m2, at->mi2, at->mk2, at->s_ij, at->s_jk};
    const double ratio = exact->kind == CORRECT_HIGGS_TO_QUARKS
                             ? scalar_ratio(&current)
                             : vector_ratio(&current, exact->axial_share);
    return QCD_CF * ratio * at->s_ij * at->s_jk / (at->s_ij + at->s_jk);
}

double correction_kernel(const correction *exact, const dipole_point *at, splitting kind)
{
    return at->type == DIPOLE_II ? production_kernel(exact->kind, at, kind)
                                 : decay_kernel(exact, at, kind);
}
