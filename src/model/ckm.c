#include "model/ckm.h"

#include <math.h>

/* The standard parametrization, with the global fit in the Review of Particle Physics, 2022. */
static const double S12 = 0.22500, S13 = 0.00369, S23 = 0.04182, DELTA = 1.144;

double complex ckm_element(int up, int down)
{
    const double c12 = sqrt(1.0 - S12 * S12), c13 = sqrt(1.0 - S13 * S13);
    const double c23 = sqrt(1.0 - S23 * S23);
    const double complex s13 = S13 * (cos(DELTA) + I * sin(DELTA));
    const double complex matrix[3][3] = {
        {c12 * c13, S12 * c13, conj(s13)},
        {-S12 * c23 - c12 * S23 * s13, c12 * c23 - S12 * S23 * s13, S23 * c13},
        {S12 * S23 - c12 * c23 * s13, -c12 * S23 - S12 * c23 * s13, c23 * c13}};
    return matrix[up / 2 - 1][down / 2];
}
