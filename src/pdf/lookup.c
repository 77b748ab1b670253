/* lookup.c: the fast path of a look-up, a weighted sum over four by four knots. */
#include "base/maths.h"
#include "pdf/set.h"

static inline void locate(const axis *line, double value, axis_point *point)
{
    if (!axis_contains(line, value)) {
        *point = (axis_point){.value = value};
        return;
    }
    const axis_cell *cell = axis_find(line, value);
    axis_weigh(cell, log(value), point->weights);
    point->value = value;
    point->owner = cell->alone ? NULL : line;
    point->first = cell->first;
}

static inline bool weights_apply(const pdf_set *pdf, const axis_point *x, const axis_point *q2)
{
    return x->owner == pdf->x && q2->owner == pdf->q2;
}

static inline double interpolate(const pdf_set *pdf, int index, const axis_point *x,
                                 const axis_point *q2)
{
    const size_t corner = pdf_knot_offset(pdf, x->first, q2->first) + index;
    double rows[AXIS_STENCIL];
#pragma GCC unroll 4
    for (int i = 0; i < AXIS_STENCIL; i++) {
        const size_t row = corner + (size_t)i * pdf->x_stride;
        rows[i] = pdf->values ? AXIS_SUM(q2->weights, pdf->values + row, PDF_ROOM)
                              : AXIS_SUM(q2->weights, pdf->lean_values + row, PDF_ROOM);
    }
    return AXIS_SUM(x->weights, rows, 1);
}

static inline void interpolate_all(const pdf_set *pdf, const axis_point *x, const axis_point *q2,
                                   double *restrict xf)
{
    const double *corner = pdf->values + pdf_knot_offset(pdf, x->first, q2->first);
    const size_t stride = pdf->x_stride;
    for (int k = 0; k < PDF_ROOM; k++) {
        const double *v = corner + k;
        const double rows[AXIS_STENCIL] = {AXIS_SUM(q2->weights, v, PDF_ROOM),
                                           AXIS_SUM(q2->weights, v + stride, PDF_ROOM),
                                           AXIS_SUM(q2->weights, v + 2 * stride, PDF_ROOM),
                                           AXIS_SUM(q2->weights, v + 3 * stride, PDF_ROOM)};
        xf[k] = max_of(pdf->floors[k], AXIS_SUM(x->weights, rows, 1));
    }
}

axis_point pdf_locate_x(const pdf_set *pdf, double x)
{
    axis_point point;
    locate(pdf->x, x, &point);
    return point;
}

axis_point pdf_locate_q2(const pdf_set *pdf, double q2)
{
    axis_point point;
    locate(pdf->q2, q2, &point);
    return point;
}

double pdf_xf_at(const pdf_set *pdf, int index, const axis_point *x, const axis_point *q2)
{
    const double xf = weights_apply(pdf, x, q2) ? interpolate(pdf, index, x, q2)
                                                : pdf_continue(pdf, index, x->value, q2->value);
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
    axis_point at_x, at_q2;
    locate(pdf->x, x, &at_x);
    locate(pdf->q2, q2, &at_q2);
    return pdf_xf_at(pdf, index, &at_x, &at_q2);
}

void pdf_xf_all(const pdf_set *pdf, double x, double q2, double xf[PDF_ROOM])
{
    axis_point at_x, at_q2;
    locate(pdf->x, x, &at_x);
    locate(pdf->q2, q2, &at_q2);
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
