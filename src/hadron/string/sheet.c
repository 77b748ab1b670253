#include "hadron/string/sheet.h"

/* GeV, in the rest frame of a massive end: how much of the string decides which way it is pulled.
 * This is about what its hadron takes. Asking the next parton alone would not be infrared safe. */
static const double PULL_ENERGY = 1.0;

/* The light-like part of a massive end that points along the string, which follows in steps of
 * `step`. In the end's rest frame it has half the mass as its energy. */
static vec4 inward_edge(const parton *end, int step, int n)
{
    if (end->m == 0.0)
        return (vec4){0};
    const vec4 velocity = vec4_scale(1.0 / end->m, end->p);
    vec4 pull = {0};
    double missing = PULL_ENERGY;
    for (int i = 1; i < n && missing > 0.0; i++) {
        const double energy = vec4_dot(velocity, end[i * step].p);
        pull = vec4_combine(1.0, pull, energy > missing ? missing / energy : 1.0, end[i * step].p);
        missing -= energy;
    }
    const vec4 direction = vec4_combine(1.0, pull, -vec4_dot(velocity, pull), velocity);
    const double length2 = -vec4_mass2(direction);
    if (!(length2 > 0.0)) /* both ends at rest */
        return (vec4){0};
    return vec4_combine(0.5, end->p, 0.5 * end->m / sqrt(length2), direction);
}

sheet sheet_of_open_string(vec4 *edges, strand line)
{
    const int last = line.n - 1;
    edges[1] = inward_edge(&line.partons[0], 1, line.n);
    edges[0] = vec4_sub(line.partons[0].p, edges[1]);
    for (int i = 1; i < last; i++)
        edges[2 * i] = edges[2 * i + 1] = vec4_scale(0.5, line.partons[i].p);
    edges[2 * last] = inward_edge(&line.partons[last], -1, line.n);
    edges[2 * last + 1] = vec4_sub(line.partons[last].p, edges[2 * last]);
    return (sheet){edges, 1, line.n};
}

sheet sheet_of_loop(vec4 *edges, strand gluons, int first, int laps)
{
    for (int i = 0; i < laps * gluons.n; i++)
        edges[2 * i] = edges[2 * i + 1] = vec4_scale(0.5, gluons.partons[(first + i) % gluons.n].p);
    return (sheet){edges, 1, laps * gluons.n};
}

sheet_point sheet_tip(const sheet *view, int i)
{
    sheet_point at = {.j = i, .k = i, .x = 1.0};
    sheet_enter_region(view, &at);
    return at;
}

sheet_point sheet_point_mirrored(const sheet *view, const sheet_point *at)
{
    return (sheet_point){.j = view->n - 1 - at->k,
                         .k = view->n - 1 - at->j,
                         .x = at->y,
                         .y = at->x,
                         .gamma = at->gamma,
                         .a = at->b,
                         .b = at->a,
                         .w = at->w,
                         .inner_plus = at->inner_minus,
                         .inner_minus = at->inner_plus};
}

vec4 sheet_axis_between(const sheet *view, const sheet_point *from, const sheet_point *to)
{
    vec4 axis = vec4_add(
        vec4_combine(from->x, sheet_plus(view, from->j), -to->x, sheet_plus(view, to->j)),
        vec4_combine(from->y, sheet_minus(view, from->k), -to->y, sheet_minus(view, to->k)));
    for (int j = from->j; j < to->j; j++)
        axis = vec4_add(axis, sheet_plus(view, j + 1));
    for (int j = to->j; j < from->j; j++)
        axis = vec4_sub(axis, sheet_plus(view, j + 1));
    for (int k = from->k; k < to->k; k++)
        axis = vec4_sub(axis, sheet_minus(view, k));
    for (int k = to->k; k < from->k; k++)
        axis = vec4_add(axis, sheet_minus(view, k));
    return axis;
}
