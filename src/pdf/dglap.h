/* dglap.h: a set of densities from its values at one scale, by solving the DGLAP equations. */
#ifndef SQUALL_PDF_DGLAP_H
#define SQUALL_PDF_DGLAP_H
#include "model/alpha_s.h"
#include "pdf/pdf.h"

/* x f(x) of the light partons: d, u and s in this order. */
typedef struct {
    double sum[3], difference[3]; /* quark plus and minus antiquark */
    double gluon;
} dglap_input;

typedef struct {
    const char *name;
    int lhapdf_id;
    /* Its loops are also those of the splitting functions, and its scale, of 1 GeV^2 or more, is
     * that of the input. A heavy quark is massless, and starts from zero at its threshold or at
     * the input, whichever is higher. Infinite thresholds fix the number of flavours. Top is never
     * a parton, so its threshold must be infinite. */
    alpha_s_running running;
    dglap_input (*input)(const void *parameters, double x); /* vanishes at x = 1 */
    const void *parameters;
} dglap_problem;

/* The set has knots for x from 1e-9 to 1, and for Q from the input to 1e6 GeV. */
squall_status dglap_solve(arena *memory, const dglap_problem *problem, const pdf_set **out,
                          squall_error *err);

#endif
