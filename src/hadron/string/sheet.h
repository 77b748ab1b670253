/* sheet.h: the world sheet of a string with gluon kinks, in momentum space.
 * Sjostrand, Nucl. Phys. B248 (1984) 469; hep-ph/0603175, section 12.2.
 *
 * Every parton i is the sum of two light-like edges, plus(i) and minus(i): a gluon gives half to
 * each, a massless first end all to plus, and a massless last end all to minus. Region (j, k), with
 * j <= k, is the parallelogram of plus(j) and minus(k). A point in it has the fraction x of plus(j)
 * still ahead and the fraction y of minus(k) behind. The string between two points has the momentum
 * of the edges passed on the way from one to the other. Gamma, the squared proper time of a point
 * times the squared string tension, is the sum of 2 plus.minus over the area in its past:
 *
 *     Gamma = constant + x a + y b + x y w,     w = 2 plus(j).minus(k),
 *     a = 2 plus(j).(minus(j) + ... + minus(k-1)),  b = 2 minus(k).(plus(j+1) + ... + plus(k)).
 *
 * All of this depends only on the two polygons that the edges form, so a soft gluon or a collinear
 * splitting changes nothing. No frame is singled out, and nothing is ever boosted. */
#ifndef SQUALL_HADRON_STRING_SHEET_H
#define SQUALL_HADRON_STRING_SHEET_H
#include "hadron/singlet.h"

/* Read with stride -1 from its last element, the list of edges is the same string seen from the
 * other end, with plus and minus exchanged. */
typedef struct {
    const vec4 *edges; /* plus(0), minus(0), plus(1), ... */
    int stride;
    int n; /* partons */
} sheet;

typedef struct {
    int j, k;
    double x, y, gamma;
    double a, b, w;
    vec4 inner_plus, inner_minus; /* the sums in b and in a */
} sheet_point;

static inline vec4 sheet_plus(const sheet *view, int i)
{
    return view->edges[2 * i * view->stride];
}

static inline vec4 sheet_minus(const sheet *view, int i)
{
    return view->edges[(2 * i + 1) * view->stride];
}

/* Sets a, b and w. */
static inline void sheet_enter_region(const sheet *view, sheet_point *at)
{
    const vec4 plus = sheet_plus(view, at->j), minus = sheet_minus(view, at->k);
    at->a = 2.0 * vec4_dot(plus, at->inner_minus);
    at->b = 2.0 * vec4_dot(minus, at->inner_plus);
    at->w = 2.0 * vec4_dot(plus, minus);
}

/* `edges` has room for two for each parton, and for a loop that for each lap. */
sheet sheet_of_open_string(vec4 *edges, strand line);
sheet sheet_of_loop(vec4 *edges, strand gluons, int first, int laps);

static inline sheet sheet_mirrored(const sheet *view)
{
    return (sheet){view->edges + (2 * view->n - 1) * view->stride, -view->stride, view->n};
}

/* A point as the mirrored sheet has it. */
sheet_point sheet_point_mirrored(const sheet *view, const sheet_point *at);

/* The point with Gamma = 0 at the tip of parton i, such as the first end. */
sheet_point sheet_tip(const sheet *view, int i);

/* The plus edges minus the minus edges between two points: the axis of that piece of string. */
vec4 sheet_axis_between(const sheet *view, const sheet_point *from, const sheet_point *to);

#endif
