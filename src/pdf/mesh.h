/* mesh.h: the nodes in y = ln(1 / x) on which densities evolve, and convolutions on them.
 *
 * On evenly spaced nodes the weight of a node in a convolution depends only on its distance. Large
 * x needs finer steps but knows nothing of small x, so the mesh is a stack of even levels, each
 * starting at x = 1, finer and shorter than the last. Salam and Rojo, arXiv:0804.3755. */
#ifndef SQUALL_PDF_MESH_H
#define SQUALL_PDF_MESH_H
#include "pdf/splitting.h"

enum {
    MESH_FINE_LEVELS = 4,
    MESH_COARSE_NODES = 144,
    MESH_FINE_NODES = 54,
    MESH_NODES = MESH_COARSE_NODES + MESH_FINE_LEVELS * MESH_FINE_NODES,
    MESH_COLUMNS = 12
};

#define MESH_X_MIN 1e-9

/* Several functions x f(x), or the weights of several kernels, side by side. */
typedef struct {
    double at[MESH_NODES][MESH_COLUMNS];
} mesh_table;

double mesh_x(int node);

/* The weights of the splitting function kinds[c] in each column c. */
void mesh_weigh(int loop, int nf, const splitting_kind kinds[MESH_COLUMNS], mesh_table *weights);

/* Convolves each column of f with the same column of the weights. */
void mesh_convolve(const mesh_table *weights, const mesh_table *f, mesh_table *result);

/* All columns at MESH_X_MIN <= x <= 1. */
void mesh_interpolate(const mesh_table *f, double x, double values[MESH_COLUMNS]);

#endif
