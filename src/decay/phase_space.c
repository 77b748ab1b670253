#include "decay/phase_space.h"

static int heaviest(const double *m, int n)
{
    int found = 0;
    for (int i = 1; i < n; i++)
        found = m[i] > m[found] ? i : found;
    return found;
}

dalitz_box dalitz_box_make(double mass, const double m[3])
{
    const int first = heaviest(m, 3);
    dalitz_box box = {mass, {m[0], m[1], m[2]}, {first, (first + 1) % 3, (first + 2) % 3}, {0}};
    for (int i = 0; i < 2; i++) {
        const double own = m[box.order[i]], others = m[0] + m[1] + m[2] - own;
        box.span[i] = (mass - own - others) * (mass - own + others) / (2.0 * mass);
    }
    return box;
}

void dalitz_momenta(const dalitz_box *box, const dalitz_point *point, vec4 p[3], rng_state *rng)
{
    const vec4 along = rng_isotropic(rng, 0.0, 1.0), other = rng_isotropic(rng, 0.0, 1.0);
    const vec4 across = vec4_combine(1.0, other, -vec4_dot3(other, along), along);
    double p2[3];
    for (int i = 0; i < 3; i++)
        p2[i] = square(point->e[i]) - square(box->m[i]);
    const double size = sqrt(p2[0]);
    p[0] = vec4_scale(size, along);
    p[1] = vec4_combine(0.5 * (p2[2] - p2[0] - p2[1]) / size, along,
                        sqrt(point->cross2 / (p2[0] * vec4_dot3(across, across))), across);
    p[2] = vec4_combine(-1.0, p[0], -1.0, p[1]);
    for (int i = 0; i < 3; i++)
        p[i].e = point->e[i];
}

static bool flat_three_body(double mass, const double m[3], vec4 p[3], rng_state *rng)
{
    const dalitz_box box = dalitz_box_make(mass, m);
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        dalitz_point point;
        if (dalitz_try(&box, &point, rng)) {
            dalitz_momenta(&box, &point, p, rng);
            return true;
        }
    }
    return false;
}

/* n uniform numbers in rising order. */
static void draw_ordered(double *u, int n, rng_state *rng)
{
    for (int i = 0; i < n; i++) {
        double next = rng_uniform(rng);
        for (int j = 0; j < i; j++) {
            const double lower = min_of(u[j], next);
            next = max_of(u[j], next);
            u[j] = lower;
        }
        u[i] = next;
    }
}

/* Draws system[k], the mass of products 0 to k. These masses have the density of the product of
 * the two-body momenta p_k of system[k] -> system[k - 1] + m[k] (James, CERN 68-15). A step that
 * releases the energy t_k has p_k^2 < t_k (t_k + 2 m[k]), and the t_k have a fixed sum, so the
 * inequality of the arithmetic and geometric means bounds the product. */
static bool draw_systems(double mass, int n, const double *m, double *system, rng_state *rng)
{
    double released = mass;
    for (int i = 0; i < n; i++)
        released -= m[i];
    const double bound2 = released * (2.0 * (mass - m[0]) - released) / square(n - 1);
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        double share[DECAY_MAX_BODIES], rest = m[0], weight2 = 1.0, limit2 = 1.0;
        draw_ordered(share, n - 2, rng);
        system[0] = m[0];
        for (int k = 1; k < n; k++) {
            rest += m[k];
            system[k] = k < n - 1 ? rest + released * share[k - 1] : mass;
            weight2 *= kallen(square(system[k]), square(system[k - 1]), square(m[k]));
            limit2 *= 4.0 * square(system[k]) * bound2;
        }
        if (square(rng_uniform(rng)) * limit2 < weight2)
            return true;
    }
    return false;
}

/* The bound is tightest with the heaviest product first, so the list is rotated to begin there. */
static bool flat_many_body(double mass, int n, const double *m, vec4 *p, rng_state *rng)
{
    const int first = heaviest(m, n);
    double rotated[DECAY_MAX_BODIES] = {0}, system[DECAY_MAX_BODIES];
    for (int k = 0; k < n; k++)
        rotated[k] = m[(first + k) % n];
    if (!draw_systems(mass, n, rotated, system, rng))
        return false;
    vec4 rest = {mass, 0.0, 0.0, 0.0};
    for (int k = n - 1; k > 0; k--) {
        vec4 pair[2];
        decay_two_body(system[k], (double[]){system[k - 1], rotated[k]}, pair, rng);
        p[(first + k) % n] = vec4_boost_from_rest(pair[1], rest, system[k]);
        rest = vec4_boost_from_rest(pair[0], rest, system[k]);
    }
    p[first] = rest;
    return true;
}

bool decay_flat(double mass, int n, const double *m, vec4 *p, rng_state *rng)
{
    if (n > 2)
        return n == 3 ? flat_three_body(mass, m, p, rng) : flat_many_body(mass, n, m, p, rng);
    decay_two_body(mass, m, p, rng);
    return true;
}

/* Two reflections. */
void decay_turn(vec4 *p, int n, vec4 from, vec4 to)
{
    const vec4 middle = vec4_direction(vec4_add(from, to));
    for (int i = 0; i < n; i++) {
        const double e = p[i].e;
        p[i] = vec4_combine(1.0, p[i], -2.0 * vec4_dot3(p[i], middle), middle);
        p[i] = vec4_combine(1.0, p[i], -2.0 * vec4_dot3(p[i], to), to);
        p[i].e = e;
    }
}

/* Angles count from x = -infinity, which keeps their digits in the lower tail. */
breit_wigner breit_wigner_make(double peak, double half_width, double low, double high)
{
    const double first = atan2(half_width, peak - low);
    return (breit_wigner){peak, half_width, first, atan2(half_width, peak - high) - first};
}
