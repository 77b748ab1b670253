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

static inline void enter_region(const sheet *view, sheet_point *at)
{
    const vec4 plus = sheet_plus(view, at->j), minus = sheet_minus(view, at->k);
    at->a = 2.0 * vec4_dot(plus, at->inner_minus);
    at->b = 2.0 * vec4_dot(minus, at->inner_plus);
    at->w = 2.0 * vec4_dot(plus, minus);
}

sheet_point sheet_tip(const sheet *view, int i)
{
    sheet_point at = {.j = i, .k = i, .x = 1.0};
    enter_region(view, &at);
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

/* Steps over the end of the plus edge, forward or back, into the next region. */
static inline bool cross_plus(const sheet *view, sheet_point *at, bool forward)
{
    if (forward ? at->j == at->k : at->j == 0)
        return false;
    const int passed = forward ? at->j++ : --at->j;
    const double sign = forward ? -1.0 : 1.0;
    at->inner_plus = vec4_combine(1.0, at->inner_plus, sign, sheet_plus(view, passed + 1));
    at->inner_minus = vec4_combine(1.0, at->inner_minus, sign, sheet_minus(view, passed));
    at->x = forward ? 1.0 : 0.0;
    enter_region(view, at);
    return true;
}

static inline bool cross_minus(const sheet *view, sheet_point *at, bool forward)
{
    if (forward ? at->k == view->n - 1 : at->k == at->j)
        return false;
    const int passed = forward ? at->k++ : --at->k;
    const double sign = forward ? 1.0 : -1.0;
    at->inner_plus = vec4_combine(1.0, at->inner_plus, sign, sheet_plus(view, passed + 1));
    at->inner_minus = vec4_combine(1.0, at->inner_minus, sign, sheet_minus(view, passed));
    at->y = forward ? 0.0 : 1.0;
    enter_region(view, at);
    return true;
}

static bool raise_gamma(const sheet *view, sheet_point *at, double rise, vec4 *p)
{
    for (;;) {
        const double slope = at->b + at->x * at->w, room = 1.0 - at->y;
        const bool inside = rise < room * slope;
        const double t = inside ? rise / slope : room;
        *p = vec4_combine(1.0, *p, t, sheet_minus(view, at->k));
        at->y += t;
        if (inside)
            return true;
        rise -= room * slope;
        if (!cross_minus(view, at, true))
            return false;
    }
}

static bool lower_gamma(const sheet *view, sheet_point *at, double fall, vec4 *p)
{
    for (;;) {
        const double slope = at->a + at->y * at->w, room = at->x;
        const bool inside = fall < room * slope;
        const double s = inside ? fall / slope : room;
        *p = vec4_combine(1.0, *p, s, sheet_plus(view, at->j));
        at->x -= s;
        if (inside)
            return true;
        fall -= room * slope;
        if (!cross_plus(view, at, true))
            return false;
    }
}

bool sheet_move_to_gamma(const sheet *view, sheet_point *at, double gamma, vec4 *p)
{
    const double rise = gamma - at->gamma;
    at->gamma = gamma;
    return rise >= 0.0 ? raise_gamma(view, at, rise, p) : lower_gamma(view, at, -rise, p);
}

/* How far back the plus edge goes. The first has no beginning: a hadron that had to pass half of a
 * gluon next to its quark can so give momentum back, as it must if the two are collinear. */
static inline double plus_behind(const sheet_point *at)
{
    return at->j > 0 ? at->x - 1.0 : -1e12;
}

/* Taking s of the plus edge and t of the minus edge changes
 *
 *     Gamma by -s gamma_plus + t gamma_minus - s t w,   p^2 by s mass_plus + t mass_minus + s t w.
 *
 * With no change in the one and `gap` in the other, this is a quadratic equation. If its root
 * nearest to 0 is not in the region, we follow the curve of constant Gamma into the next. */
static inline bool slide(const sheet *view, sheet_point *at, double gap, vec4 *p, bool forward)
{
    const double sign = forward ? 1.0 : -1.0;
    for (;;) {
        const vec4 plus = sheet_plus(view, at->j), minus = sheet_minus(view, at->k);
        const double w = at->w, gamma_plus = at->a + at->y * w, gamma_minus = at->b + at->x * w;
        const double mass_plus = 2.0 * vec4_dot(*p, plus), mass_minus = 2.0 * vec4_dot(*p, minus);
        const double linear = mass_plus * gamma_minus + gamma_plus * mass_minus + gap * w;
        const double discriminant =
            linear * linear + 4.0 * w * (gamma_plus - mass_plus) * gap * gamma_minus;
        const double half = 0.5 * (linear + sqrt(max_of(discriminant, 0.0)));

        /* The root is s = gap gamma_minus / half, t = gap gamma_plus / (half - gap w). */
        double s = forward ? at->x : plus_behind(at), t = forward ? 1.0 - at->y : -at->y;
        const bool inside = (discriminant >= 0.0) & (sign * (s * half - gap * gamma_minus) > 0.0) &
                            (sign * (t * (half - gap * w) - gap * gamma_plus) > 0.0);
        const bool plus_ends = sign * (t * gamma_minus - s * (gamma_plus + t * w)) >= 0.0;
        if (inside) {
            s = gap * gamma_minus / half;
            t = gap * gamma_plus / (half - gap * w);
        } else if (plus_ends) {
            t = s * gamma_plus / (gamma_minus - s * w);
        } else {
            s = t * gamma_minus / (gamma_plus + t * w);
        }
        *p = vec4_add(*p, vec4_combine(s, plus, t, minus));
        at->x -= s;
        at->y += t;
        if (inside)
            return true;
        gap -= s * mass_plus + t * mass_minus + s * t * w;
        if (!forward && p->e < 0.0) /* further back, p^2 only rises again */
            return false;
        if (!(plus_ends ? cross_plus(view, at, forward) : cross_minus(view, at, forward)))
            return false;
    }
}

bool sheet_slide_to_mass(const sheet *view, sheet_point *at, double m2, vec4 *p)
{
    const double gap = m2 - vec4_mass2(*p);
    return gap >= 0.0 ? slide(view, at, gap, p, true) : slide(view, at, gap, p, false);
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
