#include "phasespace/vegas.h"

#include "base/maths.h"

/* Far above the spacing of floats, so that a point is found again in the bin that made it. */
static const double NARROWEST_BIN = 2e-5;

static const double GREATEST_GROWTH = 3.0; /* of the width, from one bin to the next */

/* A part of the unit interval, and how wide the bins should be there. */
typedef struct {
    double length, bin_width;
} stretch;

enum { MOST_STRETCHES = 4 * VEGAS_BINS };

typedef struct {
    int n;
    stretch stretches[MOST_STRETCHES];
} profile;

void vegas_reset(vegas_grid *grid)
{
    for (int i = 0; i <= VEGAS_BINS; i++)
        grid->edges[i] = (float)i / VEGAS_BINS;
}

/* Limits how fast the wanted width may grow from one stretch to the next, and turns the list round,
 * so that a second call does the same in the other direction.
 *
 * A wide bin beside a narrow one could hold a sliver of what passes the cuts, whose huge weights
 * are too rare to be seen. The integral would then be low, with a small error. */
static void grade_and_reverse(profile *wanted)
{
    stretch graded[MOST_STRETCHES];
    int n = 0;
    double limit = INFINITY;
    for (int i = 0; i < wanted->n; i++) {
        stretch rest = wanted->stretches[i];
        while (limit < min_of(rest.bin_width, rest.length) && n + wanted->n - i < MOST_STRETCHES) {
            graded[n++] = (stretch){limit, limit};
            rest.length -= limit;
            limit *= GREATEST_GROWTH;
        }
        rest.bin_width = min_of(rest.bin_width, limit);
        graded[n++] = rest;
        limit =
            min_of(limit + (GREATEST_GROWTH - 1.0) * rest.length, GREATEST_GROWTH * rest.bin_width);
    }
    wanted->n = n;
    for (int i = 0; i < n; i++)
        wanted->stretches[i] = graded[n - 1 - i];
}

static double bins_in(stretch part)
{
    return part.length / part.bin_width;
}

/* All widths are scaled alike, so that there are as many bins as before. */
static void place_edges(vegas_grid *grid, const profile *wanted)
{
    const stretch *part = wanted->stretches, *last = part + wanted->n - 1;
    double total = 0.0, below = 0.0, start = 0.0;
    for (int i = 0; i < wanted->n; i++)
        total += bins_in(wanted->stretches[i]);
    for (int i = 1; i < VEGAS_BINS; i++) {
        const double goal = total * i / VEGAS_BINS;
        for (; part < last && below + bins_in(*part) < goal; part++) {
            below += bins_in(*part);
            start += part->length;
        }
        const double edge = start + (goal - below) * part->bin_width;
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
    profile wanted = {.n = VEGAS_BINS};
    for (int i = 0; i < VEGAS_BINS; i++) {
        const double length = (double)grid->edges[i + 1] - grid->edges[i];
        const double bins = trust * VEGAS_BINS * smooth[i] / total + (1.0 - trust);
        wanted.stretches[i] = (stretch){length, length / bins};
    }
    grade_and_reverse(&wanted);
    grade_and_reverse(&wanted);
    place_edges(grid, &wanted);
}
