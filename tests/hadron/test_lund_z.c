#include "hadron/string/lund_z.h"
#include "support/testing.h"

enum { BINS = 50, POINTS_PER_BIN = 200 };

/* How many standard deviations chi^2 is above its mean, against the midpoint rule. The bins, in
 * sqrt(z), cut across the steps of the sampler.
 */
static double chi2_pull(const lund_z *sampler, double mt2, rng_state *rng)
{
    const int n = 100000;
    double expected[BINS] = {0}, seen[BINS] = {0}, total = 0.0;
    for (int i = 0; i < BINS * POINTS_PER_BIN; i++) {
        const double root = (i + 0.5) / (BINS * POINTS_PER_BIN), z = root * root;
        const double f = root * exp(sampler->a * log1p(-z) - sampler->c * log(z) -
                                    sampler->b * mt2 * (1.0 / z - 1.0));
        expected[i / POINTS_PER_BIN] += f;
        total += f;
    }
    for (int i = 0; i < n; i++)
        seen[(int)(BINS * sqrt(lund_z_draw(sampler, mt2, rng)))]++;
    double chi2 = 0.0;
    int used = 0;
    for (int i = 0; i < BINS; i++) {
        const double mean = n * expected[i] / total;
        chi2 += square(seen[i] - mean) / (mean + 1.0);
        used += mean > 1.0;
    }
    return (chi2 - used) / sqrt(2.0 * used);
}

TEST(z_follows_the_lund_function)
{
    static const struct {
        double a, b, c, mt2;
    } CASES[] = {
        {0.68, 0.98, 1.0, 0.0183}, /* a pion without transverse momentum */
        {0.68, 0.98, 1.0, 0.62},   /* at the top of a range of mT^2 */
        {0.68, 0.1, 1.0, 0.02},    {0.0, 0.5, 1.0, 0.3},
        {0.0, 2.0, 1.0, 3.0},      {1.6, 0.98, 1.97, 1.0}, /* to a diquark */
        {0.68, 0.98, -0.5, 1.0},                           /* from a diquark */
        {0.68, 0.98, 20.3, 28.1},                          /* a B meson */
        {0.68, 0.3, 8.0, 250.0},                           /* beyond the last range */
    };
    rng_state rng = rng_from_seed(1);
    lund_z *sampler = ARENA_NEW(testing_memory(), lund_z, 1);
    CHECK(sampler);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        CHECK(lund_z_build(sampler, testing_memory(), CASES[i].a, CASES[i].b, CASES[i].c));
        CHECK_NEAR(chi2_pull(sampler, CASES[i].mt2, &rng), 0.0, 4.0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(z_follows_the_lund_function)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
