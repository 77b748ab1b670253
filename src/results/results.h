/* results.h: finished distributions, as a run makes them and as a YODA file holds them. */
#ifndef SQUALL_RESULTS_RESULTS_H
#define SQUALL_RESULTS_RESULTS_H
#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    double low, x, high; /* all equal for a value that belongs to a point and not to a bin */
    double y, down, up;  /* y is NaN where there is no value; both errors are positive */
    const char *label;   /* of a point that has a name in place of a number, or NULL */
} series_point;

/* YODA's sums for one bin of a histogram. */
typedef struct {
    double w, w2, wx, wx2, entries;
} series_sums;

/* The sums over events behind a mean, which is sum a / sum b. */
typedef struct {
    double a, b, aa, ab, bb;
} mean_sums;

typedef enum { SCALE_AUTOMATIC, SCALE_LINEAR, SCALE_LOGARITHMIC } axis_scale;

/* Texts may hold TeX between dollar signs. One that is not known is NULL. */
typedef struct {
    const char *title, *x_label, *y_label;
    axis_scale x_scale, y_scale;
} series_look;

typedef struct series series;
struct series {
    series *next;
    const char *path;   /* "/ANALYSIS/NAME", without /REF, options or weight */
    const char *weight; /* NULL for the nominal one */
    bool measured;
    series_look look;
    int n_points;
    series_point *points;
    /* For a histogram that a run made: the underflow, each bin and the overflow, all already
     * multiplied by `scaled_by`. Otherwise NULL. */
    series_sums *sums;
    double scaled_by;
    /* What merging runs needs. The values are sums over events divided by `norm`, which may be 0;
     * or they are means, and then each point has its sums. */
    bool has_norm;
    double norm;
    mean_sums *means;
};

/* What a run says of one weight. The cross section is NaN if it is not known. */
typedef struct {
    const char *name; /* NULL for the nominal one */
    double cross_section, cross_section_error;
    double events, sum, sum2;
} result_total;

typedef struct {
    const char *name;      /* for legends */
    const char *generator; /* with its version; may be NULL, like the card */
    const char *card;
    const char *ranges; /* of its events: see event_ranges.h; may be NULL */
    double own_error;   /* the part of the nominal cross section's error that no other run has */
    int n_totals;
    result_total *totals; /* the nominal one first */
    series *first, *last;
} results;

/* Adds a series of zeroed points at the end. NULL when memory is out. */
series *results_add(results *all, arena *memory, const char *path, int n_points);

/* The nominal series of that path, measured or not; NULL if there is none. */
const series *results_find(const results *all, const char *path, bool measured);

/* Sets the value and its errors, which are NaN if there is nothing to divide by. */
void results_set_mean(series_point *point, mean_sums sums);

#endif
