/* beta_function.h: the MSbar coupling at up to four loops, for LHAPDF sets that have no table of
 * it. Squall's own models need two loops at most, and use model/alpha_s.h. */
#ifndef SQUALL_PDF_BETA_FUNCTION_H
#define SQUALL_PDF_BETA_FUNCTION_H

enum { BETA_MAX_LOOPS = 4 };

/* The expansion in 1 / ln(q2 / Lambda^2). */
typedef struct {
    int loops;
    double thresholds[3]; /* of c, b and t; 0 or infinite to fix the number of flavours */
    double lambdas[4];    /* for 3 to 6 flavours */
} lambda_series;

/* Infinite at and below Lambda. Exactly at a threshold, the lower number of flavours counts. */
double lambda_series_value(const lambda_series *series, double q2);

/* Runs the coupling over `step` in ln q2 with nf flavours; infinite if it grows past 2. */
double beta_run(double alpha_s, double step, int nf, int loops);

/* The coupling with `light` flavours over that with one more, at the MSbar mass of that one,
 * through the power `order` of the latter coupling. */
double beta_decoupling(double alpha_s, int light, int order);

#endif
