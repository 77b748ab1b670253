#include "pdf/mesh.h"

#include "base/maths.h"

#include <string.h>

enum { REFINEMENT = 3, STENCIL = 6, GAUSS_POINTS = 6, ENDPOINT_PIECES = 16 };

typedef struct {
    int first, size;
    double step;
} level;

/* Level 0 is the coarsest. */
static level level_at(int depth)
{
    level nodes = {.size = MESH_COARSE_NODES, .step = 0.15};
    for (int i = 0; i < depth; i++)
        nodes = (level){nodes.first + nodes.size, MESH_FINE_NODES, nodes.step / REFINEMENT};
    return nodes;
}

double mesh_x(int node)
{
    const int fine = node - MESH_COARSE_NODES;
    const level nodes = level_at(fine < 0 ? 0 : 1 + fine / MESH_FINE_NODES);
    return exp(-nodes.step * (node - nodes.first));
}

/* Lagrange's weights at u, in steps, for the nodes around it; returns the first of those. */
static int stencil_at(double u, double weights[STENCIL])
{
    static const double norms[STENCIL] = {-120.0, 24.0, -12.0, 12.0, -24.0, 120.0};
    const int first = (int)max_of(floor(u) - 2.0, 0.0);
    for (int k = 0; k < STENCIL; k++) {
        weights[k] = 1.0 / norms[k];
        for (int j = 0; j < STENCIL; j++)
            weights[k] *= j == k ? 1.0 : u - first - j;
    }
    return first;
}

/* The integrals that make the weights of one level. */
typedef struct {
    int loop, nf;
    level nodes;
    double pole[SPLITTING_KINDS];
    double sums[MESH_COARSE_NODES + 2 * STENCIL][SPLITTING_KINDS];
} integrals;

/* Adds the integral of z P(z) dy times each node's interpolating polynomial, from u = low to high
 * within one step. Within the first step, the plus prescription takes the pole from node 0. */
static void integrate(integrals *work, double low, double high)
{
    static const double offsets[] = {0.2386191860831969, 0.6612093864662645, 0.9324695142031521};
    static const double shares[] = {0.4679139345726910, 0.3607615730481386, 0.1713244923791704};
    const double half = 0.5 * (high - low);
    for (int i = 0; i < GAUSS_POINTS; i++) {
        const double u = low + half * (1.0 + (i % 2 ? offsets[i / 2] : -offsets[i / 2]));
        const double y = u * work->nodes.step;
        const double dz = shares[i / 2] * half * work->nodes.step * exp(-y);
        const double subtraction = u < 1.0 ? dz / expm1(-y) : 0.0;
        double p[SPLITTING_KINDS], weights[STENCIL];
        splitting_values(work->loop, work->nf, y, p);
        const int first = stencil_at(u, weights);
        for (int kind = 0; kind < SPLITTING_KINDS; kind++) {
            for (int k = 0; k < STENCIL; k++)
                work->sums[first + k][kind] += dz * p[kind] * weights[k];
            work->sums[0][kind] += subtraction * work->pole[kind];
        }
    }
}

static void integrate_level(integrals *work)
{
    double delta[SPLITTING_KINDS];
    splitting_endpoint(work->loop, work->nf, work->pole, delta);
    for (int kind = 0; kind < SPLITTING_KINDS; kind++)
        work->sums[0][kind] = delta[kind] + work->pole[kind] * log(-expm1(-work->nodes.step));
    /* Ever shorter pieces close in on the logarithms at z = 1. */
    for (int i = 0; i < ENDPOINT_PIECES; i++)
        integrate(work, pow(3.0, -i - 1), pow(3.0, -i));
    for (int i = 1; i < work->nodes.size + STENCIL / 2; i++)
        integrate(work, i, i + 1);
}

void mesh_weigh(int loop, int nf, const splitting_kind kinds[MESH_COLUMNS], mesh_table *weights)
{
    for (int depth = 0; depth <= MESH_FINE_LEVELS; depth++) {
        integrals work = {.loop = loop, .nf = nf, .nodes = level_at(depth)};
        integrate_level(&work);
        for (int i = 0; i < work.nodes.size; i++)
            for (int c = 0; c < MESH_COLUMNS; c++)
                weights->at[work.nodes.first + i][c] = work.sums[i][kinds[c]];
    }
}

/* Densities vanish at x = 1, node 0 of the level, and count as zero beyond it. */
static void convolve_node(const mesh_table *weights, const mesh_table *f, int first, int i,
                          double result[MESH_COLUMNS])
{
    double sums[MESH_COLUMNS] = {0};
    for (int k = 0; k < i; k++) {
#pragma GCC unroll 12
        for (int c = 0; c < MESH_COLUMNS; c++)
            sums[c] += weights->at[first + k][c] * f->at[first + i - k][c];
    }
    memcpy(result, sums, sizeof sums);
}

/* A node that a finer level has too takes its result from there. */
void mesh_convolve(const mesh_table *weights, const mesh_table *f, mesh_table *result)
{
    for (int depth = MESH_FINE_LEVELS; depth >= 0; depth--) {
        const level nodes = level_at(depth);
        const int shared = depth < MESH_FINE_LEVELS ? MESH_FINE_NODES / REFINEMENT : 0;
        for (int i = 0; i < shared; i++)
            memcpy(result->at[nodes.first + i],
                   result->at[nodes.first + nodes.size + REFINEMENT * i], sizeof result->at[0]);
        for (int i = shared; i < nodes.size; i++)
            convolve_node(weights, f, nodes.first, i, result->at[nodes.first + i]);
    }
}

void mesh_interpolate(const mesh_table *f, double x, double values[MESH_COLUMNS])
{
    const double y = -log(x);
    level nodes = level_at(0);
    for (int depth = 1; depth <= MESH_FINE_LEVELS; depth++) {
        const level finer = level_at(depth);
        if (y < finer.step * (finer.size - STENCIL))
            nodes = finer;
    }
    double weights[STENCIL];
    const int first = nodes.first + stencil_at(y / nodes.step, weights);
    for (int c = 0; c < MESH_COLUMNS; c++) {
        values[c] = 0.0;
        for (int k = 0; k < STENCIL; k++)
            values[c] += weights[k] * f->at[first + k][c];
    }
}
