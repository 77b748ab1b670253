/* axis.h: piecewise cubic interpolation in the logarithm of one variable.
 *
 * Every rule here is linear in the values at four neighbouring knots, with weights that are cubic
 * in the logarithm. So the cubic coefficients belong to the axis, and a table over two axes need
 * hold nothing but its values: a sixteenth of the memory of coefficients for each cell. */
#ifndef SQUALL_PDF_AXIS_H
#define SQUALL_PDF_AXIS_H
#include "base/arena.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { AXIS_STENCIL = 4, AXIS_MAX_KNOTS = 10000 };

typedef enum {
    AXIS_LINEAR,
    AXIS_HERMITE, /* LHAPDF's: the slope at a knot is the mean of its secants */
    AXIS_LAGRANGE /* the cubic through four knots; no segment may have fewer */
} axis_rule;

typedef struct {
    double cubic[4][AXIS_STENCIL]; /* [p][k]: the term of (log - log_start)^p in weight k */
    double log_start;
    double end; /* infinite for the last cell */
    int first;  /* the knot of weight 0 */
    bool alone; /* the only cell of its segment */
} axis_cell;

typedef struct {
    int size;
    const double *knots;
    double min, max;
    axis_rule rule;
    const axis_cell *cells; /* cell i starts at knot i */
    /* The leading bits of a positive double rise with it. Less hint_offset, they index the cell
     * where the search starts, and nearly always ends, without waiting for the logarithm. */
    const uint16_t *hints;
    int hint_shift;
    uint64_t hint_offset;
} axis;

typedef struct {
    double weights[AXIS_STENCIL];
    double value;
    const axis *owner; /* NULL if the weights do not apply, as beyond the ends */
    int first;
} axis_point;

/* Whether these are 2 to AXIS_MAX_KNOTS positive, rising knots. One that is given twice ends a
 * segment and starts the next; a segment has two knots or more. */
bool axis_knots_are_valid(const double *knots, int size);

/* Copies the knots, which must be valid. NULL when memory is out. */
const axis *axis_create(arena *memory, const double *knots, int size, axis_rule rule);

/* The room that a table needs along the axis, so that no stencil reaches beyond it. */
static inline int axis_room(const axis *line)
{
    return line->size > AXIS_STENCIL ? line->size : AXIS_STENCIL;
}

static inline bool axis_contains(const axis *line, double value)
{
    return value >= line->min && value <= line->max;
}

static inline uint64_t axis_leading_bits(double value, int shift)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> shift;
}

/* For a value that the axis contains. Exactly between two segments, the upper one. */
static inline const axis_cell *axis_find(const axis *line, double value)
{
    const uint64_t hint = axis_leading_bits(value, line->hint_shift) - line->hint_offset;
    const axis_cell *cell = &line->cells[line->hints[hint]];
    while (value >= cell->end)
        cell++;
    return cell;
}

static inline void axis_weigh(const axis_cell *cell, double log_value,
                              double weights[restrict AXIS_STENCIL])
{
    const double t = log_value - cell->log_start, t2 = t * t;
    for (int k = 0; k < AXIS_STENCIL; k++)
        weights[k] = (cell->cubic[0][k] + t * cell->cubic[1][k]) +
                     t2 * (cell->cubic[2][k] + t * cell->cubic[3][k]);
}

/* The weighted sum of four values, of any type, that lie `stride` apart. */
#define AXIS_SUM(w, v, stride)                                                                     \
    (((w)[0] * (v)[0] + (w)[1] * (v)[stride]) +                                                    \
     ((w)[2] * (v)[2 * (stride)] + (w)[3] * (v)[3 * (stride)]))

#endif
