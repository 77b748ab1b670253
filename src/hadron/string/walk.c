#include "hadron/string/walk.h"

/* Passing s of the plus edge and t of the minus edge of a region changes
 *
 *     Gamma by -s gamma_plus + t gamma_minus - s t w,  p^2 by s mass_plus + t mass_minus + s t w.
 */
typedef struct {
    double s, t;
} move;

typedef struct {
    double w, gamma_plus, gamma_minus, mass_plus, mass_minus;
} slopes;

static inline slopes slopes_at(const sheet *view, const sheet_point *at, vec4 p)
{
    return (slopes){at->w, at->a + at->y * at->w, at->b + at->x * at->w,
                    2.0 * vec4_dot(p, sheet_plus(view, at->j)),
                    2.0 * vec4_dot(p, sheet_minus(view, at->k))};
}

static inline double mass_gain(const slopes *d, move by)
{
    return by.s * d->mass_plus + by.t * d->mass_minus + by.s * by.t * d->w;
}

/* Returns p with the momentum that was passed. */
static inline vec4 shift(const sheet *view, sheet_point *at, move by, vec4 p)
{
    at->x -= by.s;
    at->y += by.t;
    return vec4_add(p, vec4_combine(by.s, sheet_plus(view, at->j), by.t, sheet_minus(view, at->k)));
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
    sheet_enter_region(view, at);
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
    sheet_enter_region(view, at);
    return true;
}

bool walk_to_gamma(const sheet *view, sheet_point *at, double gamma, vec4 *p)
{
    double rise = gamma - at->gamma;
    vec4 sum = *p;
    at->gamma = gamma;
    while (rise >= 0.0) {
        const double slope = at->b + at->x * at->w, room = 1.0 - at->y;
        if (rise < room * slope) {
            at->y += rise / slope;
            *p = vec4_combine(1.0, sum, rise / slope, sheet_minus(view, at->k));
            return true;
        }
        sum = vec4_combine(1.0, sum, room, sheet_minus(view, at->k));
        rise -= room * slope;
        if (!cross_minus(view, at, true))
            return false;
    }
    for (;;) {
        const double slope = at->a + at->y * at->w, room = at->x;
        if (-rise < room * slope) {
            at->x += rise / slope;
            *p = vec4_combine(1.0, sum, -rise / slope, sheet_plus(view, at->j));
            return true;
        }
        sum = vec4_combine(1.0, sum, room, sheet_plus(view, at->j));
        rise += room * slope;
        if (!cross_plus(view, at, true))
            return false;
    }
}

/* The shortest move that keeps Gamma and adds `gap` to p^2, if the region had no borders: the root
 * of a quadratic equation. False if there is none. */
static inline bool solve(const slopes *d, double gap, move *by)
{
    const double linear =
        0.5 * (d->mass_plus * d->gamma_minus + d->gamma_plus * d->mass_minus + gap * d->w);
    const double discriminant =
        linear * linear + d->w * (d->gamma_plus - d->mass_plus) * gap * d->gamma_minus;
    const double denominator = linear + sqrt(fabs(discriminant));
    *by = (move){gap * d->gamma_minus / denominator,
                 gap * d->gamma_plus / (denominator - gap * d->w)};
    return min_of(discriminant, min_of(denominator, denominator - gap * d->w)) >= 0.0;
}

/* How far back the plus edge goes. The first has no beginning: a hadron that had to pass half of a
 * gluon next to its quark can so give momentum back, as it must if the two are collinear. */
static inline double plus_behind(const sheet_point *at)
{
    return (at->j > 0 ? 1.0 : 1e12) - at->x;
}

static inline bool stays_inside(const sheet_point *at, move by)
{
    return min_of(min_of(at->x - by.s, by.s + plus_behind(at)),
                  min_of(1.0 - at->y - by.t, by.t + at->y)) >= 0.0;
}

/* The move along the curve of constant Gamma to the border. True if the plus edge ends there. */
static inline bool reach_border(const sheet_point *at, const slopes *d, bool forward, move *by)
{
    const double s = forward ? at->x : -plus_behind(at), t = forward ? 1.0 - at->y : -at->y;
    const double at_corner = t * d->gamma_minus - s * (d->gamma_plus + t * d->w);
    const bool plus_ends = forward ? at_corner >= 0.0 : at_corner <= 0.0;
    *by = plus_ends ? (move){s, s * d->gamma_plus / (d->gamma_minus - s * d->w)}
                    : (move){t * d->gamma_minus / (d->gamma_plus + t * d->w), t};
    return plus_ends;
}

/* Forward p^2 rises, so its value at the border tells whether the goal is in the region. */
static bool slide_forward(const sheet *view, sheet_point *at, double gap, vec4 *p)
{
    for (vec4 sum = *p;;) {
        const slopes d = slopes_at(view, at, sum);
        move by;
        const bool plus_ends = reach_border(at, &d, true, &by);
        const double gain = mass_gain(&d, by);
        if (gain >= gap) {
            solve(&d, gap, &by);
            *p = shift(view, at, by, sum);
            return true;
        }
        sum = shift(view, at, by, sum);
        gap -= gain;
        if (!(plus_ends ? cross_plus(view, at, true) : cross_minus(view, at, true)))
            return false;
    }
}

/* Backward p^2 falls and then, with a negative energy, rises again. */
static bool slide_back(const sheet *view, sheet_point *at, double gap, vec4 *p)
{
    for (;;) {
        const slopes d = slopes_at(view, at, *p);
        move by;
        if (solve(&d, gap, &by) && stays_inside(at, by)) {
            *p = shift(view, at, by, *p);
            return true;
        }
        const bool plus_ends = reach_border(at, &d, false, &by);
        *p = shift(view, at, by, *p);
        gap -= mass_gain(&d, by);
        if (p->e < 0.0 || !(plus_ends ? cross_plus(view, at, false) : cross_minus(view, at, false)))
            return false;
    }
}

bool walk_to_mass(const sheet *view, sheet_point *at, double m2, vec4 *p)
{
    const double gap = m2 - vec4_mass2(*p);
    return gap >= 0.0 ? slide_forward(view, at, gap, p) : slide_back(view, at, gap, p);
}

bool walk_to_near_mass(const sheet *view, sheet_point *at, double m2, vec4 *p)
{
    const slopes d = slopes_at(view, at, *p);
    move by;
    if (!(solve(&d, m2 - vec4_mass2(*p), &by) && stays_inside(at, by)))
        return walk_to_mass(view, at, m2, p);
    *p = shift(view, at, by, *p);
    return true;
}
