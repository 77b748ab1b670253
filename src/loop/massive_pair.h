/* massive_pair.h: what the corrections to a pair of heavy quarks share. Their mass is 1. */
#ifndef SQUALL_LOOP_MASSIVE_PAIR_H
#define SQUALL_LOOP_MASSIVE_PAIR_H
#include "base/dilogarithm.h"
#include "loop/laurent.h"

#define ZETA2 (PI * PI / 6.0)

/* The velocity, and functions of x = (1 - beta) / (1 + beta). */
typedef struct {
    double s, beta, x, log_x, log_1_minus_x, dilog_x;
} massive_pair;

static inline massive_pair massive_pair_of(double s)
{
    const double beta = sqrt(1.0 - 4.0 / s), x = 4.0 / (s * square(1.0 + beta));
    return (massive_pair){s, beta, x, log(x), log(2.0 * beta / (1.0 + beta)), dilogarithm(x)};
}

/* The real part, at mu = 1, of the triangle with a gluon between the quarks. */
static inline loop_value massive_pair_triangle(const massive_pair *p)
{
    const double f = 1.0 / (p->s * p->beta);
    return (loop_value){0.0, f * p->log_x,
                        f * (p->log_x * (0.5 * p->log_x - 2.0 * p->log_1_minus_x) -
                             2.0 * p->dilog_x - 4.0 * ZETA2)};
}

/* The on-shell renormalization of the two quarks' fields, over C_F. */
static const loop_value MASSIVE_PAIR_FIELDS = {0.0, -3.0, -4.0};

#endif
