/* spinor.h: products of massless spinors, with <ij> [ji] = 2 k_i.k_j for energies of either sign.
 * Phases are arbitrary, so only a product of one amplitude and the conjugate of another counts. */
#ifndef SQUALL_LOOP_SPINOR_H
#define SQUALL_LOOP_SPINOR_H
#include "base/vec4.h"

#include <complex.h>

enum { SPINOR_LEGS = 5 };

typedef struct {
    double complex of[SPINOR_LEGS][SPINOR_LEGS];
} spinor_products;

static inline void spinor_fill(const vec4 *k, spinor_products *angle, spinor_products *bracket)
{
    double complex spinor[SPINOR_LEGS][2];
    for (int i = 0; i < SPINOR_LEGS; i++) {
        const vec4 p = k[i].e < 0.0 ? vec4_scale(-1.0, k[i]) : k[i];
        const double root = sqrt(p.e + fabs(p.z));
        spinor[i][0] = p.z > 0.0 ? root : (p.x - p.y * I) / root;
        spinor[i][1] = p.z > 0.0 ? (p.x + p.y * I) / root : root;
        for (int j = 0; j <= i; j++) {
            const double complex product =
                spinor[i][1] * spinor[j][0] - spinor[i][0] * spinor[j][1];
            const double complex mirror = k[i].e * k[j].e > 0.0 ? -conj(product) : conj(product);
            angle->of[i][j] = product;
            angle->of[j][i] = -product;
            bracket->of[i][j] = mirror;
            bracket->of[j][i] = -mirror;
        }
    }
}

#endif
