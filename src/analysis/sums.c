#include "analysis/sums.h"

event_sums *event_sums_create(arena *memory, int n_bins)
{
    event_sums *sums = ARENA_NEW(memory, event_sums, 1);
    if (!sums)
        return NULL;
    sums->bins = ARENA_NEW(memory, event_bin, n_bins);
    sums->touched = ARENA_NEW(memory, int, n_bins + 1);
    return sums->bins && sums->touched ? sums : NULL;
}

weighted_sums *weighted_sums_create(arena *memory, int n_bins, int n_weights)
{
    weighted_sums *sums = ARENA_NEW(memory, weighted_sums, 1);
    if (!sums)
        return NULL;
    sums->n_weights = n_weights;
    sums->touched = ARENA_NEW(memory, int, n_bins);
    sums->place = ARENA_NEW(memory, int, n_bins);
    sums->sums = ARENA_NEW(memory, bin_sums, (size_t)n_bins * n_weights);
    return sums->touched && sums->place && sums->sums ? sums : NULL;
}

static bin_sums *touch(weighted_sums *sums, int bin)
{
    if (sums->place[bin] == 0) {
        sums->touched[sums->n_touched++] = bin;
        sums->place[bin] = sums->n_touched;
    }
    return &sums->sums[(size_t)(sums->place[bin] - 1) * sums->n_weights];
}

static inline void add(bin_sums *to, bin_sums more)
{
    *to = (bin_sums){to->n + more.n, to->a + more.a,   to->ax + more.ax, to->axx + more.axx,
                     to->b + more.b, to->aa + more.aa, to->ab + more.ab, to->bb + more.bb};
}

void weighted_sums_take_event(weighted_sums *sums, event_sums *event, const double *weights)
{
    for (int i = 0; i < event->n_touched; i++) {
        const int bin = event->touched[i];
        const event_bin own = event->bins[bin];
        bin_sums *to = touch(sums, bin);
        for (int k = 0; k < sums->n_weights; k++) {
            const double w = weights[k], a = w * own.a, b = w * own.b;
            add(&to[k], (bin_sums){own.n, a, w * own.ax, w * own.axx, b, a * a, a * b, b * b});
        }
        event->bins[bin] = (event_bin){0};
    }
    event->n_touched = 0;
}

void weighted_sums_take(weighted_sums *sums, weighted_sums *part)
{
    bin_sums *from = part->sums;
    for (int i = 0; i < part->n_touched; i++) {
        bin_sums *to = touch(sums, part->touched[i]);
        for (int k = 0; k < sums->n_weights; k++, from++) {
            add(&to[k], *from);
            *from = (bin_sums){0};
        }
        part->place[part->touched[i]] = 0;
    }
    part->n_touched = 0;
}

void weighted_sums_take_group(weighted_sums *sums, weighted_sums *group)
{
    for (bin_sums *bin = group->sums;
         bin < group->sums + (size_t)group->n_touched * group->n_weights; bin++)
        *bin = (bin_sums){1.0,    bin->a,          bin->ax,         bin->axx,
                          bin->b, bin->a * bin->a, bin->a * bin->b, bin->b * bin->b};
    weighted_sums_take(sums, group);
}

bin_sums weighted_sums_get(const weighted_sums *sums, int bin, int weight)
{
    const int place = sums->place[bin];
    return place ? sums->sums[(size_t)(place - 1) * sums->n_weights + weight] : (bin_sums){0};
}
