#include "analysis/binning.h"

#include "analysis/words.h"
#include "base/maths.h"

#include <string.h>

/* Edges that were written as a centre and two errors may miss each other by this much of a bin. */
static const double ROUNDING = 1e-3;

static squall_status allocate(arena *memory, int room, binning *out, squall_error *err)
{
    *out = (binning){.edges = ARENA_NEW(memory, double, room + 1),
                     .places = ARENA_NEW(memory, series_point, room + 2),
                     .regular = true};
    return out->edges && out->places ? SQUALL_OK : error_no_memory(err);
}

static squall_status place_bins(binning *axis, squall_error *err)
{
    for (int i = 1; i <= axis->n; i++) {
        const double low = axis->edges[i - 1], high = axis->edges[i];
        if (!(high > low && isfinite(high - low)))
            return error_set(err, SQUALL_ERR_SETTING, "edges must rise, but %g follows %g", high,
                             low);
        axis->places[i] = (series_point){.low = low, .x = 0.5 * (low + high), .high = high};
    }
    return SQUALL_OK;
}

squall_status binning_from_range(arena *memory, const char *text, binning *out, squall_error *err)
{
    const char *word = strstr(text, "log");
    const bool logarithmic = word && strcmp(word, "log") == 0;
    const char *numbers = logarithmic ? arena_text(memory, text, (size_t)(word - text)) : text;
    double v[3];
    if (!numbers)
        return error_no_memory(err);
    if (words_numbers(numbers, v, 3) != 3 || v[0] != floor(v[0]) || v[0] < 1 || v[0] > BINNING_MAX)
        return error_set(err, SQUALL_ERR_SETTING,
                         "bins are [NUMBER, LOW, HIGH] or [NUMBER, LOW, HIGH, log], with 1 to %d "
                         "of them, not '%.60s'; for a list of edges say `edges`",
                         BINNING_MAX, text);
    if (v[2] <= v[1] || (logarithmic && v[1] <= 0.0))
        return error_set(err, SQUALL_ERR_SETTING, "%sbins cannot run from %g to %g",
                         logarithmic ? "logarithmic " : "", v[1], v[2]);
    const int n = (int)v[0];
    TRY(allocate(memory, n, out, err));
    out->n = n;
    out->logarithmic = logarithmic;
    for (int i = 0; i < n; i++)
        out->edges[i] =
            logarithmic ? v[1] * pow(v[2] / v[1], (double)i / n) : (v[1] * (n - i) + v[2] * i) / n;
    out->edges[n] = v[2];
    return place_bins(out, err);
}

squall_status binning_from_edges(arena *memory, const char *text, binning *out, squall_error *err)
{
    const int room = (int)min_of((double)strlen(text), BINNING_MAX);
    TRY(allocate(memory, room, out, err));
    out->n = words_numbers(text, out->edges, room + 1) - 1;
    if (out->n < 1)
        return error_set(err, SQUALL_ERR_SETTING, "edges are 2 to %d numbers, not '%.60s'",
                         BINNING_MAX + 1, text);
    return place_bins(out, err);
}

static void append_bin(binning *axis, double high, series_point place)
{
    axis->edges[++axis->n] = high;
    axis->places[axis->n] = place;
}

/* Each point gets the bin that reaches halfway to its neighbours, or 1/2 to either side if it is
 * alone or they are whole numbers. */
static void surround_points(const series_point *points, int n, binning *out)
{
    bool whole = true;
    for (int i = 0; i < n; i++)
        whole &= points[i].x == floor(points[i].x);
    out->edges[0] = points[0].x - (whole || n == 1 ? 0.5 : 0.5 * (points[1].x - points[0].x));
    for (int i = 0; i < n; i++) {
        const double x = points[i].x;
        if (whole && x - 0.5 > out->edges[out->n])
            append_bin(out, x - 0.5, (series_point){.x = NAN});
        const double step = whole || n == 1 ? 1.0
                            : i + 1 < n     ? points[i + 1].x - x
                                            : x - points[i - 1].x;
        append_bin(out, x + 0.5 * step, points[i]);
    }
    out->regular = false;
}

squall_status binning_from_series(arena *memory, const series *data, binning *out,
                                  squall_error *err)
{
    const series_point *points = data->points;
    const int n = data->n_points;
    bool usable = n > 0 && n <= BINNING_MAX;
    for (int i = 0; i < n; i++)
        usable &= !points[i].label && isfinite(points[i].high - points[i].low) &&
                  (points[i].high > points[i].low) == (points[0].high > points[0].low) &&
                  (i == 0 || (points[i].x > points[i - 1].x &&
                              points[i - 1].high - points[i].low <=
                                  ROUNDING * (points[i].high - points[i].low)));
    if (!usable)
        return error_set(err, SQUALL_ERR_INPUT, "the bins of %s are not a rising row of numbers",
                         data->path);
    TRY(allocate(memory, 2 * n, out, err));
    if (points[0].high == points[0].low) {
        surround_points(points, n, out);
        return SQUALL_OK;
    }
    out->edges[0] = points[0].low;
    for (int i = 0; i < n; i++) {
        series_point place = points[i];
        if (place.low - out->edges[out->n] > ROUNDING * (place.high - place.low)) {
            append_bin(out, place.low, (series_point){.x = NAN});
            out->regular = false;
        }
        place.low = out->edges[out->n];
        append_bin(out, place.high, place);
    }
    return SQUALL_OK;
}
