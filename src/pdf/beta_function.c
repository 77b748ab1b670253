#include "pdf/beta_function.h"

#include "base/maths.h"

/* d alpha_s / d ln q2 = -alpha_s^2 (b0 + b1 alpha_s + ...), with the terms beyond `loops` zero.
 * Van Ritbergen, Vermaseren and Larin, hep-ph/9701390. */
static void coefficients(int nf, int loops, double b[BETA_MAX_LOOPS])
{
    const double beta[BETA_MAX_LOOPS] = {
        11.0 - 2.0 / 3.0 * nf, 102.0 - 38.0 / 3.0 * nf,
        2857.0 / 2.0 - 5033.0 / 18.0 * nf + 325.0 / 54.0 * nf * nf,
        149753.0 / 6.0 + 3564.0 * ZETA3 - (1078361.0 / 162.0 + 6508.0 / 27.0 * ZETA3) * nf +
            (50065.0 / 162.0 + 6472.0 / 81.0 * ZETA3) * nf * nf + 1093.0 / 729.0 * nf * nf * nf};
    double unit = 1.0;
    for (int i = 0; i < BETA_MAX_LOOPS; i++) {
        unit *= 1.0 / (4.0 * PI);
        b[i] = i < loops ? beta[i] * unit : 0.0;
    }
}

/* Chetyrkin, Kniehl and Steinhauser, hep-ph/9706430. */
double lambda_series_value(const lambda_series *series, double q2)
{
    int nf = 3;
    while (nf < 6 && q2 > square(series->thresholds[nf - 3]))
        nf++;
    const double t = log(q2 / square(series->lambdas[nf - 3]));
    if (t <= 0.0)
        return INFINITY;
    double b[BETA_MAX_LOOPS];
    coefficients(nf, series->loops, b);
    const double l = log(t), c1 = b[1] / b[0], c2 = b[2] / b[0], c3 = b[3] / b[0];
    const double terms[BETA_MAX_LOOPS] = {
        1.0, -c1 * l, c1 * c1 * (l * l - l - 1.0) + c2,
        -c1 * c1 * c1 * (l * l * l - 2.5 * l * l - 2.0 * l + 0.5) - 3.0 * c1 * c2 * l + 0.5 * c3};
    double sum = 0.0;
    for (int i = BETA_MAX_LOOPS; i-- > 0;)
        sum = i < series->loops ? (sum + terms[i]) / (b[0] * t) : 0.0;
    return sum;
}

static double slope_of_inverse(const double b[BETA_MAX_LOOPS], double inverse)
{
    return b[0] + (b[1] + (b[2] + b[3] / inverse) / inverse) / inverse;
}

/* Runge-Kutta steps in 1 / alpha_s, which is nearly linear. */
double beta_run(double alpha_s, double step, int nf, int loops)
{
    double b[BETA_MAX_LOOPS];
    coefficients(nf, loops, b);
    const int n = 1 + (int)(fabs(step) / 0.02);
    const double h = step / n;
    double u = 1.0 / alpha_s;
    for (int i = 0; i < n && u > 0.5; i++) {
        const double k1 = slope_of_inverse(b, u), k2 = slope_of_inverse(b, u + 0.5 * h * k1);
        const double k3 = slope_of_inverse(b, u + 0.5 * h * k2);
        u += h * (k1 + 2.0 * (k2 + k3) + slope_of_inverse(b, u + h * k3)) / 6.0;
    }
    return u > 0.5 ? 1.0 / u : INFINITY;
}

/* As above, and at the fourth order Schroder and Steinhauser, hep-ph/0512058. */
double beta_decoupling(double alpha_s, int light, int order)
{
    const double terms[] = {1.0, 0.0, 11.0 / 72.0,
                            564731.0 / 124416.0 - 82043.0 / 27648.0 * ZETA3 -
                                2633.0 / 31104.0 * light,
                            5.17035 - 1.00993 * light - 0.0219784 * light * light};
    double sum = 0.0;
    for (int i = COUNT_OF(terms); i-- > 0;)
        sum = i <= order ? sum * alpha_s / PI + terms[i] : 0.0;
    return sum;
}
