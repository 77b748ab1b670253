/* scatter_table.h: the screened cross section on a grid: its integral above any pT, and an
 * overestimate from which trial scatterings are drawn in falling pT. */
#ifndef SQUALL_UNDERLYING_SCATTER_TABLE_H
#define SQUALL_UNDERLYING_SCATTER_TABLE_H
#include "underlying/scatter.h"

/* Cells along depth, rapidity and opening. */
enum { SCATTER_SLICES = 24, SCATTER_ROWS = 32, SCATTER_COLUMNS = 12 };

/* An entry of an alias table, packed with both of its bounds so that a draw reads memory once.
 * A bound is the highest scatter_density at a cell's corners, as the upper half of a float. */
typedef struct {
    uint32_t keep_and_other;
    uint16_t bounds[2]; /* of its own cell, and of the other */
} scatter_cell;

typedef struct {
    scatter_cell cells[SCATTER_ROWS * SCATTER_COLUMNS];
} scatter_slice;

/* Arrays over the edges of the slices hold integrals from depth 0, in mb. */
typedef struct {
    double edges[SCATTER_SLICES + 1];
    double cross_section[SCATTER_SLICES + 1], overestimate[SCATTER_SLICES + 1];
    scatter_slice slices[SCATTER_SLICES];
} scatter_table;

/* NULL when memory is out. */
const scatter_table *scatter_table_create(arena *memory, const scatter_space *space);

static inline double scatter_table_total(const scatter_table *table)
{
    return table->cross_section[SCATTER_SLICES];
}

/* The share of the cross section that lies above this depth. */
double scatter_table_share_above(const scatter_table *table, double depth);

/* The position of an evolution, and its last trial. */
typedef struct {
    int slice;
    double reach; /* the integral of the overestimate so far, in mb */
    scatter_place place;
    double bound;
} scatter_trial;

scatter_trial scatter_trial_at(const scatter_table *table, double depth);

/* Goes down by `step` mb of the overestimate and draws a trial there; false at the bottom. */
bool scatter_trial_advance(scatter_trial *trial, const scatter_table *table, double step,
                           rng_state *rng);

#endif
