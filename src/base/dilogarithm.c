#include "base/dilogarithm.h"

#include "base/maths.h"

/* The Bernoulli series in u = -ln(1 - x), for -1 <= x <= 1 / 2. */
static double series(double x)
{
    static const double terms[] = {7.0 / 7846046208000.0,
                                   -691.0 / 16999766784000.0,
                                   1.0 / 526901760.0,
                                   -1.0 / 10886400.0,
                                   1.0 / 211680.0,
                                   -1.0 / 3600.0,
                                   1.0 / 36.0};
    const double u = -log1p(-x);
    double sum = 0.0;
    for (int i = 0; i < COUNT_OF(terms); i++)
        sum = (sum + terms[i]) * u * u;
    return u * (1.0 - 0.25 * u + sum);
}

double dilogarithm(double x)
{
    const double zeta2 = PI * PI / 6.0;
    if (x < -1.0)
        return -series(1.0 / x) - zeta2 - 0.5 * square(log(-x));
    if (x <= 0.5)
        return series(x);
    if (x == 1.0)
        return zeta2;
    if (x <= 2.0)
        return -series(1.0 - x) + zeta2 - log(x) * log(fabs(1.0 - x));
    return -series(1.0 / x) + 2.0 * zeta2 - 0.5 * square(log(x));
}
