#include "analysis/shapes.h"

#include "analysis/kinematics.h"

#include <stdbool.h>

enum { SEED_PARTICLES = 3, SEEDS = 1 << (SEED_PARTICLES - 1), MAX_STEPS = 100 };

typedef struct {
    double xx, yy, zz, xy, xz, yz;
} symmetric;

static vec4 some_normal(vec4 axis)
{
    return vec4_direction(
        vec4_cross(axis, fabs(axis.z) < 0.7 ? (vec4){.z = 1.0} : (vec4){.x = 1.0}));
}

/* The hardest momenta in falling order, with zeros if there are too few. */
static void find_hardest(const vec4 *p, int n, vec4 hardest[SEED_PARTICLES])
{
    double sizes[SEED_PARTICLES] = {0};
    for (int i = 0; i < n; i++) {
        const double size = vec4_dot3(p[i], p[i]);
        int k = SEED_PARTICLES;
        for (; k > 0 && size > sizes[k - 1]; k--) {
            if (k < SEED_PARTICLES) {
                sizes[k] = sizes[k - 1];
                hardest[k] = hardest[k - 1];
            }
        }
        if (k < SEED_PARTICLES) {
            sizes[k] = size;
            hardest[k] = p[i];
        }
    }
}

/* The sum of the momenta, each turned to the side of `axis`. */
static vec4 folded_sum(const vec4 *p, int n, vec4 axis)
{
    vec4 sum = {0};
    for (int i = 0; i < n; i++)
        sum = vec4_combine(1.0, sum, copysign(1.0, vec4_dot3(p[i], axis)), p[i]);
    return sum;
}

static bool is_among(vec4 sum, const vec4 *known, int n)
{
    for (int i = 0; i < n; i++)
        if (fabs(sum.x) == fabs(known[i].x) && fabs(sum.y) == fabs(known[i].y) &&
            fabs(sum.z) == fabs(known[i].z))
            return true;
    return false;
}

/* Each step lengthens the sum, until it repeats. A path that meets another is left there. */
static vec4 longest_folded_sum(const vec4 *p, int n)
{
    vec4 hardest[SEED_PARTICLES] = {{0}}, seen[SEEDS * MAX_STEPS], longest = {0};
    int n_seen = 0;
    find_hardest(p, n, hardest);
    for (int seed = 0; seed < SEEDS; seed++) {
        vec4 sum = hardest[0];
        for (int k = 1; k < SEED_PARTICLES; k++)
            sum = vec4_combine(1.0, sum, seed >> (k - 1) & 1 ? -1.0 : 1.0, hardest[k]);
        for (int step = 0; step < MAX_STEPS; step++) {
            sum = folded_sum(p, n, sum);
            if (is_among(sum, seen, n_seen))
                break;
            seen[n_seen++] = sum;
            longest = vec4_dot3(sum, sum) > vec4_dot3(longest, longest) ? sum : longest;
        }
    }
    longest.e = 0.0;
    return longest;
}

event_axes shapes_thrust(const vec4 *p, int n, vec4 *scratch)
{
    const vec4 thrust = longest_folded_sum(p, n), axis = vec4_direction(thrust);
    double total = 0.0, minor = 0.0;
    for (int i = 0; i < n; i++) {
        total += vec4_length(p[i]);
        scratch[i] = vec4_combine(1.0, p[i], -vec4_dot3(p[i], axis), axis);
    }
    const vec4 major = longest_folded_sum(scratch, n);
    const vec4 second =
        vec4_length(major) > 1e-12 * total ? vec4_direction(major) : some_normal(axis);
    const vec4 third = vec4_cross(axis, second);
    for (int i = 0; i < n; i++)
        minor += fabs(vec4_dot3(p[i], third));
    return (event_axes){{vec4_length(thrust) / total, vec4_length(major) / total, minor / total},
                        {axis, second, third}};
}

/* With trace 1. */
static symmetric momentum_tensor(const vec4 *p, int n, bool linear)
{
    symmetric t = {0};
    for (int i = 0; i < n; i++) {
        const vec4 a = p[i], b = linear ? vec4_scale(1.0 / (vec4_length(a) + 1e-100), a) : a;
        t = (symmetric){t.xx + a.x * b.x, t.yy + a.y * b.y, t.zz + a.z * b.z,
                        t.xy + a.x * b.y, t.xz + a.x * b.z, t.yz + a.y * b.z};
    }
    const double f = 1.0 / (t.xx + t.yy + t.zz);
    return (symmetric){f * t.xx, f * t.yy, f * t.zz, f * t.xy, f * t.xz, f * t.yz};
}

static double determinant(symmetric t)
{
    return t.xx * (t.yy * t.zz - square(t.yz)) - t.xy * (t.xy * t.zz - t.yz * t.xz) +
           t.xz * (t.xy * t.yz - t.yy * t.xz);
}

static double sum_of_minors(symmetric t)
{
    return t.xx * t.yy + t.yy * t.zz + t.zz * t.xx - square(t.xy) - square(t.xz) - square(t.yz);
}

static double sandwich(vec4 a, symmetric t, vec4 b)
{
    return a.x * (t.xx * b.x + t.xy * b.y + t.xz * b.z) +
           a.y * (t.xy * b.x + t.yy * b.y + t.yz * b.z) +
           a.z * (t.xz * b.x + t.yz * b.y + t.zz * b.z);
}

/* Newton's method falls to the largest root of the characteristic cubic from above. The axis is
 * normal to the rows of t minus that root. */
static vec4 principal_axis(symmetric t)
{
    const double minors = sum_of_minors(t), product = determinant(t);
    double l = 1.0, step = 1.0;
    for (int i = 0; i < MAX_STEPS && step > 1e-9; i++) {
        step = (((l - 1.0) * l + minors) * l - product) / ((3.0 * l - 2.0) * l + minors + 1e-100);
        l -= max_of(step, 0.0);
    }
    const vec4 rows[3] = {
        {0, t.xx - l, t.xy, t.xz}, {0, t.xy, t.yy - l, t.yz}, {0, t.xz, t.yz, t.zz - l}};
    vec4 longest = {0};
    for (int i = 0; i < 3; i++) {
        const vec4 normal = vec4_cross(rows[i], rows[(i + 1) % 3]);
        longest = vec4_dot3(normal, normal) > vec4_dot3(longest, longest) ? normal : longest;
    }
    return vec4_direction(longest);
}

event_axes shapes_sphericity(const vec4 *p, int n)
{
    const symmetric t = momentum_tensor(p, n, false);
    const vec4 first = principal_axis(t), u = some_normal(first), v = vec4_cross(first, u);
    const double uu = sandwich(u, t, u), vv = sandwich(v, t, v), uv = sandwich(u, t, v);
    const double mean = 0.5 * (uu + vv), half_gap = sqrt(square(uu - mean) + square(uv));
    const double along = half_gap + fabs(uu - mean) + 1e-100;
    const vec4 second =
        vec4_direction(uu > vv ? vec4_combine(along, u, uv, v) : vec4_combine(uv, u, along, v));
    return (event_axes){
        {1.0 - 2.0 * mean, max_of(mean + half_gap, 0.0), max_of(mean - half_gap, 0.0)},
        {first, second, vec4_cross(first, second)}};
}

void shapes_c_and_d(const vec4 *p, int n, double *c, double *d)
{
    const symmetric t = momentum_tensor(p, n, true);
    *c = max_of(3.0 * sum_of_minors(t), 0.0);
    *d = max_of(27.0 * determinant(t), 0.0);
}
