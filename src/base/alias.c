#include "base/alias.h"

/* Vose's construction: each cell below the mean is topped up from one above it. */
static void pair_cells(alias_cell *cells, double *height, int *stack, int n)
{
    int n_low = 0, first_high = n; /* two stacks that grow from the ends of one array */
    for (int i = 0; i < n; i++) {
        cells[i] = (alias_cell){UINT32_MAX, i};
        stack[height[i] < 1.0 ? n_low++ : --first_high] = i;
    }
    while (n_low > 0 && first_high < n) {
        const int low = stack[--n_low], high = stack[first_high];
        cells[low] = (alias_cell){(uint32_t)(max_of(height[low], 0.0) * UINT32_MAX), high};
        height[high] -= 1.0 - height[low];
        if (height[high] < 1.0) {
            first_high++;
            stack[n_low++] = high;
        }
    }
}

bool alias_build(alias_table *table, arena *memory, const double *weights, int n)
{
    arena scratch = {0};
    double *height = ARENA_NEW(&scratch, double, n);
    int *stack = ARENA_NEW(&scratch, int, n);
    *table = (alias_table){n, ARENA_NEW(memory, alias_cell, n)};
    const bool allocated = height && stack && table->cells;
    if (allocated) {
        double total = 0.0;
        for (int i = 0; i < n; i++)
            total += weights[i];
        for (int i = 0; i < n; i++)
            height[i] = weights[i] * n / total;
        pair_cells(table->cells, height, stack, n);
    }
    arena_free(&scratch);
    return allocated;
}
