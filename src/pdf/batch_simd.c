/* Logarithms are taken across the lanes. The sums are not: each lane needs other knots, whose
 * partons lie side by side, so vectors run over those and nothing has to be gathered. */
#include "pdf/batch.h"

#include "base/simd.h"
#include "pdf/set.h"

#if SIMD_WIDTH < 4
#define PARTON_WIDTH SIMD_WIDTH
#else
#define PARTON_WIDTH 4
#endif

enum { PARTON_VECTORS = PDF_ROOM / PARTON_WIDTH };
typedef double vpartons __attribute__((vector_size(8 * PARTON_WIDTH), may_alias));

SIMD_INLINE void take_logarithms(const batch_real *values, batch_real *logs)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH)
        simd_store(logs, lane, simd_log(simd_load(values, lane)));
}

SIMD_INLINE void sum_stencil(const pdf_set *pdf, const double *corner, const double *x_weights,
                             const double *q2_weights, batch_real *xf, int lane)
{
    vpartons sums[PARTON_VECTORS] = {0};
#pragma GCC unroll 4
    for (int i = 0; i < AXIS_STENCIL; i++) {
        const vpartons *row = (const vpartons *)(corner + (size_t)i * pdf->x_stride);
#pragma GCC unroll 12
        for (int k = 0; k < PARTON_VECTORS; k++)
            sums[k] += x_weights[i] * AXIS_SUM(q2_weights, row + k, PARTON_VECTORS);
    }
#pragma GCC unroll 12
    for (int k = 0; k < PDF_ROOM; k++)
        xf[k].lane[lane] = sums[k / PARTON_WIDTH][k % PARTON_WIDTH];
}

/* False if the lane needs the slow path. */
SIMD_INLINE bool interpolate(const pdf_set *pdf, double x, double log_x, double q2, double log_q2,
                             batch_real *xf, int lane)
{
    if (!pdf->values || !axis_contains(pdf->x, x) || !axis_contains(pdf->q2, q2))
        return false;
    const axis_cell *x_cell = axis_find(pdf->x, x), *q2_cell = axis_find(pdf->q2, q2);
    if (q2_cell->alone)
        return false;
    double x_weights[AXIS_STENCIL], q2_weights[AXIS_STENCIL];
    axis_weigh(x_cell, log_x, x_weights);
    axis_weigh(q2_cell, log_q2, q2_weights);
    sum_stencil(pdf, pdf->values + pdf_knot_offset(pdf, x_cell->first, q2_cell->first), x_weights,
                q2_weights, xf, lane);
    return true;
}

SIMD_INLINE void apply_floors(const pdf_set *pdf, batch_real *xf)
{
    for (int k = 0; k < PDF_PARTONS; k++) {
        if (pdf->floors[k] < 0.0)
            continue;
        const vreal least = simd_broadcast(pdf->floors[k]);
        for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH)
            simd_store(&xf[k], lane, simd_max(least, simd_load(&xf[k], lane)));
    }
}

void SIMD_NAME(pdf_xf_batch)(const pdf_set *pdf, const batch_real *x, const batch_real *q2,
                             batch_real xf[PDF_ROOM])
{
    batch_real log_x, log_q2;
    take_logarithms(x, &log_x);
    take_logarithms(q2, &log_q2);
    for (int i = 0; i < BATCH_SIZE; i++) {
        if (interpolate(pdf, x->lane[i], log_x.lane[i], q2->lane[i], log_q2.lane[i], xf, i))
            continue;
        double one[PDF_ROOM];
        pdf_xf_all(pdf, x->lane[i], q2->lane[i], one);
        for (int k = 0; k < PDF_ROOM; k++)
            xf[k].lane[i] = one[k];
    }
    apply_floors(pdf, xf);
}

void SIMD_NAME(pdf_alpha_s_batch)(const pdf_set *pdf, const batch_real *q2, batch_real *alpha_s)
{
    const pdf_coupling *coupling = &pdf->coupling;
    batch_real log_q2;
    take_logarithms(q2, &log_q2);
    for (int i = 0; i < BATCH_SIZE; i++)
        alpha_s->lane[i] = coupling_is_tabulated(coupling, q2->lane[i])
                               ? coupling_interpolate(coupling, q2->lane[i], log_q2.lane[i])
                               : coupling_value(coupling, q2->lane[i]);
}
