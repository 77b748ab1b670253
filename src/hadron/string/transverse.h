/* transverse.h: the plane that is orthogonal to both edges of a string region. */
#ifndef SQUALL_HADRON_STRING_TRANSVERSE_H
#define SQUALL_HADRON_STRING_TRANSVERSE_H
#include "hadron/rest_frame.h"

#include <stdbool.h>

typedef struct {
    vec4 e[2]; /* orthonormal and space-like */
    vec4 edge; /* a light-like vector that both are orthogonal to */
} transverse_plane;

/* Any such plane for one edge. */
static inline transverse_plane transverse_plane_of(vec4 edge)
{
    transverse_plane plane = {.edge = edge};
    vec4_axes_across(vec4_scale(1.0 / vec4_length(edge), edge), &plane.e[0], &plane.e[1]);
    return plane;
}

/* Makes the plane orthogonal to a second edge as well, which then is the one that it remembers.
 * Adding a multiple of the first edge to the axes keeps them orthonormal. False, with nothing
 * changed, if the edges are parallel within rounding. */
static inline bool transverse_plane_tilt(transverse_plane *plane, vec4 edge)
{
    const double dot = vec4_dot(plane->edge, edge);
    if (!(dot > 1e-12 * plane->edge.e * edge.e))
        return false;
    const double inverse = -1.0 / dot;
    for (int i = 0; i < 2; i++)
        plane->e[i] =
            vec4_combine(1.0, plane->e[i], inverse * vec4_dot(plane->e[i], edge), plane->edge);
    plane->edge = edge;
    return true;
}

/* Carries the plane over to another region, without turning it more than that needs. */
static inline void transverse_plane_carry(transverse_plane *plane, vec4 plus, vec4 minus)
{
    if (!transverse_plane_tilt(plane, minus))
        *plane = transverse_plane_of(minus);
    transverse_plane_tilt(plane, plus);
}

static inline vec4 transverse_vector(const transverse_plane *plane, const double pt[2])
{
    return vec4_combine(pt[0], plane->e[0], pt[1], plane->e[1]);
}

#endif
