/* set.h: what a set of densities is made of. For this folder only. */
#ifndef SQUALL_PDF_SET_H
#define SQUALL_PDF_SET_H
#include "pdf/coupling.h"
#include "pdf/pdf.h"

struct pdf_set {
    pdf_info info;
    const axis *x, *q2;
    const double *values;     /* x f at [x knot][q2 knot][parton]; NULL in a lean set */
    const float *lean_values; /* the same in a lean set */
    int x_stride;
    double floors[PDF_ROOM]; /* no density is returned below its floor */
    bool frozen;             /* beyond the grid, rather than continued */
    pdf_coupling coupling;
    const char *stem; /* of an LHAPDF set: the path of its files, less ".info" or "_0000.dat" */
};

static inline size_t pdf_knot_offset(const pdf_set *pdf, int x_knot, int q2_knot)
{
    return (size_t)x_knot * pdf->x_stride + (size_t)q2_knot * PDF_ROOM;
}

/* One density anywhere, before its floor: the slow path of the look-up. */
double pdf_continue(const pdf_set *pdf, int index, double x, double q2);

#endif
