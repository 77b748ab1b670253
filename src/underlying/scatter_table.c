#include "underlying/scatter_table.h"

#include "base/alias.h"

#include <string.h>

enum { CELLS = SCATTER_ROWS * SCATTER_COLUMNS, OTHER_MASK = 511 };
_Static_assert(CELLS <= OTHER_MASK + 1, "a cell's number must fit beside its chance");

typedef struct {
    double density[SCATTER_ROWS + 1][SCATTER_COLUMNS + 1];
    double mean;
} plane;

/* The mean is by the trapezoidal rule. The density is 0 at both ends in rapidity. */
static void fill_plane(plane *nodes, const scatter_space *space, const hadron_content hadrons[2],
                       double depth)
{
    *nodes = (plane){0};
    for (int row = 1; row < SCATTER_ROWS; row++) {
        for (int column = 0; column < SCATTER_COLUMNS; column++) {
            const scatter_place place = {depth, (double)row / SCATTER_ROWS,
                                         (double)column / SCATTER_COLUMNS};
            scatter_point point;
            const double density = scatter_density(space, hadrons, place, &point);
            nodes->density[row][column] = density;
            nodes->mean += (column == 0 ? 0.5 : 1.0) * density / (SCATTER_ROWS * SCATTER_COLUMNS);
        }
    }
}

static double highest_corner(const plane *nodes, int row, int column)
{
    const double *low = &nodes->density[row][column], *high = &nodes->density[row + 1][column];
    return max_of(max_of(low[0], low[1]), max_of(high[0], high[1]));
}

static uint16_t pack_upwards(float bound)
{
    uint32_t bits;
    memcpy(&bits, &bound, sizeof bits);
    return (uint16_t)((bits + UINT16_MAX) >> 16);
}

static double unpack(uint16_t packed)
{
    const uint32_t bits = (uint32_t)packed << 16;
    float bound;
    memcpy(&bound, &bits, sizeof bound);
    return bound;
}

/* Returns the mean bound, or a negative number when memory is out. */
static double fill_slice(scatter_slice *slice, const plane faces[2])
{
    double weights[CELLS], total = 0.0;
    for (int cell = 0; cell < CELLS; cell++) {
        const int row = cell / SCATTER_COLUMNS, column = cell % SCATTER_COLUMNS;
        slice->cells[cell].bounds[0] = pack_upwards((float)max_of(
            highest_corner(&faces[0], row, column), highest_corner(&faces[1], row, column)));
        total += weights[cell] = unpack(slice->cells[cell].bounds[0]);
    }
    if (total == 0.0)
        return 0.0;
    arena scratch = {0};
    alias_table aliases;
    const bool built = alias_build(&aliases, &scratch, weights, CELLS);
    for (int cell = 0; cell < CELLS && built; cell++) {
        const alias_cell entry = aliases.cells[cell];
        slice->cells[cell].keep_and_other =
            (entry.keep & ~(uint32_t)OTHER_MASK) | (uint32_t)entry.other;
        slice->cells[cell].bounds[1] = slice->cells[entry.other].bounds[0];
    }
    arena_free(&scratch);
    return built ? total / CELLS : -1.0;
}

const scatter_table *scatter_table_create(arena *memory, const scatter_space *space)
{
    scatter_table *table = ARENA_NEW(memory, scatter_table, 1);
    if (!table)
        return NULL;
    hadron_content hadrons[2];
    for (int side = 0; side < 2; side++)
        content_begin(&hadrons[side], space->beams.hadron[side]);
    plane faces[2] = {0};
    for (int i = 1; i <= SCATTER_SLICES; i++) {
        /* Slices are thin at both ends, where log pT changes fastest. */
        const double u = (double)i / SCATTER_SLICES;
        table->edges[i] = u * u * (3.0 - 2.0 * u);
        const double width = table->edges[i] - table->edges[i - 1];
        fill_plane(&faces[i % 2], space, hadrons, table->edges[i]);
        const double bound = fill_slice(&table->slices[i - 1], faces);
        if (bound < 0.0)
            return NULL;
        table->overestimate[i] = table->overestimate[i - 1] + width * bound;
        table->cross_section[i] =
            table->cross_section[i - 1] + width * 0.5 * (faces[0].mean + faces[1].mean);
    }
    return table;
}

static int slice_of(const scatter_table *table, double depth)
{
    int slice = 0;
    while (slice < SCATTER_SLICES - 1 && depth > table->edges[slice + 1])
        slice++;
    return slice;
}

/* Linear interpolation of `to` against `from` inside one slice. */
static double carry_over(const double *from, const double *to, int slice, double value)
{
    const double part = (value - from[slice]) / (from[slice + 1] - from[slice]);
    return to[slice] + part * (to[slice + 1] - to[slice]);
}

double scatter_table_share_above(const scatter_table *table, double depth)
{
    return carry_over(table->edges, table->cross_section, slice_of(table, depth), depth) /
           scatter_table_total(table);
}

scatter_trial scatter_trial_at(const scatter_table *table, double depth)
{
    const int slice = slice_of(table, depth);
    return (scatter_trial){.slice = slice,
                           .place.depth = depth,
                           .reach = carry_over(table->edges, table->overestimate, slice, depth)};
}

bool scatter_trial_advance(scatter_trial *trial, const scatter_table *table, double step,
                           rng_state *rng)
{
    trial->reach += step;
    if (!(trial->reach < table->overestimate[SCATTER_SLICES]))
        return false;
    while (trial->reach >= table->overestimate[trial->slice + 1])
        trial->slice++;
    const int own = rng_below(rng, CELLS);
    const scatter_cell *entry = &table->slices[trial->slice].cells[own];
    const bool other = ((uint32_t)rng_bits(rng) | OTHER_MASK) > entry->keep_and_other;
    const int cell = other ? (int)(entry->keep_and_other & OTHER_MASK) : own;
    const int row = cell / SCATTER_COLUMNS, column = cell % SCATTER_COLUMNS;
    trial->bound = unpack(entry->bounds[other]);
    trial->place.depth = carry_over(table->overestimate, table->edges, trial->slice, trial->reach);
    trial->place.rapidity = (row + rng_uniform(rng)) / SCATTER_ROWS;
    trial->place.opening = (column + rng_uniform(rng)) / SCATTER_COLUMNS;
    return true;
}
