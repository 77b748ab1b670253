/* ladder.h: the evolution variable cut into windows, and the trial step of the veto algorithm.
 *
 * Overestimates are constant in ln t within a window. The windows are even in ln ln t, as are the
 * changes of the coupling and the densities, so each is tight, and a trial costs a few products. */
#ifndef SQUALL_SHOWER_LADDER_H
#define SQUALL_SHOWER_LADDER_H
#include "shower/queue.h"

#include <string.h>

/* Tables over ln t have this many steps to the unit, and windows end on steps. */
enum { LADDER_DENSITY = 16, LADDER_STEPS = 32 * LADDER_DENSITY, LADDER_MAX_WINDOWS = 32 };

typedef struct {
    int n_windows;
    double edges[LADDER_MAX_WINDOWS + 1]; /* ln t, rising */
    uint8_t window[LADDER_STEPS + 1];     /* of each step */
} shower_ladder;

/* From the lower of two cut-offs to at least log_max, with an edge just under the higher one. */
void ladder_build(shower_ladder *ladder, const double log_cutoffs[2], double log_max);

/* Here and below, log_t is between the first and the last edge. */
static inline double ladder_position(const shower_ladder *ladder, double log_t)
{
    return (log_t - ladder->edges[0]) * LADDER_DENSITY;
}

static inline int ladder_window(const shower_ladder *ladder, double log_t)
{
    return ladder->window[(int)ladder_position(ladder, log_t)];
}

/* The next trial below log_t, where rate(source, window) is the number per unit of ln t and `left`
 * is drawn from the exponential distribution. */
static inline __attribute__((always_inline)) double
ladder_descend(const shower_ladder *ladder, double log_t, double left,
               double (*rate)(const void *source, int window), const void *source)
{
    if (!(log_t > ladder->edges[0]))
        return NO_TRIAL;
    for (int window = ladder_window(ladder, log_t); window >= 0; window--) {
        const double density = rate(source, window);
        const double expected = density * (log_t - ladder->edges[window]);
        if (expected > left)
            return log_t - left / density;
        left -= expected;
        log_t = ladder->edges[window];
    }
    return NO_TRIAL;
}

/* At least ln x and at most 0.06 more, for overestimates: a double's bits are nearly its log. */
static inline double log_from_above(double x)
{
    int64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return ((double)bits * 0x1p-52 - (1023.0 - 0.0861)) * M_LN2;
}

#endif
