/* lepton.h: the momentum fractions of two leptons that have radiated photons along the beams.
 *
 * Each has the structure function of Gribov and Lipatov with the hard terms of second order, in the
 * form of Skrzypek and Jadach, Z. Phys. C 49 (1991) 577:
 *
 *     D(x) = N b (1 - x)^(b - 1) [(1 + x^2) / 2 - b/8 ((1 + 3 x^2) ln x + 2 (1 - x)^2)]
 *
 * with b = alpha / pi (ln(s / m^2) - 1) and N = exp(b (3/4 - gamma_E)) / Gamma(1 + b).
 *
 * An eighth of all leptons have 1 - x below 1e-16, so x itself cannot be the variable. With
 * t_i = -ln x_i the peak is (t1 t2)^(b - 1), which is a power of the loss t = t1 + t2 times a beta
 * distribution of the share t2 / t. The share is drawn from exactly that, and what is left of the
 * weight is smooth, so it does not matter that momenta keep nothing of a tiny t_i. */
#ifndef SQUALL_PHASESPACE_LEPTON_H
#define SQUALL_PHASESPACE_LEPTON_H
#include "base/rng.h"

typedef struct {
    double exponent;      /* b */
    double normalization; /* (N b)^2 B(b, b) */
} lepton_structure;

lepton_structure lepton_structure_make(double exponent);

double lepton_draw_share(const lepton_structure *leptons, rng_state *rng);

/* The loss that leaves this squared mass of the beams' s; positive in spite of rounding. */
static inline double lepton_loss(double s, double mass2)
{
    return max_of(log(s / mass2), 1e-15);
}

/* A squared mass between the limits, whose loss goes as t^(2b - 1); and dt / du of that. */
double lepton_draw_mass2(const lepton_structure *leptons, double s, double min, double max,
                         double u);
double lepton_loss_volume(const lepton_structure *leptons, double s, double min, double max,
                          double loss);

/* D(x1) dx1 D(x2) dx2 over dt and over the probability of the share. */
double lepton_pair_density(const lepton_structure *leptons, double loss, double rapidity);

#endif
