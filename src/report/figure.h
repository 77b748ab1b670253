/* figure.h: all that the files hold of one distribution. */
#ifndef SQUALL_REPORT_FIGURE_H
#define SQUALL_REPORT_FIGURE_H
#include "results/results.h"

typedef struct {
    const series *nominal; /* NULL if this run lacks it, or has no entries in it */
    const char *name;
    int n_variations;
    double *lowest, *highest; /* for each point, over all weights */
    int n_compared;           /* with the data */
    double chi2;
} figure_curve;

typedef struct figure figure;
struct figure {
    figure *next;
    const char *path;
    series_look look;
    const series *data; /* may be NULL */
    int n_curves;       /* one for each file */
    figure_curve *curves;
};

/* One for each path at which a run has entries, in the order of the files; or for each measurement,
 * if there is no run. Counts the paths that have none in *n_empty. False when memory is out. */
bool figures_collect(arena *memory, const results *files, int n_files, figure **first,
                     int *n_empty);

/* Whether the file holds anything but measurements. */
bool figures_file_is_run(const results *file);

/* The point of `other` that has the same place and a value; NULL if there is none. */
const series_point *figure_counterpart(const series *other, const series_point *point);

#endif
