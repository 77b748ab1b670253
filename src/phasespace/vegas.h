/* vegas.h: an adaptive density on the unit interval, with bins of equal probability.
 * Lepage, J. Comput. Phys. 27 (1978) 192. */
#ifndef SQUALL_PHASESPACE_VEGAS_H
#define SQUALL_PHASESPACE_VEGAS_H

enum { VEGAS_BINS = 32 };

typedef struct {
    float edges[VEGAS_BINS + 1];
} vegas_grid;

void vegas_reset(vegas_grid *grid);

/* Turns a uniform number into one that has the grid's density. */
static inline double vegas_map(const vegas_grid *grid, double uniform)
{
    const double position = uniform * VEGAS_BINS;
    const int bin = (int)position;
    const double low = grid->edges[bin], high = grid->edges[bin + 1];
    return low + (position - bin) * (high - low);
}

/* Moves the edges so that what is now bin i gets a probability in proportion to importance[i].
 * `trust`, from 0 to below 1, says how far to go towards that. Bins widen only gradually. */
void vegas_refine(vegas_grid *grid, const double importance[VEGAS_BINS], double trust);

#endif
