#include "base/dilogarithm.h"
#include "support/testing.h"

/* The values that have a closed form cover each branch. Lewin, Polylogarithms, chapter 1. */
TEST(closed_forms_hold)
{
    const double pi2 = PI * PI, golden = 0.5 * (1.0 + sqrt(5.0)), l2 = square(log(golden));
    const double cases[][2] = {{-golden, -pi2 / 10.0 - l2},
                               {-1.0, -pi2 / 12.0},
                               {0.0, 0.0},
                               {0.5, pi2 / 12.0 - 0.5 * square(log(2.0))},
                               {1.0 / golden, pi2 / 10.0 - l2},
                               {1.0, pi2 / 6.0},
                               {2.0, pi2 / 4.0},
                               {golden * golden, 4.0 * pi2 / 15.0 - l2}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        CHECK_NEAR(dilogarithm(cases[i][0]), cases[i][1], 1e-14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(closed_forms_hold)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
