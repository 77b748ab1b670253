/* Event shapes and jet resolutions, against closed forms and against trying everything. */
#include "analysis/kinematics.h"
#include "analysis/resolution.h"
#include "analysis/shapes.h"
#include "support/testing.h"

enum { MOST = 12 };

static vec4 massless(double x, double y, double z)
{
    return vec4_on_shell((vec4){0.0, x, y, z}, 0.0);
}

static void draw_event(rng_state *rng, double squeeze, vec4 p[MOST])
{
    for (int i = 0; i < MOST; i++)
        p[i] = massless(squeeze * (rng_uniform(rng) - 0.5), squeeze * (rng_uniform(rng) - 0.5),
                        rng_uniform(rng) - 0.5);
}

/* For energy fractions x_i: T = max x_i, and C = 6 (1 - x1) (1 - x2) (1 - x3) / (x1 x2 x3). */
TEST(three_partons_have_their_closed_forms)
{
    const vec4 p[3] = {massless(1, 2, 7), massless(-3, 1, -4), massless(2, -3, -3)};
    const double half = 0.5 * (p[0].e + p[1].e + p[2].e);
    const double x[3] = {p[0].e / half, p[1].e / half, p[2].e / half};
    const double product = (1 - x[0]) * (1 - x[1]) * (1 - x[2]);
    vec4 scratch[3];
    const event_axes thrust = shapes_thrust(p, 3, scratch);
    CHECK_NEAR(thrust.values[0], x[0], 1e-12);
    CHECK_NEAR(thrust.values[1], 2.0 * sqrt(product) / x[0], 1e-12);
    CHECK_NEAR(thrust.values[2], 0.0, 1e-12);
    double c, d;
    shapes_c_and_d(p, 3, &c, &d);
    CHECK_NEAR(c, 6.0 * product / (x[0] * x[1] * x[2]), 1e-12);
    CHECK_NEAR(d, 0.0, 1e-12);
}

TEST(two_particles_are_a_pencil)
{
    const vec4 p[2] = {massless(0, 0, 5), massless(0, 0, -5)};
    vec4 scratch[2];
    const event_axes thrust = shapes_thrust(p, 2, scratch), tensor = shapes_sphericity(p, 2);
    for (int k = 0; k < 3; k++) {
        CHECK_NEAR(thrust.values[k], k == 0, 1e-12);
        CHECK_NEAR(tensor.values[k], k == 0, 1e-12);
        CHECK_NEAR(vec4_length(thrust.axes[k]) * vec4_length(tensor.axes[k]), 1.0, 1e-12);
    }
}

TEST(sphericity_finds_the_axes_of_a_turned_box)
{
    const vec4 axes[3] = {
        {0, 2 / 3., 2 / 3., 1 / 3.}, {0, -2 / 3., 1 / 3., 2 / 3.}, {0, 1 / 3., -2 / 3., 2 / 3.}};
    const double sizes[3] = {5, 3, 2};
    vec4 p[6];
    for (int i = 0; i < 6; i++)
        p[i] = vec4_scale((i % 2 ? -1 : 1) * sizes[i / 2], axes[i / 2]);
    const event_axes tensor = shapes_sphericity(p, 6);
    for (int k = 0; k < 3; k++) {
        CHECK_NEAR(tensor.values[k], square(sizes[k]) / 38.0, 1e-12);
        CHECK_NEAR(fabs(vec4_dot3(tensor.axes[k], axes[k])), 1.0, 1e-12);
    }
}

static double thrust_over_all_signs(const vec4 *p)
{
    double longest = 0.0, total = 0.0;
    for (int signs = 0; signs < 1 << (MOST - 1); signs++) {
        vec4 sum = {0};
        for (int i = 0; i < MOST; i++)
            sum = vec4_combine(1.0, sum, signs >> i & 1 ? -1.0 : 1.0, p[i]);
        longest = max_of(longest, vec4_length(sum));
    }
    for (int i = 0; i < MOST; i++)
        total += p[i].e;
    return longest / total;
}

TEST(thrust_is_at_or_just_below_the_true_maximum)
{
    rng_state rng = rng_from_seed(1);
    int exact = 0;
    for (int trial = 0; trial < 100; trial++) {
        vec4 p[MOST], scratch[MOST];
        draw_event(&rng, 0.25, p);
        const double found = shapes_thrust(p, MOST, scratch).values[0],
                     most = thrust_over_all_signs(p);
        CHECK(found < most + 1e-12 && found > most - 0.02);
        exact += found > most - 1e-12;
    }
    CHECK(exact >= 80);
}

static void check_against_all_pairs(vec4 p[MOST], bool jade, const double *scales)
{
    double energy = 0.0;
    for (int i = 0; i < MOST; i++)
        energy += p[i].e;
    for (int n = MOST; n > 1; n--) {
        double least = INFINITY;
        int a = 0, b = 0;
        for (int pair = 0; pair < n * n; pair++) {
            const int i = pair / n, j = pair % n;
            const double cosine = vec4_dot3(p[i], p[j]) / vec4_length(p[i]) / vec4_length(p[j]);
            const double weight = jade ? p[i].e * p[j].e : square(min_of(p[i].e, p[j].e));
            const double y = 2.0 * weight * (1.0 - cosine) / square(energy);
            if (i < j && y < least) {
                least = y;
                a = i;
                b = j;
            }
        }
        CHECK_NEAR(scales[n - 1], least, 1e-12);
        p[a] = vec4_add(p[a], p[b]);
        p[b] = p[n - 1];
    }
}

TEST(each_step_of_clustering_takes_the_least_of_all_pairs)
{
    rng_state rng = rng_from_seed(2);
    resolution_batch work[MOST / BATCH_SIZE + 1] = {0};
    for (int trial = 0; trial < 800; trial++) {
        const simd_isa isa = (simd_isa)(trial / 2 % SIMD_ISA_COUNT);
        if (!simd_is_available(isa))
            continue;
        vec4 p[MOST];
        double scales[MOST];
        draw_event(&rng, 1.0, p);
        SIMD_SELECT(isa, resolution_find)(p, MOST, trial % 2, work, scales);
        check_against_all_pairs(p, trial % 2, scales);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_partons_have_their_closed_forms),
        cmocka_unit_test(two_particles_are_a_pencil),
        cmocka_unit_test(sphericity_finds_the_axes_of_a_turned_box),
        cmocka_unit_test(thrust_is_at_or_just_below_the_true_maximum),
        cmocka_unit_test(each_step_of_clustering_takes_the_least_of_all_pairs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
