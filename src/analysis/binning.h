/* binning.h: the axis of a histogram. Bin 0 is the underflow and bin n + 1 the overflow. */
#ifndef SQUALL_ANALYSIS_BINNING_H
#define SQUALL_ANALYSIS_BINNING_H
#include "base/error.h"
#include "results/results.h"

enum { BINNING_MAX = 10000 };

typedef struct {
    int n;
    double *edges; /* n + 1, rising */
    /* For each bin, from index 1, the place that it has in the results: NaN for a gap between a
     * measurement's bins. A measurement at a point has the bin around it, but no width. */
    series_point *places;
    bool regular; /* there are no gaps and no points */
    bool logarithmic;
} binning;

/* From "N LOW HIGH", which "log" may follow. */
squall_status binning_from_range(arena *memory, const char *text, binning *out, squall_error *err);

/* From a list of edges. */
squall_status binning_from_edges(arena *memory, const char *text, binning *out, squall_error *err);

squall_status binning_from_series(arena *memory, const series *data, binning *out,
                                  squall_error *err);

/* A bin holds its lower edge. NaN goes to the underflow. */
static inline int binning_find(const binning *axis, double x)
{
    const double *edge = axis->edges;
    for (int left = axis->n + 1; left > 1; left -= left / 2)
        edge += edge[left / 2] <= x ? left / 2 : 0;
    return (int)(edge - axis->edges) + (*edge <= x);
}

#endif
