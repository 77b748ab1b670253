#include "report/figure.h"

#include "base/maths.h"

#include <string.h>

const series_point *figure_counterpart(const series *other, const series_point *point)
{
    const double slack = 0.01 * (point->high - point->low) + 1e-6 * fabs(point->x);
    for (const series_point *at = other->points; at < other->points + other->n_points; at++) {
        const bool binned = at->high > at->low && point->high > point->low;
        if (binned ? fabs(at->low - point->low) <= slack && fabs(at->high - point->high) <= slack
                   : fabs(at->x - point->x) <= slack)
            return isfinite(at->y) ? at : NULL;
    }
    return NULL;
}

static bool has_entries(const series *one)
{
    for (int i = 0; one && i < one->n_points; i++)
        if (isfinite(one->points[i].y) && one->points[i].y != 0.0)
            return true;
    return false;
}

/* Each side's error is the one that points toward the other. An empty bin has no error, so it
 * cannot be compared. */
static void compare(figure_curve *curve, const series *data)
{
    for (int i = 0; i < curve->nominal->n_points; i++) {
        const series_point *own = &curve->nominal->points[i];
        const series_point *measured = figure_counterpart(data, own);
        if (!measured || !isfinite(own->y) || (own->y == 0.0 && own->up == 0.0))
            continue;
        const double variance = own->y > measured->y ? square(own->down) + square(measured->up)
                                                     : square(own->up) + square(measured->down);
        if (variance > 0.0) {
            curve->chi2 += square(own->y - measured->y) / variance;
            curve->n_compared++;
        }
    }
}

/* False for the names that mark a weight as something else (arXiv:2203.08230). */
static bool is_variation(const char *name)
{
    return strncmp(name, "EXTRA", 5) != 0 && strncmp(name, "IRREG", 5) != 0 &&
           strncmp(name, "AUX", 3) != 0;
}

static bool find_band(arena *memory, const results *file, figure_curve *curve)
{
    const series *nominal = curve->nominal;
    curve->lowest = ARENA_NEW(memory, double, nominal->n_points);
    curve->highest = ARENA_NEW(memory, double, nominal->n_points);
    if (!curve->lowest || !curve->highest)
        return false;
    for (int i = 0; i < nominal->n_points; i++)
        curve->lowest[i] = curve->highest[i] = nominal->points[i].y;
    for (const series *one = file->first; one; one = one->next) {
        if (!one->weight || one->measured || one->n_points != nominal->n_points ||
            strcmp(one->path, nominal->path) != 0 || !is_variation(one->weight))
            continue;
        curve->n_variations++;
        for (int i = 0; i < nominal->n_points; i++) {
            curve->lowest[i] = fmin(curve->lowest[i], one->points[i].y);
            curve->highest[i] = fmax(curve->highest[i], one->points[i].y);
        }
    }
    return true;
}

static void complete_look(series_look *look, const series *from)
{
    if (!from)
        return;
    look->title = look->title ? look->title : from->look.title;
    look->x_label = look->x_label ? look->x_label : from->look.x_label;
    look->y_label = look->y_label ? look->y_label : from->look.y_label;
    look->x_scale = look->x_scale ? look->x_scale : from->look.x_scale;
    look->y_scale = look->y_scale ? look->y_scale : from->look.y_scale;
}

/* NULL when memory is out. */
static figure *make_figure(arena *memory, const results *files, int n_files, const char *path)
{
    figure *made = ARENA_NEW(memory, figure, 1);
    figure_curve *curves = ARENA_NEW(memory, figure_curve, n_files);
    if (!made || !curves)
        return NULL;
    *made = (figure){.path = path, .n_curves = n_files, .curves = curves};
    for (int k = 0; k < n_files && !has_entries(made->data); k++)
        made->data = results_find(&files[k], path, true);
    made->data = has_entries(made->data) ? made->data : NULL;
    for (int k = 0; k < n_files; k++) {
        const series *own = results_find(&files[k], path, false);
        complete_look(&made->look, own);
        curves[k] = (figure_curve){.nominal = has_entries(own) ? own : NULL, .name = files[k].name};
        if (curves[k].nominal && !find_band(memory, &files[k], &curves[k]))
            return NULL;
        if (curves[k].nominal && made->data)
            compare(&curves[k], made->data);
    }
    complete_look(&made->look, made->data);
    return made;
}

bool figures_file_is_run(const results *file)
{
    const series *one = file->first;
    while (one && one->measured)
        one = one->next;
    return one != NULL;
}

/* Whether this is the first series of its path and kind. */
static bool is_first(const results *files, int k, const series *one)
{
    for (int earlier = 0; earlier < k; earlier++)
        if (results_find(&files[earlier], one->path, one->measured))
            return false;
    return results_find(&files[k], one->path, one->measured) == one;
}

bool figures_collect(arena *memory, const results *files, int n_files, figure **first, int *n_empty)
{
    bool any_run = false;
    for (int k = 0; k < n_files; k++)
        any_run |= figures_file_is_run(&files[k]);
    figure **end = first;
    *first = NULL;
    *n_empty = 0;
    for (int k = 0; k < n_files; k++) {
        for (const series *one = files[k].first; one; one = one->next) {
            if (one->weight || one->measured == any_run || !is_first(files, k, one))
                continue;
            figure *made = make_figure(memory, files, n_files, one->path);
            if (!made)
                return false;
            bool shown = !any_run && made->data;
            for (int i = 0; i < n_files; i++)
                shown |= made->curves[i].nominal != NULL;
            *n_empty += !shown;
            *end = shown ? made : NULL;
            end = shown ? &made->next : end;
        }
    }
    return true;
}
