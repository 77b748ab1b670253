#include "pdf/axis.h"

enum { MAX_HINTS = 4096 };

/* The knots of a segment, from `low` to `high` inclusive. */
typedef struct {
    const double *knots;
    int low, high;
} segment;

static double log_step(const double *knots, int from, int to)
{
    return log(knots[to]) - log(knots[from]);
}

/* Adds the secant of cell i, times `factor`, to a combination of the stencil's values. */
static void add_secant(const segment *part, int i, int first, double factor, double *weights)
{
    const double weight = factor / log_step(part->knots, i, i + 1);
    weights[i - first] -= weight;
    weights[i + 1 - first] += weight;
}

static void add_slope(const segment *part, int knot, int first, double *weights)
{
    const double share = knot > part->low && knot < part->high ? 0.5 : 1.0;
    if (knot > part->low)
        add_secant(part, knot - 1, first, share, weights);
    if (knot < part->high)
        add_secant(part, knot, first, share, weights);
}

static void fill_linear(const segment *part, int i, axis_cell *cell)
{
    cell->cubic[0][i - cell->first] = 1.0;
    add_secant(part, i, cell->first, 1.0, cell->cubic[1]);
}

static void fill_hermite(const segment *part, int i, axis_cell *cell)
{
    double left[AXIS_STENCIL] = {0}, right[AXIS_STENCIL] = {0}, secant[AXIS_STENCIL] = {0};
    add_slope(part, i, cell->first, left);
    add_slope(part, i + 1, cell->first, right);
    add_secant(part, i, cell->first, 1.0, secant);
    const double width = log_step(part->knots, i, i + 1);
    cell->cubic[0][i - cell->first] = 1.0;
    for (int k = 0; k < AXIS_STENCIL; k++) {
        cell->cubic[1][k] = left[k];
        cell->cubic[2][k] = (3.0 * secant[k] - 2.0 * left[k] - right[k]) / width;
        cell->cubic[3][k] = (left[k] + right[k] - 2.0 * secant[k]) / (width * width);
    }
}

static void fill_lagrange(const segment *part, int i, axis_cell *cell)
{
    double t[AXIS_STENCIL];
    for (int k = 0; k < AXIS_STENCIL; k++)
        t[k] = log_step(part->knots, i, cell->first + k);
    for (int k = 0; k < AXIS_STENCIL; k++) {
        const double a = t[(k + 1) % 4], b = t[(k + 2) % 4], c = t[(k + 3) % 4];
        const double norm = (t[k] - a) * (t[k] - b) * (t[k] - c);
        cell->cubic[0][k] = -a * b * c / norm;
        cell->cubic[1][k] = (a * b + b * c + c * a) / norm;
        cell->cubic[2][k] = -(a + b + c) / norm;
        cell->cubic[3][k] = 1.0 / norm;
    }
}

static void fill_segment(const segment *part, axis_rule rule, axis_cell *cells)
{
    for (int i = part->low; i < part->high; i++) {
        axis_cell *cell = &cells[i];
        const int centred = i > part->low ? i - 1 : i, latest = part->high + 1 - AXIS_STENCIL;
        const int first = centred < latest ? centred : latest;
        cell->first = first > 0 ? first : 0;
        cell->log_start = log(part->knots[i]);
        cell->end = part->knots[i + 1];
        cell->alone = part->high == part->low + 1;
        if (rule == AXIS_LINEAR)
            fill_linear(part, i, cell);
        else if (rule == AXIS_HERMITE)
            fill_hermite(part, i, cell);
        else
            fill_lagrange(part, i, cell);
    }
}

/* The cell between two segments keeps an end of 0, so every search steps over it. */
static void fill_cells(const axis *line, axis_cell *cells)
{
    segment part = {.knots = line->knots};
    for (int i = 1; i < line->size; i++) {
        if (i + 1 == line->size || line->knots[i + 1] == line->knots[i]) {
            part.high = i;
            fill_segment(&part, line->rule, cells);
            part.low = i + 1;
        }
    }
    cells[line->size - 2].end = INFINITY;
}

static int count_hints(const axis *line, int shift)
{
    return (int)(axis_leading_bits(line->max, shift) - axis_leading_bits(line->min, shift)) + 1;
}

static bool make_hints(axis *line, arena *memory)
{
    int shift = 44;
    while (count_hints(line, shift) > MAX_HINTS)
        shift++;
    const int n = count_hints(line, shift);
    uint16_t *hints = ARENA_NEW(memory, uint16_t, n);
    if (!hints)
        return false;
    line->hints = hints;
    line->hint_shift = shift;
    line->hint_offset = axis_leading_bits(line->min, shift);
    for (int i = 0, cell = 0; i < n; i++) {
        while (cell + 2 < line->size &&
               axis_leading_bits(line->knots[cell + 1], shift) < line->hint_offset + i)
            cell++;
        hints[i] = (uint16_t)cell;
    }
    return true;
}

bool axis_knots_are_valid(const double *knots, int size)
{
    if (size < 2 || size > AXIS_MAX_KNOTS || !(knots[0] > 0.0) || !isfinite(knots[size - 1]))
        return false;
    for (int i = 1; i < size; i++) {
        const bool may_repeat = i > 1 && i + 1 < size && knots[i - 2] != knots[i];
        if (knots[i] == knots[i - 1] ? !may_repeat : !(log_step(knots, i - 1, i) > 0.0))
            return false;
    }
    return true;
}

const axis *axis_create(arena *memory, const double *knots, int size, axis_rule rule)
{
    axis *line = ARENA_NEW(memory, axis, 1);
    double *copy = ARENA_NEW(memory, double, size);
    axis_cell *cells = ARENA_NEW(memory, axis_cell, size - 1);
    if (!line || !copy || !cells)
        return NULL;
    memcpy(copy, knots, size * sizeof *copy);
    *line = (axis){
        .size = size, .knots = copy, .min = knots[0], .max = knots[size - 1], .cells = cells};
    line->rule = rule;
    fill_cells(line, cells);
    return make_hints(line, memory) ? line : NULL;
}
