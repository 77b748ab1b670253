/* ruler.h: one axis of a plot: where values go, and its ticks. */
#ifndef SQUALL_REPORT_RULER_H
#define SQUALL_REPORT_RULER_H
#include <stdbool.h>

enum { RULER_MAX_TICKS = 128 };

typedef struct {
    double low, high; /* values, rising; positive if logarithmic */
    double from, to;  /* their places in the picture */
    bool logarithmic;
} ruler;

typedef struct {
    double value;
    bool major;
    char label[40]; /* TeX; empty for most minor ticks */
} ruler_tick;

/* What is far outside the range goes to just outside it. */
double ruler_place(const ruler *axis, double value);

/* With about `labels` labelled ones, at round values. Returns how many. */
int ruler_ticks(const ruler *axis, int labels, ruler_tick ticks[RULER_MAX_TICKS]);

#endif
