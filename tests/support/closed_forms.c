#include "support/closed_forms.h"

#include "model/qcd.h"

#include <complex.h>

static double with_two_gluons(const int pdg[4], double s, double t, double u)
{
    if (pdg[0] == PDG_GLUON && pdg[1] == PDG_GLUON)
        return pdg[2] == -pdg[3] ? closed_form_gg_to_qqbar(s, t, u) : 0.0;
    if (pdg[2] == PDG_GLUON && pdg[3] == PDG_GLUON)
        return pdg[0] == -pdg[1] ? closed_form_qqbar_to_gg(s, t, u) : 0.0;
    if (pdg[0] == pdg[2] && pdg[1] == pdg[3])
        return closed_form_qg_to_qg(s, t, u);
    return pdg[0] == pdg[3] && pdg[1] == pdg[2] ? closed_form_qg_to_qg(s, u, t) : 0.0;
}

static double with_four_quarks(const int pdg[4], double s, double t, double u)
{
    const bool straight = pdg[0] == pdg[2] && pdg[1] == pdg[3];
    const bool crossed = pdg[0] == pdg[3] && pdg[1] == pdg[2];
    const bool annihilates = pdg[0] == -pdg[1] && pdg[2] == -pdg[3];
    if (straight && crossed)
        return closed_form_qq_identical(s, t, u);
    if (!straight && !crossed)
        return annihilates ? closed_form_qqbar_to_other(s, t, u) : 0.0;
    const double exchange = straight ? t : u, other = straight ? u : t;
    return annihilates ? closed_form_qqbar_to_same(s, exchange, other)
                       : closed_form_qq_different(s, exchange, other);
}

double closed_form_qcd(const int pdg[4], double s, double t, double u)
{
    int gluons = 0;
    for (int i = 0; i < 4; i++)
        gluons += pdg[i] == PDG_GLUON;
    if (gluons == 4)
        return closed_form_gg_to_gg(s, t, u);
    if (gluons == 2)
        return with_two_gluons(pdg, s, t, u);
    return gluons == 0 ? with_four_quarks(pdg, s, t, u) : 0.0;
}

/* Combridge, Nucl. Phys. B151 (1979) 429, with tau1 = (m2 - t) / s and rho = 4 m2 / s. */
double closed_form_gg_to_heavy(double s, double t, double u, double m2)
{
    const double tau1 = (m2 - t) / s, tau2 = (m2 - u) / s, rho = 4.0 * m2 / s;
    return (1.0 / (6.0 * tau1 * tau2) - 0.375) *
           (tau1 * tau1 + tau2 * tau2 + rho - rho * rho / (4.0 * tau1 * tau2));
}

double closed_form_qqbar_to_heavy(double s, double t, double u, double m2)
{
    return 4.0 / 9.0 * (square(m2 - t) + square(m2 - u) + 2.0 * m2 * s) / (s * s);
}

/* The sum over final and average over initial colours of an annihilation into a singlet. */
static double singlet_colour_factor(const int pdg[4])
{
    return (pdg_is_quark(pdg[0]) ? 1.0 / QCD_NC : 1.0) * (pdg_is_quark(pdg[2]) ? QCD_NC : 1.0);
}

static double complex propagator(const standard_model *model, int pdg, double s)
{
    const double m = model_mass(model, pdg);
    return 1.0 / (s - m * m + I * (m * model_width(model, pdg)));
}

/* In units of e, for hand 0 (left) or 1 (right). */
static double z_coupling(const standard_model *model, int fermion, int hand)
{
    const double sin2 = model->sin2_theta_w;
    const double isospin = hand == 1 ? 0.0 : fermion % 2 == 0 ? 0.5 : -0.5;
    return (isospin - sin2 * pdg_fermion_charge3(fermion) / 3.0) / sqrt(sin2 * (1.0 - sin2));
}

static double norm(double complex z)
{
    return square(creal(z)) + square(cimag(z));
}

double closed_form_neutral_current(const standard_model *model, const int pdg[4], double s,
                                   double t, double u)
{
    const int in = abs(pdg[0]), out = abs(pdg[2]);
    const double m2 = square(model_hard_mass(model, out));
    const bool aligned = (pdg[0] > 0) == (pdg[2] > 0);
    const double same_hands = square((aligned ? u : t) - m2);
    const double opposite_hands = square((aligned ? t : u) - m2);
    const double photon = pdg_fermion_charge3(in) * pdg_fermion_charge3(out) / (9.0 * s);
    const double complex z = propagator(model, PDG_Z, s);
    double sum = 0.0;
    for (int hand = 0; hand < 2; hand++) {
        const double complex current = z * z_coupling(model, in, hand);
        const double complex same = photon + current * z_coupling(model, out, hand);
        const double complex opposite = photon + current * z_coupling(model, out, 1 - hand);
        sum += norm(same) * same_hands + norm(opposite) * opposite_hands +
               2.0 * m2 * s * creal(same * conj(opposite));
    }
    return square(4.0 * PI * model->alpha_em) * singlet_colour_factor(pdg) * sum;
}

double closed_form_charged_current(const standard_model *model, const int pdg[4], double s,
                                   double t, double u)
{
    const bool aligned = (pdg[0] > 0) == (pdg[2] > 0);
    return square(2.0 * PI * model->alpha_em / model->sin2_theta_w) * singlet_colour_factor(pdg) *
           square(aligned ? u : t) * norm(propagator(model, PDG_W, s));
}
