#include "base/gaussian.h"
#include "support/testing.h"

TEST(the_ziggurat_follows_the_error_function_into_the_tail)
{
    enum { PAIRS = 2000000, BINS = 36 };
    gaussian_table table;
    gaussian_build(&table);
    rng_state rng = rng_from_seed(1);
    double counts[BINS] = {0}, product = 0.0;
    for (int i = 0; i < PAIRS; i++) {
        double pair[2];
        gaussian_draw_pair(&table, 4.0, pair, &rng);
        product += pair[0] * pair[1] / 16.0;
        for (int k = 0; k < 2; k++)
            if (fabs(pair[k]) < 0.5 * BINS)
                counts[(int)(pair[k] + 0.5 * BINS)]++;
    }
    for (int i = 0; i < BINS; i++) {
        const double low = (i - 0.5 * BINS) / sqrt(32.0);
        const double expected = PAIRS * (erf(low + 1.0 / sqrt(32.0)) - erf(low));
        CHECK_NEAR(counts[i], expected, 4.0 * sqrt(expected));
    }
    CHECK_NEAR(product / PAIRS, 0.0, 4.0 / sqrt(PAIRS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ziggurat_follows_the_error_function_into_the_tail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
