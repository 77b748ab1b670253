#include "base/alias.h"
#include "support/testing.h"

/* The known answers published with the Random123 library. */
TEST(philox_gives_the_published_blocks)
{
    uint32_t zeros[4] = {0};
    rng_philox(zeros, 0, 0);
    assert_memory_equal(zeros, ((uint32_t[]){0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8}), 16);
    uint32_t pi[4] = {0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344};
    rng_philox(pi, 0xa4093822, 0x299f31d0);
    assert_memory_equal(pi, ((uint32_t[]){0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1}), 16);
}

TEST(neighbouring_streams_are_uncorrelated)
{
    const int n = 50000;
    double products[4] = {0};
    for (int i = 0; i < n; i++) {
        rng_state own = rng_stream(7, 2 * i, 3, 0);
        rng_state others[4] = {rng_stream(8, 2 * i, 3, 0), rng_stream(7, 2 * i + 1, 3, 0),
                               rng_stream(7, 2 * i, 4, 0), rng_stream(7, 2 * i, 3, 1)};
        const double u = rng_uniform(&own) - 0.5;
        for (int k = 0; k < 4; k++)
            products[k] += u * (rng_uniform(&others[k]) - 0.5);
    }
    for (int k = 0; k < 4; k++)
        CHECK_NEAR(products[k] / n, 0.0, 4.0 / 12.0 / sqrt(n));
}

TEST(directions_and_gaussians_have_their_moments)
{
    const int n = 200000;
    rng_state rng = rng_from_seed(1);
    double x4 = 0, z4 = 0, cos4 = 0, gauss2 = 0, gauss4 = 0;
    for (int i = 0; i < n; i++) {
        const vec4 p = rng_isotropic(&rng, 1.0, 1.0);
        CHECK_NEAR(vec4_mass2(p), 0.0, 1e-14);
        double c, s, x, y;
        rng_azimuth(&rng, &c, &s);
        rng_gaussian_pair(&rng, 2.0, &x, &y);
        x4 += pow(p.x, 4), z4 += pow(p.z, 4), cos4 += pow(c, 4);
        gauss2 += x * x, gauss4 += pow(y, 4);
    }
    CHECK_NEAR(x4 / n, 0.2, 0.0024);
    CHECK_NEAR(z4 / n, 0.2, 0.0024);
    CHECK_NEAR(cos4 / n, 0.375, 0.0033);
    CHECK_NEAR(gauss2 / n, 4.0, 0.05);
    CHECK_NEAR(gauss4 / n, 48.0, 1.4);
}

TEST(discrete_choices_follow_their_weights)
{
    const double weights[] = {5, 0, 1, 0.01, 3.99, 0};
    const int n = 200000;
    alias_table table;
    CHECK(alias_build(&table, testing_memory(), weights, 6));
    rng_state rng = rng_from_seed(2);
    int drawn[6] = {0}, picked[6] = {0};
    for (int i = 0; i < n; i++) {
        drawn[alias_draw(&table, &rng)]++;
        picked[rng_pick(&rng, weights, 6, 10.0)]++;
    }
    for (int k = 0; k < 6; k++) {
        const double expected = n * weights[k] / 10.0;
        CHECK_NEAR(drawn[k], expected, 4.0 * sqrt(expected));
        CHECK_NEAR(picked[k], expected, 4.0 * sqrt(expected));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(philox_gives_the_published_blocks),
        cmocka_unit_test(neighbouring_streams_are_uncorrelated),
        cmocka_unit_test(directions_and_gaussians_have_their_moments),
        cmocka_unit_test(discrete_choices_follow_their_weights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
