#include "results/results.h"

#include "base/maths.h"

#include <string.h>

series *results_add(results *all, arena *memory, const char *path, int n_points)
{
    series *added = ARENA_NEW(memory, series, 1);
    series_point *points = ARENA_NEW(memory, series_point, n_points + 1);
    if (!added || !points || !path)
        return NULL;
    *added = (series){.path = path, .n_points = n_points, .points = points};
    *(all->last ? &all->last->next : &all->first) = added;
    all->last = added;
    return added;
}

const series *results_find(const results *all, const char *path, bool measured)
{
    const series *found = all->first;
    while (found &&
           (found->weight || found->measured != measured || strcmp(found->path, path) != 0))
        found = found->next;
    return found;
}

/* The variance of a ratio of sums over the same events is sum (a - mean b)^2 / (sum b)^2. */
void results_set_mean(series_point *point, mean_sums sums)
{
    const double ratio = sums.a / sums.b;
    const double spread2 = sums.aa - 2.0 * ratio * sums.ab + square(ratio) * sums.bb;
    point->y = sums.b != 0.0 ? ratio : NAN;
    point->down = point->up = sums.b != 0.0 ? sqrt_or_zero(spread2) / fabs(sums.b) : NAN;
}
