#include "results/yoda_block.h"

#include "base/maths.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

int yoda_numbers(const char *row, double values[YODA_MAX_COLUMNS])
{
    int n = 0;
    for (char *end; n < YODA_MAX_COLUMNS; n++) {
        row += strspn(row, " \t");
        values[n] = strtod(row, &end);
        if (strncmp(row, "---", 3) == 0) {
            values[n] = NAN;
            row += 3;
        } else if (end > row && (*end == '\0' || isspace((unsigned char)*end))) {
            row = end;
        } else {
            break;
        }
    }
    return n;
}

char *yoda_scalar(char **rest, const char *stops)
{
    char *in = *rest + strspn(*rest, " \t"), *text = in, *out = in;
    const char quote = *in == '"' || *in == '\'' ? *in++ : '\0';
    while (*in && (quote ? *in != quote || in[1] == quote : !strchr(stops, *in))) {
        const bool escape = quote == '"' && *in == '\\' && in[1] && strchr("\"\\n", in[1]);
        in += escape || *in == quote;
        *out++ = escape && *in == 'n' ? '\n' : *in;
        in++;
    }
    in += strcspn(in, stops);
    *rest = *in ? in + 1 : in;
    *out = '\0';
    return text;
}

static void set_value(series_point *point, double y, double error)
{
    point->y = y;
    point->down = point->up = error;
}

/* The sums are w, w^2, w x, w x^2, w y and w y^2. The error is that of the mean. */
static void set_mean(series_point *point, const double *sums)
{
    const double mean = sums[4] / sums[0], effective = square(sums[0]) / sums[1];
    const double spread2 = sums[5] / sums[0] - square(mean);
    set_value(point, mean, effective > 1.0 ? sqrt_or_zero(spread2 / (effective - 1.0)) : 0.0);
}

/* A value, then the two shifts that each source of error gives it. They add in quadrature. */
static void set_estimate(series_point *point, const double *values, int n)
{
    double down2 = 0.0, up2 = 0.0;
    for (int i = 1; i + 1 < n; i += 2) {
        down2 += square(fmin(fmin(values[i], values[i + 1]), 0.0));
        up2 += square(fmax(fmax(values[i], values[i + 1]), 0.0));
    }
    point->y = values[0];
    point->down = sqrt(down2);
    point->up = sqrt(up2);
}

/* False if the row is too short. */
static bool set_content(yoda_content content, const double *values, int n, series_point *point)
{
    if (n < (content == YODA_HISTOGRAM ? 2 : content == YODA_PROFILE ? 6 : 1))
        return false;
    const double width = point->high > point->low ? point->high - point->low : 1.0;
    if (content == YODA_HISTOGRAM)
        set_value(point, values[0] / width, sqrt(fabs(values[1])) / width);
    else if (content == YODA_PROFILE)
        set_mean(point, values);
    else
        set_estimate(point, values, n);
    return true;
}

static series_point bin_between(double low, double high)
{
    return (series_point){.low = low, .x = 0.5 * (low + high), .high = high};
}

/* Scatters, and YODA 1's histograms and profiles, have their place at the start of each row. */
static const char *read_placed_rows(const yoda_block *block, series *out)
{
    double v[YODA_MAX_COLUMNS];
    for (int i = 0; i < block->n_rows; i++) {
        const char *row = block->rows[i];
        if (!strncmp(row, "Total", 5) || !strncmp(row, "Underflow", 9) ||
            !strncmp(row, "Overflow", 8))
            continue;
        const int n = yoda_numbers(row, v);
        if (n < 6)
            return "a row has too few numbers";
        series_point *point = &out->points[out->n_points++];
        if (block->content == YODA_SCATTER) {
            *point = (series_point){v[0] - fabs(v[1]), v[0], v[0] + fabs(v[2]), v[3], fabs(v[4]),
                                    fabs(v[5]),        NULL};
            continue;
        }
        *point = bin_between(v[0], v[1]);
        if (!set_content(block->content, v + 2, n - 2, point))
            return "a row has too few numbers";
    }
    return NULL;
}

static bool is_masked(const char *list, long row)
{
    for (char *end; list; list = end + (*end == ',')) {
        if (strtol(list, &end, 10) == row && end > list)
            return true;
        if (end == list)
            break;
    }
    return false;
}

/* NaN if the text is not a number. */
static double number_in(const char *text)
{
    char *end;
    const double value = strtod(text, &end);
    return end > text && *end == '\0' ? value : NAN;
}

/* YODA 2 has a row for what is below the axis, or off a discrete one, then a row for each bin, and
 * on a continuous axis one for what is above. */
static const char *read_binned_rows(yoda_block *block, series *out)
{
    double values[YODA_MAX_COLUMNS];
    double edge = block->discrete ? 0.0 : number_in(yoda_scalar(&block->edges, ",]"));
    bool named = false;
    int row = 1;
    for (; *block->edges && *block->edges != ']'; row++) {
        const char *text = yoda_scalar(&block->edges, ",]");
        series_point point = bin_between(block->discrete ? number_in(text) : edge, number_in(text));
        edge = point.high;
        if (row >= block->n_rows)
            return "it has fewer rows than bins";
        if (!block->discrete && !(point.high > point.low))
            return "its edges are not rising numbers";
        if (!set_content(block->content, values, yoda_numbers(block->rows[row], values), &point))
            return "a row has too few numbers";
        named |= isnan(point.x);
        point.label = text;
        if (!is_masked(block->masked, row))
            out->points[out->n_points++] = point;
    }
    for (int i = 0; i < out->n_points; i++) {
        series_point *point = &out->points[i];
        if (named)
            point->low = point->x = point->high = i + 1;
        else
            point->label = NULL;
    }
    return block->n_rows > row + 1 ? "it has more rows than bins" : NULL;
}

const char *yoda_block_points(yoda_block *block, series *out)
{
    out->n_points = 0;
    if (block->edges && block->content != YODA_SCATTER)
        return read_binned_rows(block, out);
    if (block->discrete) /* an axis with no values has no list */
        return NULL;
    return block->content == YODA_ESTIMATE ? "it has no edges" : read_placed_rows(block, out);
}

/* The rows are the total, the underflow, the overflow and the bins, each after two other words. */
const char *yoda_block_sums(const yoda_block *block, series *out)
{
    if (block->n_rows != out->n_points + 3)
        return "its total, underflow or overflow is missing";
    for (int i = 1; i < block->n_rows; i++) {
        const char *row = block->rows[i];
        for (int word = 0; word < 2; word++) {
            row += strcspn(row, " \t");
            row += strspn(row, " \t");
        }
        double v[YODA_MAX_COLUMNS];
        if (yoda_numbers(row, v) < 5)
            return "a row has too few numbers";
        const int place = i == 1 ? 0 : i == 2 ? out->n_points + 1 : i - 2;
        out->sums[place] = (series_sums){v[0], v[1], v[2], v[3], v[4]};
    }
    return NULL;
}
