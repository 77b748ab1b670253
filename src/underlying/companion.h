/* companion.h: the antiquark that a sea quark leaves behind in its hadron.
 *
 * The two come from a gluon of density (1 - y)^n / y that split by P_qg (Sjostrand and Skands,
 * hep-ph/0402078). If the sea quark took the fraction x_sea of the momentum that was there, and the
 * companion has the fraction x of the rest, then y = x_sea + x (1 - x_sea), z = x_sea / y and
 *
 *     q_c(x) = norm (1 - x)^n [z^2 + (1 - z)^2] x_sea / y^2,   with integral 1. */
#ifndef SQUALL_UNDERLYING_COMPANION_H
#define SQUALL_UNDERLYING_COMPANION_H
#include "base/rng.h"

enum { COMPANION_NODES = 193 };

typedef struct {
    int power;
    double norm[COMPANION_NODES], mean_ratio[COMPANION_NODES]; /* over log x_sea */
} companion_table;

typedef struct {
    double x_sea, norm;
    double mean_x;
    int power;
} companion;

void companion_table_fill(companion_table *table, int power);

companion companion_of(const companion_table *table, double x_sea);

/* x q_c(x) */
static inline double companion_xf(const companion *shape, double x)
{
    const double inverse_y = 1.0 / (shape->x_sea + x * (1.0 - shape->x_sea));
    const double z = shape->x_sea * inverse_y;
    double xf = shape->norm * x * (z * z + square(1.0 - z)) * z * inverse_y;
    for (int i = 0; i < shape->power; i++)
        xf *= 1.0 - x;
    return xf;
}

double companion_draw_x(const companion *shape, rng_state *rng);

#endif
