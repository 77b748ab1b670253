/* ratio.h: the functions of r = (-s - i0) / (-q2 - i0) in loops with one massive leg. */
#ifndef SQUALL_LOOP_RATIO_H
#define SQUALL_LOOP_RATIO_H
#include "base/dilogarithm.h"
#include "base/maths.h"

#include <complex.h>

typedef struct {
    double s, r;
    double complex log, dilog; /* ln r and Li_2(1 - r) */
} loop_ratio;

static inline loop_ratio ratio_of(double s, double q2)
{
    const double r = s / q2;
    if (r > 0.0)
        return (loop_ratio){s, r, log(r), dilogarithm(1.0 - r)};
    const double complex l = log(-r) + (q2 > 0.0 ? PI : -PI) * I;
    return (loop_ratio){s, r, l, PI * PI / 6.0 - dilogarithm(r) - l * log1p(-r)};
}

/* The finite part of the box with one massive leg, Ls_-1 of Bern, Dixon and Kosower. */
static inline double complex ratio_box(const loop_ratio *a, const loop_ratio *b)
{
    return a->dilog + b->dilog + a->log * b->log - PI * PI / 6.0;
}

#endif
