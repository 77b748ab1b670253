/* continuation.c: the slow path of a look-up: beyond the grid, and in subgrids too small for a
 * cubic. The rules are those of LHAPDF 6, Buckley et al., arXiv:1412.7420. */
#include "base/maths.h"
#include "pdf/set.h"

/* Returns the knot of the first weight. */
static int weigh(const axis *line, double value, bool linear, double weights[AXIS_STENCIL])
{
    const axis_cell *cell = axis_find(line, value);
    if (!linear) {
        axis_weigh(cell, log(value), weights);
        return cell->first;
    }
    const int i = (int)(cell - line->cells);
    const double t = (log(value) - cell->log_start) / (log(line->knots[i + 1]) - cell->log_start);
    memset(weights, 0, AXIS_STENCIL * sizeof *weights);
    weights[i - cell->first] = 1.0 - t;
    weights[i + 1 - cell->first] = t;
    return cell->first;
}

/* A subgrid of two Q knots is linear in ln x as well. */
static double inside(const pdf_set *pdf, int index, double x, double q2)
{
    const bool linear = axis_find(pdf->q2, q2)->alone;
    double x_weights[AXIS_STENCIL], q2_weights[AXIS_STENCIL], sum = 0.0;
    const int x_first = weigh(pdf->x, x, linear, x_weights);
    const int q2_first = weigh(pdf->q2, q2, linear, q2_weights);
    for (int i = 0; i < AXIS_STENCIL; i++) {
        for (int j = 0; j < AXIS_STENCIL; j++) {
            const size_t at = pdf_knot_offset(pdf, x_first + i, q2_first + j) + index;
            const double value = pdf->values ? pdf->values[at] : pdf->lean_values[at];
            sum += x_weights[i] * q2_weights[j] * value;
        }
    }
    return sum;
}

/* The line against ln(at) through two points: of ln f if both are safely positive, else of f. */
static double extend(double at, double edge, double next, double f_edge, double f_next)
{
    const double t = log(at / edge) / log(next / edge);
    if (f_edge > 1e-3 && f_next > 1e-3)
        return f_edge * pow(f_next / f_edge, t);
    return f_edge + t * (f_next - f_edge);
}

/* For q2 from the lowest knot up and x in the grid. */
static double towards_high_q2(const pdf_set *pdf, int index, double x, double q2)
{
    const double edge = pdf->q2->max, next = pdf->q2->knots[pdf->q2->size - 2];
    if (q2 <= edge)
        return inside(pdf, index, x, q2);
    return extend(q2, edge, next, inside(pdf, index, x, edge), inside(pdf, index, x, next));
}

/* For q2 from the lowest knot up. */
static double towards_low_x(const pdf_set *pdf, int index, double x, double q2)
{
    const double edge = pdf->x->min, next = pdf->x->knots[1];
    if (x >= edge)
        return towards_high_q2(pdf, index, x, q2);
    return extend(x, edge, next, towards_high_q2(pdf, index, edge, q2),
                  towards_high_q2(pdf, index, next, q2));
}

/* The power of q2 goes from the anomalous dimension at the edge to 1 at q2 = 0. */
static double towards_low_q2(const pdf_set *pdf, int index, double x, double q2)
{
    const double edge = pdf->q2->min, ratio = q2 / edge;
    const double f_edge = towards_low_x(pdf, index, x, edge);
    const double f_next = towards_low_x(pdf, index, x, 1.01 * edge);
    const double slope = fabs(f_edge) < 1e-5 ? 1.0 : max_of(-2.5, (f_next / f_edge - 1.0) / 0.01);
    return f_edge * pow(ratio, slope * ratio + 1.0 - ratio);
}

double pdf_continue(const pdf_set *pdf, int index, double x, double q2)
{
    if (!(x > 0.0 && q2 >= 0.0))
        return NAN;
    if (x > pdf->x->max)
        return 0.0;
    if (pdf->frozen)
        return inside(pdf, index, max_of(x, pdf->x->min),
                      min_of(max_of(q2, pdf->q2->min), pdf->q2->max));
    return q2 < pdf->q2->min ? towards_low_q2(pdf, index, x, q2) : towards_low_x(pdf, index, x, q2);
}
