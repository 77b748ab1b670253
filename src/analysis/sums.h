/* sums.h: what histograms add up, for every event weight.
 *
 * The bins of all histograms are numbered in one row. An event first adds up its own entries, and
 * then each bin that it touched is weighted once. So errors treat events as independent, and not
 * the particles in them. Blocks of events are summed apart and then added in their order, which
 * makes the rounding the same for any number of threads. */
#ifndef SQUALL_ANALYSIS_SUMS_H
#define SQUALL_ANALYSIS_SUMS_H
#include "base/arena.h"

/* One event's entries at positions x in a bin, each with an amount a. A mean is sum a / sum b. */
typedef struct {
    double n, a, ax, axx, b;
} event_bin;

typedef struct {
    event_bin *bins;
    int *touched, n_touched;
} event_sums;

/* Sums over events, with one power of the weight for each a and b. */
typedef struct {
    double n, a, ax, axx, b, aa, ab, bb;
} bin_sums;

/* Only bins that were touched take up memory that is in use. */
typedef struct {
    int n_weights, n_touched;
    int *touched;
    int *place;     /* of each bin in `touched`, plus 1; 0 if it is not there */
    bin_sums *sums; /* for each of `touched`, for each weight */
} weighted_sums;

/* Both give NULL when memory is out. */
event_sums *event_sums_create(arena *memory, int n_bins);
weighted_sums *weighted_sums_create(arena *memory, int n_bins, int n_weights);

static inline void event_sums_add(event_sums *sums, int bin, double x, double a, double b)
{
    event_bin *entry = &sums->bins[bin];
    sums->touched[sums->n_touched] = bin;
    sums->n_touched += entry->n == 0.0;
    *entry = (event_bin){entry->n + 1.0, entry->a + a, entry->ax + a * x, entry->axx + a * x * x,
                         entry->b + b};
}

/* Both leave what they add empty. */
void weighted_sums_take_event(weighted_sums *sums, event_sums *event, const double *weights);
void weighted_sums_take(weighted_sums *sums, weighted_sums *part);

/* The same for the sums of a group of events that count as one: their weights cancel in the errors.
 */
void weighted_sums_take_group(weighted_sums *sums, weighted_sums *group);

bin_sums weighted_sums_get(const weighted_sums *sums, int bin, int weight);

#endif
