#include "shower/ladder.h"

/* The width of a window is this fraction of its distance in ln t from a typical Landau pole. */
static const double RELATIVE_WIDTH = 0.2, LOG_POLE = -2.0, LEAST_WIDTH = 0.25;

void ladder_build(shower_ladder *ladder, const double log_cutoffs[2], double log_max)
{
    const double lowest = min_of(log_cutoffs[0], log_cutoffs[1]);
    const int other_cutoff = (int)(fabs(log_cutoffs[0] - log_cutoffs[1]) * LADDER_DENSITY);
    ladder->edges[0] = lowest;
    int n = 0, step = 0;
    do {
        const double width = max_of(RELATIVE_WIDTH * (ladder->edges[n] - LOG_POLE), LEAST_WIDTH);
        int end = step + (int)(width * LADDER_DENSITY);
        if (step < other_cutoff && end > other_cutoff)
            end = other_cutoff;
        if (end > LADDER_STEPS || n == LADDER_MAX_WINDOWS - 1)
            end = LADDER_STEPS;
        memset(ladder->window + step, n, (size_t)(LADDER_STEPS + 1 - step));
        step = end;
        ladder->edges[++n] = lowest + (double)step / LADDER_DENSITY;
    } while (ladder->edges[n] < log_max && step < LADDER_STEPS);
    ladder->n_windows = n;
}
