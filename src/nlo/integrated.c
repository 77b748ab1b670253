#include "nlo/integrated.h"

#include "base/dilogarithm.h"
#include "model/qcd.h"

static const double PI2 = PI * PI;

double integrated_beta(int flavours)
{
    return 11.0 / 6.0 * QCD_CA - 2.0 / 3.0 * QCD_TR * flavours;
}

/* T^2, and gamma and K over it. */
typedef struct {
    double casimir, gamma, k;
} parton_constants;

static parton_constants constants_of(const colour_point *born, int leg)
{
    if (!born->is_gluon[leg])
        return (parton_constants){QCD_CF, 1.5, 3.5 - PI2 / 6.0};
    return (parton_constants){QCD_CA, integrated_beta(born->flavours) / QCD_CA,
                              67.0 / 18.0 - PI2 / 6.0 -
                                  10.0 / 9.0 * QCD_TR * born->flavours / QCD_CA};
}

/* V_j, singular and not, of a massive emitter with a massive spectator. */
static loop_value two_masses(double s, double mj2, double mk2)
{
    const double q2 = s + mj2 + mk2, mk = sqrt(mk2), rest = sqrt(q2) - mk;
    const double v = sqrt(1.0 - 4.0 * mj2 * mk2 / (s * s)),
                 vbar = 4.0 * mj2 * mk2 / (s * s * (1.0 + v));
    const double rho2 = vbar / (1.0 + v), log_rho = 0.5 * log(rho2);
    const double rho_j2 = (vbar + 2.0 * mj2 / s) / (1.0 + v + 2.0 * mj2 / s);
    const double rho_k2 = (vbar + 2.0 * mk2 / s) / (1.0 + v + 2.0 * mk2 / s);
    const double singular =
        log_rho * log(q2 / s) - 0.25 * (square(log(rho_j2)) + square(log(rho_k2))) - PI2 / 6.0;
    const double soft = 2.0 * log_rho * log1p(rho2) + 2.0 * dilogarithm(rho2) -
                        dilogarithm(1.0 - rho_j2) - dilogarithm(1.0 - rho_k2) - PI2 / 6.0;
    const double hard = 1.5 * log(s / q2) + log(rest / sqrt(q2)) -
                        2.0 * log((rest * rest - mj2) / q2) - mj2 / s * log(mj2 / (rest * rest)) -
                        mk / rest + 2.0 * mk * (mk - rest) / s + PI2 / 2.0;
    return (loop_value){0.0, log_rho / v, (singular + soft) / v + hard};
}

/* The same if only one of the two has a mass. */
static loop_value one_mass(const colour_point *born, int j, int k)
{
    const double s = born->s[j][k], m2 = born->mass2[j] + born->mass2[k], q2 = s + m2;
    const double l = log(m2 / s), share = log(s / q2), gamma = constants_of(born, j).gamma;
    double finite = -0.25 * l * l - PI2 / 12.0 - 0.5 * share * (l + log(m2 / q2));
    finite += gamma * share + PI2 / 6.0 - dilogarithm(s / q2);
    const double ratio = sqrt(m2 / q2), limit = 2.0 * ratio / (1.0 + ratio);
    if (born->mass2[j] > 0.0)
        finite -= 2.0 * share + m2 / s * log(m2 / q2);
    else
        finite -= gamma * (2.0 * log1p(-ratio) + limit);
    if (born->is_gluon[j] && j >= born->n_incoming)
        finite -= 2.0 / 3.0 * m2 / s * (2.0 * QCD_TR * born->flavours / QCD_CA - 1.0) * log(limit);
    return (loop_value){0.5, 0.5 * l, finite};
}

