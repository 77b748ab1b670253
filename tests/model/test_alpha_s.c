#include "model/alpha_s.h"
#include "support/testing.h"

static double beta(double alpha_s, int nf, int loops)
{
    const double a = alpha_s / (4 * PI);
    return -alpha_s * a * (11 - 2.0 / 3.0 * nf + (loops - 1) * (102 - 38.0 / 3.0 * nf) * a);
}

static double runge_kutta(double alpha_s, double length, int nf, int loops)
{
    const int n = 2000;
    const double h = length / n;
    for (int i = 0; i < n; i++) {
        const double k1 = beta(alpha_s, nf, loops), k2 = beta(alpha_s + h * k1 / 2, nf, loops);
        const double k3 = beta(alpha_s + h * k2 / 2, nf, loops);
        alpha_s += h * (k1 + 2 * k2 + 2 * k3 + beta(alpha_s + h * k3, nf, loops)) / 6;
    }
    return alpha_s;
}

/* The plain twin: through the part of the way that lies in each range of flavours. */
static double twin(const alpha_s_running *running, double q2)
{
    const double *m = running->thresholds;
    const double edges[] = {1e-9, m[0] * m[0], m[1] * m[1], m[2] * m[2], 1e99};
    double alpha_s = running->value;
    for (int i = 0; i < 4; i++) {
        const int range = q2 > running->q2 ? i : 3 - i;
        const double from = fmin(fmax(running->q2, edges[range]), edges[range + 1]);
        const double to = fmin(fmax(q2, edges[range]), edges[range + 1]);
        alpha_s = runge_kutta(alpha_s, log(to / from), 3 + range, running->loops);
    }
    return alpha_s;
}

TEST(running_equals_the_runge_kutta_twin)
{
    for (int loops = 1; loops <= 2; loops++) {
        const alpha_s_running from_z = {loops, 0.118, square(91.1876), {1.5, 4.8, 173}};
        const alpha_s_running from_below = {loops, 0.45, 1.0, {1.5, 4.8, 173}};
        for (int i = 0; i < 25; i++) {
            const double q2 = 0.5 * exp(i);
            CHECK_RELATIVE(alpha_s_solve(&from_z, q2), twin(&from_z, q2), 1e-10);
            CHECK_RELATIVE(alpha_s_solve(&from_below, q2), twin(&from_below, q2), 1e-10);
        }
    }
}

/* The Les Houches benchmark, hep-ph/0204316, and MSTW 2008, arXiv:0901.0002. */
TEST(running_gives_the_published_values)
{
    const alpha_s_running variable = {1, 0.35, 2.0, {sqrt(2), 4.5, 175}};
    const alpha_s_running fixed = {1, 0.35, 2.0, {0, INFINITY, INFINITY}};
    CHECK_NEAR(alpha_s_solve(&variable, 1e4), 0.122306, 1e-6);
    CHECK_NEAR(alpha_s_solve(&fixed, 1e4), 0.117574, 1e-6);
    const alpha_s_running lo = {1, 0.68183, 1.0, {1.4, 4.75, INFINITY}};
    const alpha_s_running nlo = {2, 0.49128, 1.0, {1.4, 4.75, INFINITY}};
    CHECK_NEAR(alpha_s_solve(&lo, square(91.1876)), 0.13939, 1e-5);
    CHECK_NEAR(alpha_s_solve(&nlo, square(91.1876)), 0.12018, 1e-5);
}

TEST(a_threshold_has_the_higher_number_of_flavours)
{
    const alpha_s_running running = {2, 0.118, square(91.1876), {1.5, 4.8, 173}};
    CHECK(alpha_s_flavours(&running, 2.2499) == 3 && alpha_s_flavours(&running, 2.25) == 4);
    CHECK(alpha_s_flavours(&running, 1e9) == 6);
}

TEST(the_coupling_is_infinite_beyond_the_landau_pole)
{
    const alpha_s_running one = {1, 0.5, 1.0, {1.5, 4.8, 173}},
                          two = {2, 0.5, 1.0, {1.5, 4.8, 173}};
    const double pole = exp(-4 * PI / (9 * 0.5));
    CHECK(isinf(alpha_s_solve(&one, 0.999 * pole)) && isinf(alpha_s_solve(&two, pole)));
    CHECK_RELATIVE(alpha_s_solve(&one, 1.001 * pole), 4 * PI / (9 * log(1.001)), 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(running_equals_the_runge_kutta_twin),
        cmocka_unit_test(running_gives_the_published_values),
        cmocka_unit_test(a_threshold_has_the_higher_number_of_flavours),
        cmocka_unit_test(the_coupling_is_infinite_beyond_the_landau_pole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
