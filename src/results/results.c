#include "results/results.h"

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
