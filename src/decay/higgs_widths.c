#include "decay/higgs_widths.h"

#include "model/qcd.h"
#include "model/qed.h"

#include <complex.h>

/* MSbar masses at 10 GeV, evolved from m_b(m_b) = 4.18 and m_c(m_c) = 1.27 GeV. */
static const double MASS_SCALE = 10.0, BOTTOM_MASS = 3.63, CHARM_MASS = 0.79;

double decay_alpha_s(const alpha_s_running *running, double q)
{
    return min_of(alpha_s_solve(running, q * q), 0.5);
}

static double coupling(const alpha_s_running *running, double q)
{
    return decay_alpha_s(running, q) / PI;
}

/* The two-loop evolution of a mass with five flavours, up to a constant. */
static double mass_evolution(const alpha_s_running *running, double q)
{
    const double a = coupling(running, q);
    return pow(a, 12.0 / 23.0) * (1.0 + 1.175 * a);
}

static double running_mass(const standard_model *model, const alpha_s_running *running, int pdg,
                           double q)
{
    double scale = MASS_SCALE, mass = pdg == PDG_BOTTOM ? BOTTOM_MASS : CHARM_MASS;
    if (pdg == PDG_TOP) {
        scale = model_mass(model, PDG_TOP);
        mass = scale / (1.0 + QCD_CF * coupling(running, scale));
    }
    return mass * mass_evolution(running, q) / mass_evolution(running, scale);
}

double higgs_width_fermions(const standard_model *model, const alpha_s_running *running, int pdg,
                            double m)
{
    const double beta = sqrt_or_zero(1.0 - square(2.0 * model_mass(model, pdg) / m));
    const double width_over_mass2 =
        model->g_fermi * m * beta * beta * beta / (4.0 * sqrt(2.0) * PI);
    if (!pdg_is_quark(pdg))
        return width_over_mass2 * square(model_mass(model, pdg));
    const double a = coupling(running, m);
    return QCD_NC * width_over_mass2 * square(running_mass(model, running, pdg, m)) *
           (1.0 + 17.0 / 3.0 * a + 29.15 * a * a);
}

/* The loop functions take tau = (2 m_loop / m)^2. This is arcsin(1 / sqrt(tau)), continued above
 * the threshold of the loop; f is its square. */
static double complex loop_angle(double tau)
{
    if (tau >= 1.0)
        return asin(1.0 / sqrt(tau));
    return 0.5 * PI + I * log((1.0 + sqrt(1.0 - tau)) / sqrt(tau));
}

static double complex loop_f(double tau)
{
    const double complex angle = loop_angle(tau);
    return angle * angle;
}

static double complex loop_g(double tau)
{
    return (tau >= 1.0 ? sqrt(tau - 1.0) : -I * sqrt(1.0 - tau)) * loop_angle(tau);
}

static double loop_tau(const standard_model *model, int pdg, double m)
{
    return square(2.0 * model_mass(model, pdg) / m);
}

/* 4/3 for a heavy fermion. */
static double complex fermion_loop(double tau)
{
    return 2.0 * tau * (1.0 + (1.0 - tau) * loop_f(tau));
}

static double norm2(double complex z)
{
    return square(creal(z)) + square(cimag(z));
}

double higgs_width_gluons(const standard_model *model, const alpha_s_running *running, double m)
{
    double complex amplitude = 0.0;
    for (int pdg = PDG_CHARM; pdg <= PDG_TOP; pdg++)
        amplitude += 0.75 * fermion_loop(loop_tau(model, pdg, m));
    const double a = coupling(running, m);
    return model->g_fermi * a * a * m * m * m / (36.0 * sqrt(2.0) * PI) * norm2(amplitude) *
           (1.0 + 215.0 / 12.0 * a + 156.8 * a * a);
}

double higgs_width_photons(const standard_model *model, double m)
{
    const double tau = loop_tau(model, PDG_W, m);
    double complex amplitude = -(2.0 + 3.0 * tau + 3.0 * tau * (2.0 - tau) * loop_f(tau));
    amplitude += fermion_loop(loop_tau(model, PDG_TAU, m));
    for (int pdg = PDG_CHARM; pdg <= PDG_TOP; pdg++)
        amplitude +=
            QCD_NC * square(pdg_fermion_charge3(pdg) / 3.0) * fermion_loop(loop_tau(model, pdg, m));
    return model->g_fermi * square(QED_ALPHA) * pow(m / PI, 3) / (128.0 * sqrt(2.0)) *
           norm2(amplitude);
}

typedef struct {
    double complex i1, i2;
} z_photon_integrals;

static z_photon_integrals z_photon_loop(const standard_model *model, int pdg, double m)
{
    const double tau = loop_tau(model, pdg, m);
    const double lambda = loop_tau(model, pdg, model_mass(model, PDG_Z));
    const double r = tau * lambda / (tau - lambda);
    const double complex f = loop_f(tau) - loop_f(lambda), g = loop_g(tau) - loop_g(lambda);
    return (z_photon_integrals){0.5 * r + 0.5 * r * r * f + r * r * g / lambda, -0.5 * r * f};
}

double higgs_width_z_photon(const standard_model *model, double m)
{
    /* Closer to threshold than this, the integrals cancel to noise and the width is negligible. */
    if (m < 1.01 * model_mass(model, PDG_Z))
        return 0.0;
    const double sin2 = model->sin2_theta_w, cosine = sqrt(1.0 - sin2), tan2 = sin2 / (1.0 - sin2);
    const double x = 2.0 / loop_tau(model, PDG_W, m);
    const z_photon_integrals w = z_photon_loop(model, PDG_W, m);
    double complex amplitude =
        cosine * (4.0 * (3.0 - tan2) * w.i2 + ((1.0 + x) * tan2 - (5.0 + x)) * w.i1);
    for (int pdg = PDG_BOTTOM; pdg <= PDG_TOP; pdg++) {
        const double charge = pdg_fermion_charge3(pdg) / 3.0;
        const double vector = (pdg == PDG_TOP ? 1.0 : -1.0) - 4.0 * charge * sin2;
        const z_photon_integrals quark = z_photon_loop(model, pdg, m);
        amplitude += QCD_NC * charge * vector / cosine * (quark.i1 - quark.i2);
    }
    return square(model->g_fermi * model_mass(model, PDG_W)) * QED_ALPHA * m * m * m /
           (64.0 * pow(PI, 4)) * norm2(amplitude);
}

double higgs_width_pair(const standard_model *model, int pdg, double m)
{
    return (pdg == PDG_W ? 2.0 : 1.0) * model->g_fermi * m * m * m / (16.0 * sqrt(2.0) * PI);
}
