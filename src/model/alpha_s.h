/* alpha_s.h: the running strong coupling in the MSbar scheme, with flavour thresholds. */
#ifndef SQUALL_MODEL_ALPHA_S_H
#define SQUALL_MODEL_ALPHA_S_H

typedef struct {
    int loops;            /* 1 or 2 */
    double value, q2;     /* the coupling at a reference scale */
    double thresholds[3]; /* the masses of c, b and t; infinite for one that never turns on */
} alpha_s_running;

/* The number of active flavours; exactly at a threshold, the higher one. */
int alpha_s_flavours(const alpha_s_running *running, double q2);

/* The exact solution of the truncated equation, continuous at thresholds; infinite at and below
 * the Landau pole. Too slow for the event loop, which uses tables filled from it. */
double alpha_s_solve(const alpha_s_running *running, double q2);

#endif