loop_value integrated_insertion(const colour_point *born, double mu2)
{
    loop_value sum = {0};
    for (int j = 0; j < born->n; j++) {
        const parton_constants c = constants_of(born, j);
        const double mj2 = born->mass2[j];
        for (int k = 0; k < born->n; k++) {
            if (k == j)
                continue;
            const double mk2 = born->mass2[k], l = log(mu2 / born->s[j][k]);
            const loop_value v = mj2 > 0.0 && mk2 > 0.0   ? two_masses(born->s[j][k], mj2, mk2)
                                 : mj2 > 0.0 || mk2 > 0.0 ? one_mass(born, j, k)
                                                          : (loop_value){1.0, 0.0, 0.0};
            const double finite = v.finite + l * (v.single_pole + 0.5 * l * v.double_pole) -
                                  PI2 / 3.0 + c.gamma * (l + 1.0) + c.k +
                                  (mj2 > 0.0 ? 0.5 * log(mj2 / mu2) - 2.0 : 0.0);
            sum.double_pole -= born->charges[j][k] * v.double_pole;
            sum.single_pole -= born->charges[j][k] *
                               (v.single_pole + l * v.double_pole + (mj2 > 0.0 ? 1.0 : c.gamma));
            sum.finite -= born->charges[j][k] * finite;
        }
    }
    return sum;
}

/* What a massive final leg adds at x = 1, over T_a.T_j. */
static double massive_endpoint(double gamma, double s, double m2)
{
    const double ratio = sqrt(m2 / (s + m2));
    return 1.5 - m2 / s * 2.0 * log(ratio) - 0.5 * ratio * ratio -
           gamma * (log((1.0 - ratio) / (1.0 + ratio)) + 2.0 * ratio / (1.0 + ratio));
}

collinear_leg integrated_collinear(const colour_point *born, int leg, double mu2)
{
    const parton_constants c = constants_of(born, leg);
    collinear_leg out = {.born = born, .leg = leg};
    double massive = 0.0;
    for (int k = 0; k < born->n; k++) {
        if (k == leg)
            continue;
        const double share = born->charges[leg][k] / c.casimir;
        out.log_scales += share * log(mu2 / born->s[leg][k]);
        if (k < born->n_incoming)
            out.opposite = share;
        else if (born->mass2[k] == 0.0)
            out.massless += share * constants_of(born, k).gamma;
        else
            massive += share * massive_endpoint(c.gamma, born->s[leg][k], born->mass2[k]);
    }
    out.endpoint.value = c.casimir * (5.0 / 6.0 * PI2 - c.gamma - c.k + out.log_scales * c.gamma +
                                      out.opposite * PI2 / 3.0 + out.massless + massive);
    out.endpoint.slope = -c.casimir * c.gamma;
    return out;
}

/* The dipoles of both directions between an incoming and a massive final leg, together. */
static double massive_distribution(double xbar, double mu2)
{
    return 2.0 / xbar * (log(xbar / (xbar + mu2)) - 1.0) + 0.5 * xbar / square(xbar + mu2);
}

collinear_kernels integrated_kernels(const collinear_leg *leg, double x, double xbar)
{
    const colour_point *born = leg->born;
    const bool gluon = born->is_gluon[leg->leg];
    const double casimir = gluon ? QCD_CA : QCD_CF;
    /* What multiplies the splitting functions, and the rest of the distribution at x = 1. */
    const double logs = (1.0 - leg->opposite) * log(xbar) - log(x) + leg->log_scales;
    const double plus = (2.0 * logs + leg->massless) / xbar;
    double regular_logs = logs, plus_at_x = plus, plus_at_one = plus, spin_mass = 0.0;
    for (int k = born->n_incoming; k < born->n; k++) {
        if (born->mass2[k] == 0.0)
            continue;
        const double share = born->charges[leg->leg][k] / casimir;
        const double at_one = born->mass2[k] / born->s[leg->leg][k], mu2 = x * at_one;
        regular_logs -= share * log(xbar / (xbar + mu2));
        plus_at_x -= share * massive_distribution(xbar, mu2);
        plus_at_one -= share * massive_distribution(xbar, at_one);
        spin_mass -= share * 2.0 * at_one * log(mu2 / (xbar + mu2));
    }
    const double same = gluon ? 2.0 * (xbar / x - 1.0 + x * xbar) : -(1.0 + x);
    const double changed =
        gluon ? QCD_CF * (1.0 + xbar * xbar) / x : QCD_TR * (x * x + xbar * xbar);
    return (collinear_kernels){
        .same = {casimir * (same * regular_logs + (gluon ? spin_mass : xbar) + plus_at_x),
                 -casimir * (same + 2.0 / xbar)},
        .changed = {changed * regular_logs +
                        (gluon ? QCD_CF * (x + spin_mass) : 2.0 * QCD_TR * x * xbar),
                    -changed},
        .subtracted = {casimir * plus_at_one, -casimir * 2.0 / xbar}};
}
