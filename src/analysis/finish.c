/* finish.c: from sums to normalized distributions and means, with their errors. */
#include "analysis/booking.h"

#include <string.h>

typedef struct {
    const weighted_sums *sums;
    int weight;
    double pb_per_weight;
} finisher;

static bin_sums sums_of(const finisher *from, int bin)
{
    return weighted_sums_get(from->sums, bin, from->weight);
}

/* 0 if there is nothing to divide by. */
static double factor_of(const finisher *from, const histogram *h)
{
    if (h->per == PER_PB)
        return h->scale * from->pb_per_weight;
    double total = h->per == PER_COUNT ? sums_of(from, h->count_bin).a : 0.0;
    for (int bin = 0; bin <= h->axis.n + 1 && h->per != PER_COUNT; bin++)
        if (h->per == PER_AREA || (bin >= 1 && bin <= h->axis.n && !isnan(h->axis.places[bin].x)))
            total += sums_of(from, h->first_bin + bin).a;
    return total != 0.0 ? h->scale / total : 0.0;
}

static series_point density(series_point point, bin_sums sums, double factor)
{
    const double width = point.high > point.low ? point.high - point.low : 1.0;
    point.y = factor * sums.a / width;
    point.down = point.up = fabs(factor) * sqrt(sums.aa) / width;
    return point;
}

static mean_sums mean_sums_of(bin_sums sums, double scale)
{
    return (mean_sums){scale * sums.a, sums.b, square(scale) * sums.aa, scale * sums.ab, sums.bb};
}

/* False when memory is out. */
static bool finish_histogram(const finisher *from, const histogram *h, arena *memory, series *out)
{
    const bool is_mean = h->per == PER_BIN_SUM;
    const double f = is_mean ? h->scale : factor_of(from, h);
    out->look = h->look;
    out->n_points = 0;
    out->has_norm = true;
    out->norm = f != 0.0 ? 1.0 / f : 0.0;
    if (is_mean && !(out->means = ARENA_NEW(memory, mean_sums, h->axis.n)))
        return false;
    for (int bin = 1; bin <= h->axis.n; bin++) {
        if (isnan(h->axis.places[bin].x))
            continue;
        const bin_sums sums = sums_of(from, h->first_bin + bin);
        const int i = out->n_points++;
        out->points[i] = density(h->axis.places[bin], sums, f);
        if (is_mean)
            results_set_mean(&out->points[i], out->means[i] = mean_sums_of(sums, f));
    }
    if (is_mean || !h->axis.regular)
        return true;
    out->scaled_by = f != 0.0 ? f : 1.0;
    out->sums = ARENA_NEW(memory, series_sums, h->axis.n + 2);
    for (int bin = 0; bin <= h->axis.n + 1 && out->sums; bin++) {
        const bin_sums sums = sums_of(from, h->first_bin + bin);
        out->sums[bin] =
            (series_sums){f * sums.a, f * f * sums.aa, f * sums.ax, f * sums.axx, sums.n};
    }
    return out->sums != NULL;
}

/* The error of a weight's sum over the nominal one, if their ratio does not depend on the latter.
 */
static double error_of_share(bin_sums varied, bin_sums nominal)
{
    if (nominal.a == 0.0)
        return 0.0;
    return sqrt_or_zero(varied.aa - square(varied.a / nominal.a) * nominal.aa) / fabs(nominal.a);
}

squall_status analysis_finish(const analysis_set *set, const weighted_sums *sums,
                              const char *const *weight_names, double cross_section,
                              double cross_section_error, arena *memory, results *out,
                              squall_error *err)
{
    *out = (results){.n_totals = sums->n_weights,
                     .totals = ARENA_NEW(memory, result_total, sums->n_weights)};
    if (!out->totals)
        return error_no_memory(err);
    const bin_sums first = weighted_sums_get(sums, ALL_EVENTS_BIN, 0);
    const double nominal = first.a;
    for (int k = 0; k < sums->n_weights; k++) {
        const finisher from = {sums, k, nominal != 0.0 ? cross_section / nominal : 0.0};
        const bin_sums all = sums_of(&from, ALL_EVENTS_BIN);
        const double share = nominal != 0.0 ? all.a / nominal : 1.0;
        const char *name = k > 0 ? weight_names[k] : NULL;
        const double error =
            hypot(share * cross_section_error, cross_section * error_of_share(all, first));
        out->totals[k] = (result_total){name, share * cross_section, error, all.n, all.a, all.aa};
        for (const histogram *h = set->first; h; h = h->next) {
            series *one = results_add(out, memory, h->path, h->axis.n);
            if (!one || !finish_histogram(&from, h, memory, one))
                return error_no_memory(err);
            one->weight = name;
        }
    }
    for (const series *data = set->measurements.first; data; data = data->next) {
        series *copy = results_add(out, memory, data->path, data->n_points);
        if (!copy)
            return error_no_memory(err);
        memcpy(copy->points, data->points, data->n_points * sizeof *data->points);
        copy->measured = true;
        copy->look = data->look;
    }
    return SQUALL_OK;
}
