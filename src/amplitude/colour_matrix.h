/* colour_matrix.h: the exact sum over colours, as a quadratic form in the amplitudes of the flows.
 */
#ifndef SQUALL_AMPLITUDE_COLOUR_MATRIX_H
#define SQUALL_AMPLITUDE_COLOUR_MATRIX_H
#include "amplitude/colour.h"

enum { MATRIX_BLOCK = 4 };

/* The lower triangle, with what is off the diagonal doubled. Rows go in blocks of MATRIX_BLOCK,
 * padded with zeros: a block holds column after column, up to its last row. NULL when memory is
 * out. With `folded`, each flow stands for itself and its reverse. */
const double *colour_matrix_create(arena *memory, const skeleton *graph, const colour_flow *flows,
                                   int n_flows, bool folded);

/* T_a.T_b between all flows, row by row. NULL when memory is out. */
const double *colour_correlator_create(arena *memory, const skeleton *graph,
                                       const colour_flow *flows, int n_flows, int a, int b);

#endif
