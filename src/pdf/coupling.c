#include "pdf/coupling.h"

#include "base/maths.h"
#include "model/qcd.h"

static const double knot_scale2 = 0.1;

static double log_log(double q2)
{
    return log(log(q2 / knot_scale2));
}

static int add_segment(double low, double high, double step, double *knots)
{
    const double start = log_log(low), width = log_log(high) - start;
    const int cells = (int)max_of(ceil(width / step), AXIS_STENCIL - 1);
    knots[0] = low;
    for (int i = 1; i < cells; i++)
        knots[i] = knot_scale2 * exp(exp(start + width * i / cells));
    knots[cells] = high;
    return cells + 1;
}

int coupling_knots(double q2_min, double q2_max, const double thresholds[3], double step,
                   double knots[COUPLING_MAX_KNOTS])
{
    int size = 0;
    double low = q2_min;
    for (int i = 0; i < 3; i++) {
        const double threshold = square(thresholds[i]);
        if (threshold > low * (1.0 + 1e-9) && threshold < q2_max) {
            size += add_segment(low, threshold, step, knots + size);
            low = threshold;
        }
    }
    return size + add_segment(low, q2_max, step, knots + size);
}

squall_status coupling_from_table(arena *memory, const double *q2, const double *values, int size,
                                  axis_rule rule, pdf_coupling *out, squall_error *err)
{
    const axis *line = axis_create(memory, q2, size, rule);
    double *copy = line ? ARENA_NEW(memory, double, axis_room(line)) : NULL;
    if (!copy)
        return error_no_memory(err);
    memcpy(copy, values, size * sizeof *copy);
    *out = (pdf_coupling){.q2 = line, .values = copy};
    return SQUALL_OK;
}

squall_status coupling_from_running(arena *memory, const alpha_s_running *running,
                                    pdf_coupling *out, squall_error *err)
{
    double q2[COUPLING_MAX_KNOTS], values[COUPLING_MAX_KNOTS];
    const int size = coupling_knots(0.5, 1e12, running->thresholds, 0.02, q2);
    for (int i = 0; i < size; i++)
        values[i] = min_of(alpha_s_solve(running, q2[i]), QCD_LARGEST_ALPHA_S);
    return coupling_from_table(memory, q2, values, size, AXIS_LAGRANGE, out, err);
}

double coupling_value(const pdf_coupling *coupling, double q2)
{
    if (coupling_is_tabulated(coupling, q2))
        return coupling_interpolate(coupling, q2, log(q2));
    const axis *line = coupling->q2;
    if (!line)
        return lambda_series_value(&coupling->series, q2);
    const double *values = coupling->values;
    if (q2 > line->max)
        return values[line->size - 1];
    const double power = log(values[1] / values[0]) / log(line->knots[1] / line->min);
    return values[0] * pow(q2 / line->min, power);
}
