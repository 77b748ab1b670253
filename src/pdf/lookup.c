/* lookup.c: the fast path of a look-up, a weighted sum over four by four knots. */
#include "base/maths.h"
#include "pdf/set.h"

static inline axis_point locate(const axis *line, double value)
{
    if (!axis_contains(line, value))
        return (axis_point){.value = value};
    const axis_cell *cell = axis_find(line, value);
    double w[AXIS_STENCIL];
    axis_weigh(cell, log(value), w);
    return (axis_point){{w[0], w[1], w[2], w[3]}, value, cell->alone ? NULL : line, cell->first};
}

static inline bool weights_apply(const pdf_set *pdf, const axis_point *x, const axis_point *q2)
{
    return x->owner == pdf->x && q2->owner == pdf->q2;
}

/* A macro, since the values are double or float. */
#define GRID_SUM(x, q2, corner, stride)                                                            \
    ((x)->weights[0] * AXIS_SUM((q2)->weights, corner, PDF_ROOM) +                                 \
     (x)->weights[1] * AXIS_SUM((q2)->weights, (corner) + (stride), PDF_ROOM) +                    \
     (x)->weights[2] * AXIS_SUM((q2)->weights, (corner) + 2 * (stride), PDF_ROOM) +                \
     (x)->weights[3] * AXIS_SUM((q2)->weights, (corner) + 3 * (stride), PDF_ROOM))

static inline void interpolate_all(const pdf_set *pdf, const axis_point *x, const axis_point *q2,
                                   double *restrict xf)
{
    const double *corner = pdf->values + pdf_knot_offset(pdf, x->first, q2->first);
    const size_t stride = pdf->x_stride;
    for (int k = 0; k < PDF_ROOM; k++)
        xf[k] = max_of(pdf->floors[k], GRID_SUM(x, q2, corner + k, stride));
}

axis_point pdf_locate_x(const pdf_set *pdf, double x)
{
    return locate(pdf->x, x);
}

axis_point pdf_locate_q2(const pdf_set *pdf, double q2)
{
    return locate(pdf->q2, q2);
}

double pdf_xf_at(const pdf_set *pdf, int index, const axis_point *x, const axis_point *q2)
{
    if (!weights_apply(pdf, x, q2))
        return max_of(pdf->floors[index], pdf_continue(pdf, index, x->value, q2->value));
    const size_t corner = pdf_knot_offset(pdf, x->first, q2->first) + index, stride = pdf->x_stride;
    const double xf = pdf->values ? GRID_SUM(x, q2, pdf->values + corner, stride)
                                  : GRID_SUM(x, q2, pdf->lean_values + corner, stride);
    return max_of(pdf->floors[index], xf);
}

void pdf_xf_all_at(const pdf_set *pdf, const axis_point *x, const axis_point *q2,
                   double xf[PDF_ROOM])
{
    if (pdf->values && weights_apply(pdf, x, q2)) {
        interpolate_all(pdf, x, q2, xf);
        return;
    }
    for (int k = 0; k < PDF_ROOM; k++)
        xf[k] = k < PDF_PARTONS ? pdf_xf_at(pdf, k, x, q2) : 0.0;
}

double pdf_xf(const pdf_set *pdf, int index, double x, double q2)
{
    const axis_point at_x = locate(pdf->x, x), at_q2 = locate(pdf->q2, q2);
    return pdf_xf_at(pdf, index, &at_x, &at_q2);
}

void pdf_xf_all(const pdf_set *pdf, double x, double q2, double xf[PDF_ROOM])
{
    const axis_point at_x = locate(pdf->x, x), at_q2 = locate(pdf->q2, q2);
    pdf_xf_all_at(pdf, &at_x, &at_q2, xf);
}

double pdf_alpha_s(const pdf_set *pdf, double q2)
{
    return coupling_value(&pdf->coupling, q2);
}

const pdf_info *pdf_describe(const pdf_set *pdf)
{
    return &pdf->info;
}
