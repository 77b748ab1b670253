#include "underlying/companion.h"

static const double NODE_STEP = 0.125; /* in -log x_sea */

void companion_table_fill(companion_table *table, int power)
{
    enum { STEPS = 250 };
    table->power = power;
    for (int node = 0; node < COMPANION_NODES; node++) {
        const companion shape = {.x_sea = exp(-node * NODE_STEP), .norm = 1.0, .power = power};
        /* Midpoints in log(1 + x / x_sea), in which the density is smooth. */
        const double step = log1p(1.0 / shape.x_sea) / STEPS, growth = exp(step);
        double shifted_x = shape.x_sea * sqrt(growth), number = 0.0, momentum = 0.0;
        for (int i = 0; i < STEPS; i++, shifted_x *= growth) {
            const double x = shifted_x - shape.x_sea;
            const double x_dn = companion_xf(&shape, x) * shifted_x * step;
            number += x_dn / x;
            momentum += x_dn;
        }
        table->norm[node] = 1.0 / number;
        table->mean_ratio[node] = momentum / number / shape.x_sea;
    }
}

companion companion_of(const companion_table *table, double x_sea)
{
    x_sea = min_of(x_sea, 1.0);
    const double place = min_of(-log(x_sea) / NODE_STEP, COMPANION_NODES - 1.001);
    const int node = (int)place;
    const double above = place - node, below = 1.0 - above;
    return (companion){
        .x_sea = x_sea,
        .norm = below * table->norm[node] + above * table->norm[node + 1],
        .mean_x = x_sea * (below * table->mean_ratio[node] + above * table->mean_ratio[node + 1]),
        .power = table->power};
}

/* Draws from 1 / y^2 and accepts with the other factors, which at worst is 1 time in 9. */
double companion_draw_x(const companion *shape, rng_state *rng)
{
    enum { MAX_TRIES = 300 };
    double x = 0.0;
    for (int i = 0; i < MAX_TRIES; i++) {
        const double u = rng_uniform(rng);
        const double z = 1.0 - u * (1.0 - shape->x_sea);
        x = u * shape->x_sea / z;
        double chance = z * z + square(1.0 - z);
        for (int k = 0; k < shape->power; k++)
            chance *= 1.0 - x;
        if (rng_uniform(rng) < chance)
            break;
    }
    return x;
}
