/* higgs_widths.h: the two-body widths of a Higgs boson of mass m, in GeV. The formulae are
 * collected in Djouadi, hep-ph/0503172, chapter 2. */
#ifndef SQUALL_DECAY_HIGGS_WIDTHS_H
#define SQUALL_DECAY_HIGGS_WIDTHS_H
#include "base/maths.h"
#include "model/alpha_s.h"
#include "model/model.h"

/* The coupling in QCD corrections to widths. It is frozen at 0.5, which only exotic masses or
 * couplings reach. */
double decay_alpha_s(const alpha_s_running *running, double q);

/* To mu, tau, c, b or t pairs. Quarks have running masses and second-order QCD corrections. */
double higgs_width_fermions(const standard_model *model, const alpha_s_running *running, int pdg,
                            double m);

/* Through loops of c, b and t, with the second-order QCD correction of the heavy-top limit. */
double higgs_width_gluons(const standard_model *model, const alpha_s_running *running, double m);

/* Through loops of W, t, b, c and tau, at lowest order. */
double higgs_width_photons(const standard_model *model, double m);

/* Through loops of W, t and b, without the phase-space factor (1 - mZ^2 / m^2)^3. Zero unless the
 * Z fits. */
double higgs_width_z_photon(const standard_model *model, double m);

/* To two massless W or Z bosons; higgs_pair_factor times this for masses m1 and m2. */
double higgs_width_pair(const standard_model *model, int pdg, double m);

/* With x = (m_V / m)^2. At most 1. */
static inline double higgs_pair_factor(double x1, double x2)
{
    const double lambda = kallen(1.0, x1, x2);
    return sqrt_or_zero(lambda) * (lambda + 12.0 * x1 * x2);
}

#endif
