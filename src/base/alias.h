/* alias.h: drawing from a fixed discrete distribution in constant time (Walker's alias method). */
#ifndef SQUALL_BASE_ALIAS_H
#define SQUALL_BASE_ALIAS_H
#include "base/arena.h"
#include "base/rng.h"

#include <stdbool.h>

typedef struct {
    uint32_t keep; /* out of 2^32: the chance of the cell's own index */
    int32_t other;
} alias_cell;

typedef struct {
    int size;
    alias_cell *cells;
} alias_table;

/* The weights are not negative and not all zero. False when memory is out. */
bool alias_build(alias_table *table, arena *memory, const double *weights, int n);

static inline int alias_draw(const alias_table *table, rng_state *rng)
{
    const uint64_t bits = rng_bits(rng);
    const int i = (int)(((bits >> 32) * (uint64_t)table->size) >> 32);
    const alias_cell cell = table->cells[i];
    const int keep =
        -(int)((uint32_t)bits < cell.keep); /* a mask: a branch would be mispredicted */
    return (i & keep) | (cell.other & ~keep);
}

#endif
