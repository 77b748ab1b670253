#include "phasespace/vegas.h"

#include "base/maths.h"

/* Far above the spacing of floats, so that a point is found again in the bin that made it. */
static const double NARROWEST_BIN = 2e-5;

void vegas_reset(vegas_grid *grid)
{
    for (int i = 0; i <= VEGAS_BINS; i++)
        grid->edges[i] = (float)i / VEGAS_BINS;
}

static void place_edges(vegas_grid *grid, const double probability[VEGAS_BINS])
{
    const vegas_grid old = *grid;
    double below = 0.0;
    for (int i = 1, bin = 0; i < VEGAS_BINS; i++) {
        const double wanted = (double)i / VEGAS_BINS;
        while (bin < VEGAS_BINS - 1 && below + probability[bin] < wanted)
            below += probability[bin++];
        const double part = (wanted - below) / probability[bin];
        const double edge = old.edges[bin] + part * (old.edges[bin + 1] - old.edges[bin]);
        grid->edges[i] = (float)min_of(max_of(edge, grid->edges[i - 1] + NARROWEST_BIN),
                                       1.0 - (VEGAS_BINS - i) * NARROWEST_BIN);
    }
}

void vegas_refine(vegas_grid *grid, const double importance[VEGAS_BINS], double trust)
{
    double smooth[VEGAS_BINS], total = 0.0;
    for (int i = 0; i < VEGAS_BINS; i++) {
        smooth[i] = importance[i > 0 ? i - 1 : i] + 2.0 * importance[i] +
                    importance[i < VEGAS_BINS - 1 ? i + 1 : i];
        total += smooth[i];
    }
    if (!(total > 0.0))
        return;
    for (int i = 0; i < VEGAS_BINS; i++)
        smooth[i] = trust * smooth[i] / total + (1.0 - trust) / VEGAS_BINS;
    place_edges(grid, smooth);
}
