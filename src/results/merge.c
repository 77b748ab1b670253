/* While files are added, values are held times their norm, and errors as squares of that. */
#include "results/merge.h"

#include "base/maths.h"
#include "results/event_ranges.h"
#include "results/yoda.h"

#include <string.h>

typedef struct {
    results *all;
    const char *first_path;
    event_ranges ranges;
    double luminosity;
    double common_error, own_error2; /* of the cross section, times the luminosity */
    arena *memory;
    squall_error *err;
} merger;

static bool same_name(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool is_alike(const series *a, const series *b)
{
    bool alike = b && same_name(a->path, b->path) && same_name(a->weight, b->weight) &&
                 a->measured == b->measured && a->n_points == b->n_points && !a->sums == !b->sums &&
                 !a->means == !b->means && (a->measured || b->has_norm);
    for (int i = 0; alike && i < a->n_points; i++)
        alike = a->points[i].low == b->points[i].low && a->points[i].high == b->points[i].high;
    return alike;
}

static squall_status check_alike(const merger *self, const results *run, const char *path)
{
    const char *line = card_difference(self->all->card, run->card);
    if (line)
        return error_set(self->err, SQUALL_ERR_INPUT,
                         "%s and %s are runs of different cards: only one has \"%.*s\"",
                         self->first_path, path, (int)strcspn(line, "\n"), line);
    bool alike = self->all->n_totals == run->n_totals;
    for (int k = 0; alike && k < run->n_totals; k++)
        alike = same_name(self->all->totals[k].name, run->totals[k].name);
    const series *ours = self->all->first, *theirs = run->first;
    for (; alike && ours && is_alike(ours, theirs); ours = ours->next)
        theirs = theirs->next;
    if (!alike || ours || theirs)
        return error_set(self->err, SQUALL_ERR_INPUT, "%s and %s differ in their %s%s",
                         self->first_path, path, alike ? "histograms, at " : "weights",
                         !alike ? "" : (ours ? ours : theirs)->path);
    return SQUALL_OK;
}

static series_sums sums_combine(double f, series_sums a, double g, series_sums b, double entries)
{
    return (series_sums){f * a.w + g * b.w, f * f * a.w2 + g * g * b.w2, f * a.wx + g * b.wx,
                         f * a.wx2 + g * b.wx2, entries};
}

/* The first run is added to itself, and then `keep` is 0. */
static void add_series(series *to, double keep, const series *from)
{
    const double norm = from->norm;
    to->norm = to->means ? norm : keep * to->norm + norm;
    for (int i = 0; i < to->n_points && to->means; i++) {
        const mean_sums a = to->means[i], b = from->means[i];
        to->means[i] = (mean_sums){keep * a.a + b.a, keep * a.b + b.b, keep * a.aa + b.aa,
                                   keep * a.ab + b.ab, keep * a.bb + b.bb};
    }
    for (int i = 0; i < to->n_points && !to->means; i++) {
        to->points[i].y = keep * to->points[i].y + norm * from->points[i].y;
        to->points[i].up = keep * to->points[i].up + square(norm * from->points[i].up);
    }
    for (int i = 0; i < to->n_points + 2 && to->sums; i++)
        to->sums[i] = sums_combine(keep, to->sums[i], norm, from->sums[i],
                                   keep * to->sums[i].entries + from->sums[i].entries);
}

static void finish_series(series *one)
{
    const double f = one->norm != 0.0 ? 1.0 / one->norm : 0.0;
    for (int i = 0; i < one->n_points; i++) {
        series_point *point = &one->points[i];
        if (one->means) {
            results_set_mean(point, one->means[i]);
        } else {
            point->y *= f;
            point->down = point->up = fabs(f) * sqrt(point->up);
        }
    }
    for (int i = 0; i < one->n_points + 2 && one->sums; i++)
        one->sums[i] = sums_combine(f, one->sums[i], 0.0, one->sums[i], one->sums[i].entries);
    one->scaled_by = f != 0.0 ? f : 1.0;
}

static squall_status add_run(merger *self, const results *run, const char *path)
{
    if (!run->card || !run->ranges || isnan(run->totals[run->n_totals - 1].cross_section))
        return error_set(self->err, SQUALL_ERR_INPUT,
                         "%s is cut short, or is not from Squall; Rivet's files need rivet-merge",
                         path);
    TRY(check_alike(self, run, path));
    TRY(event_ranges_add(&self->ranges, run->ranges, path, self->memory, self->err));
    const result_total nominal = run->totals[0];
    const double luminosity =
        nominal.cross_section != 0.0 ? nominal.sum / nominal.cross_section : 0;
    self->luminosity += luminosity;
    self->own_error2 += square(luminosity * run->own_error);
    self->common_error +=
        luminosity * sqrt_or_zero(square(nominal.cross_section_error) - square(run->own_error));
    const double keep = run != self->all;
    for (int k = 0; k < run->n_totals && run != self->all; k++) {
        result_total *total = &self->all->totals[k];
        total->events += run->totals[k].events;
        total->sum += run->totals[k].sum;
        total->sum2 += run->totals[k].sum2;
    }
    const series *from = run->first;
    for (series *to = self->all->first; to; to = to->next, from = from->next)
        if (!to->measured)
            add_series(to, keep, from);
    return SQUALL_OK;
}

static squall_status finish(merger *self)
{
    results *all = self->all;
    if (self->luminosity == 0.0)
        return error_set(self->err, SQUALL_ERR_INPUT, "the files hold no events");
    all->own_error = sqrt(self->own_error2) / fabs(self->luminosity);
    const double error = hypot(self->common_error / self->luminosity, all->own_error);
    const double nominal = all->totals->sum;
    for (result_total *total = all->totals; total < all->totals + all->n_totals; total++) {
        total->cross_section = total->sum / self->luminosity;
        total->cross_section_error = error * fabs(total->sum / nominal);
    }
    for (series *one = all->first; one; one = one->next)
        if (!one->measured)
            finish_series(one);
    return event_ranges_write(&self->ranges, self->memory, &all->ranges, self->err);
}

squall_status merge_yoda_files(arena *memory, const char *const *paths, int n, results *out,
                               squall_error *err)
{
    merger self = {.all = out, .first_path = paths[0], .memory = memory, .err = err};
    TRY(yoda_read(memory, paths[0], out, err));
    TRY(add_run(&self, out, paths[0]));
    for (int i = 1; i < n; i++) {
        arena scratch = {0};
        results run;
        squall_status status = yoda_read(&scratch, paths[i], &run, err);
        if (status == SQUALL_OK)
            status = add_run(&self, &run, paths[i]);
        arena_free(&scratch);
        TRY(status);
    }
    return finish(&self);
}
