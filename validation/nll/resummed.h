/* resummed.h: the probability that an observable stays below exp(-L), to next-to-leading
 * logarithms, for two quarks and five flavours. One soft and collinear gluon gives the observable
 * the value (kT / Q) exp(-b |eta|). Banfi, Salam and Zanderighi, hep-ph/0407286, with a = d = 1. */
#ifndef SQUALL_VALIDATION_NLL_RESUMMED_H
#define SQUALL_VALIDATION_NLL_RESUMMED_H
#include "base/maths.h"

#include <stdbool.h>

static const double BETA_0 = 23.0 / (12.0 * PI), BETA_1 = 58.0 / (24.0 * PI * PI);
static const double CUSP = 3.0 * (67.0 / 18.0 - PI * PI / 6.0) - 25.0 / 9.0, CASIMIR = 4.0 / 3.0;
static const double EULER_GAMMA = 0.5772156649015329;

/* The integral of alpha_s / pi over ln kT^2, down to kT = Q exp(-L). */
static double single_logarithm(double alpha_s, double big_log)
{
    return -log1p(-2.0 * alpha_s * BETA_0 * big_log) / (PI * BETA_0);
}

/* The soft radiator of a leg is the difference of this between a = 1 + b and a = 1, over b. */
static double soft_primitive(double alpha_s, double big_log, double a)
{
    const double lambda = alpha_s * BETA_0 * big_log, l = log1p(-2.0 * lambda / a);
    return -(a - 2.0 * lambda) * l / (2.0 * PI * square(BETA_0) * alpha_s) +
           CUSP * a * l / square(2.0 * PI * BETA_0) -
           BETA_1 * a * (0.5 * l * l + l) / (2.0 * PI * pow(BETA_0, 3.0));
}

/* The logarithm of that probability. Emissions add up in the observable, or the largest counts. */
static double resummed_log(double alpha_s, double big_log, double b, bool additive)
{
    const double step = max_of(b, 1e-7), a = 1.0 + step;
    const double soft =
        (soft_primitive(alpha_s, big_log, a) - soft_primitive(alpha_s, big_log, 1.0)) / step;
    const double collinear = single_logarithm(alpha_s, big_log / a);
    const double slope = 2.0 * CASIMIR * (single_logarithm(alpha_s, big_log) - collinear) / step;
    return -2.0 * CASIMIR * (soft - 0.75 * collinear) -
           (additive ? EULER_GAMMA * slope + lgamma(1.0 + slope) : 0.0);
}

#endif
