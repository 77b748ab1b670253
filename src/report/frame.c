#include "report/frame.h"

#include "base/maths.h"

static const double LOGARITHMIC_SPAN = 40.0, MOST_DECADES = 12.0, LARGEST = 1e150;

typedef struct {
    double low, high, least_positive;
} extent;

static const extent NOTHING = {INFINITY, -INFINITY, INFINITY};

static void include(extent *range, double value)
{
    if (!(fabs(value) < LARGEST))
        return;
    range->low = min_of(range->low, value);
    range->high = max_of(range->high, value);
    range->least_positive =
        value > 1.0 / LARGEST ? min_of(range->least_positive, value) : range->least_positive;
}

/* Index -1 is the data. */
static const series *series_at(const figure *content, int k)
{
    return k < 0 ? content->data : content->curves[k].nominal;
}

const series *frame_base(const figure *content)
{
    const series *first = NULL;
    int n_shown = 0;
    for (int k = -1; k < content->n_curves; k++) {
        first = first ? first : series_at(content, k);
        n_shown += series_at(content, k) ? 1 + (k >= 0 && content->curves[k].n_variations) : 0;
    }
    return n_shown > 1 ? first : NULL;
}

static void widen_if_empty(ruler *axis)
{
    if (!(axis->high >= axis->low)) {
        axis->low = axis->logarithmic ? 1.0 : 0.0;
        axis->high = 10.0;
    }
    const double size = fabs(axis->high);
    if (axis->high - axis->low <= 1e-9 * size + 1.0 / LARGEST) {
        axis->low -= size > 1.0 / LARGEST ? 0.1 * size : 1.0;
        axis->high += size > 1.0 / LARGEST ? 0.1 * size : 1.0;
    }
}

/* Logarithmic if half of the bins would be within the first tenth of a linear axis. */
static void choose_x(const figure *content, frame *out)
{
    extent range = NOTHING;
    const series *longest = NULL;
    for (int k = -1; k < content->n_curves; k++) {
        const series *one = series_at(content, k);
        for (int i = 0; one && i < one->n_points; i++) {
            include(&range, one->points[i].low);
            include(&range, one->points[i].high);
        }
        longest = one && (!longest || one->n_points > longest->n_points) ? one : longest;
    }
    const int n = longest ? longest->n_points : 0;
    const bool crowded = n > 4 && longest->points[n / 2].x < 0.1 * range.high && range.low >= 0.0;
    ruler *x = &out->x;
    x->logarithmic = isfinite(range.least_positive) &&
                     (content->look.x_scale ? content->look.x_scale == SCALE_LOGARITHMIC : crowded);
    x->low = x->logarithmic && range.low <= 0.0 ? 0.4 * range.least_positive : range.low;
    x->high = range.high;
    out->half_width = min_of(0.4 * (x->to - x->from) / (n + 1), 14.0);
    if (n > 1 && longest->points[0].high == longest->points[0].low && x->high > x->low) {
        const double factor = pow(x->high / x->low, 0.7 / n), margin = 0.7 * (x->high - x->low) / n;
        x->low = x->logarithmic ? x->low / factor : x->low - margin;
        x->high = x->logarithmic ? x->high * factor : x->high + margin;
    }
    widen_if_empty(x);
}

static void choose_y(const figure *content, double headroom, ruler *y)
{
    extent values = NOTHING, bars = NOTHING;
    for (int k = -1; k < content->n_curves; k++) {
        const series *one = series_at(content, k);
        for (int i = 0; one && i < one->n_points; i++) {
            const series_point *point = &one->points[i];
            include(&values, point->y);
            include(&bars, point->y);
            include(&bars, point->y + min_of(point->up, 0.3 * fabs(point->y)));
            include(&bars, point->y - min_of(point->down, 0.3 * fabs(point->y)));
            include(&bars, k >= 0 ? content->curves[k].highest[i] : NAN);
            include(&bars, k >= 0 ? content->curves[k].lowest[i] : NAN);
        }
    }
    const bool wide =
        values.high > LOGARITHMIC_SPAN * values.least_positive && values.low > -0.01 * values.high;
    y->logarithmic = isfinite(values.least_positive) &&
                     (content->look.y_scale ? content->look.y_scale == SCALE_LOGARITHMIC : wide);
    if (y->logarithmic) {
        y->low = max_of(0.5 * values.least_positive, bars.high * pow(10.0, -MOST_DECADES));
        y->high = y->low * pow(bars.high / y->low, 1.0 / (1.0 - headroom));
    } else {
        const bool from_zero = bars.low >= 0.0 && bars.low < 0.4 * bars.high;
        y->low = from_zero ? 0.0 : bars.low - 0.15 * (bars.high - bars.low);
        y->high = y->low + (bars.high - y->low) / (1.0 - headroom);
    }
    widen_if_empty(y);
}

/* The narrowest of some ranges about 1 that holds nine in ten of the ratios, and half of
 * the errors of what they are divided by. */
static void choose_ratio(const figure *content, frame *out)
{
    static const double REACHES[] = {0.07, 0.14, 0.28, 0.55, 0.95};
    int outside[COUNT_OF(REACHES)] = {0}, n = 0, choice = 0;
    for (int k = 0; k < content->n_curves && out->base; k++) {
        const figure_curve *curve = &content->curves[k];
        for (int i = 0; curve->nominal && i < curve->nominal->n_points; i++) {
            const series_point *base = figure_counterpart(out->base, &curve->nominal->points[i]);
            if (!base || base->y == 0.0 || curve->nominal->points[i].y == 0.0)
                continue;
            const double reach = max_of(fabs(curve->lowest[i] / base->y - 1.0),
                                        fabs(curve->highest[i] / base->y - 1.0));
            for (int r = 0; r < COUNT_OF(REACHES); r++)
                outside[r] += max_of(reach, 0.5 * base->up / fabs(base->y)) > 0.9 * REACHES[r];
            n++;
        }
    }
    while (choice < COUNT_OF(REACHES) - 1 && outside[choice] > 0.1 * n)
        choice++;
    out->ratio.low = 1.0 - REACHES[choice];
    out->ratio.high = 1.0 + REACHES[choice];
}

void frame_choose(const figure *content, double headroom, frame *out)
{
    out->base = frame_base(content);
    choose_x(content, out);
    choose_y(content, headroom, &out->y);
    choose_ratio(content, out);
}
