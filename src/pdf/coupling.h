/* coupling.h: the strong coupling that comes with a set of densities. */
#ifndef SQUALL_PDF_COUPLING_H
#define SQUALL_PDF_COUPLING_H
#include "base/error.h"
#include "model/alpha_s.h"
#include "pdf/axis.h"
#include "pdf/beta_function.h"

typedef struct {
    const axis *q2; /* NULL if the series is used instead */
    const double *values;
    lambda_series series;
} pdf_coupling;

/* Copies a table over valid knots. It is constant above them, and a power of q2 below. */
squall_status coupling_from_table(arena *memory, const double *q2, const double *values, int size,
                                  axis_rule rule, pdf_coupling *out, squall_error *err);

/* Tabulates the exact running from 0.5 GeV^2 up, frozen where it exceeds QCD_LARGEST_ALPHA_S. */
squall_status coupling_from_running(arena *memory, const alpha_s_running *running,
                                    pdf_coupling *out, squall_error *err);

/* Knots for whatever runs with the coupling, about `step` apart in ln ln(q2 / 0.1 GeV^2), with a
 * segment between any two of the rising thresholds, which are masses. Returns their number. */
enum { COUPLING_MAX_KNOTS = 512 };
int coupling_knots(double q2_min, double q2_max, const double thresholds[3], double step,
                   double knots[COUPLING_MAX_KNOTS]);

double coupling_value(const pdf_coupling *coupling, double q2);

static inline bool coupling_is_tabulated(const pdf_coupling *coupling, double q2)
{
    return coupling->q2 && axis_contains(coupling->q2, q2);
}

static inline double coupling_interpolate(const pdf_coupling *coupling, double q2, double log_q2)
{
    const axis_cell *cell = axis_find(coupling->q2, q2);
    double weights[AXIS_STENCIL];
    axis_weigh(cell, log_q2, weights);
    return AXIS_SUM(weights, coupling->values + cell->first, 1);
}

#endif
