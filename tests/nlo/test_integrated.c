/* I + K + P of an incoming parton and a massive final quark, against the soft integral. */
#include "nlo/integrated.h"
#include "support/testing.h"

/* Those operators integrated over 1 - delta < x < 1 with flat densities. */
static double near_the_endpoint(const colour_point *born, double mu2, double delta)
{
    enum { N = 20000 };
    const collinear_leg leg = integrated_collinear(born, 0, mu2);
    double sum = integrated_insertion(born, mu2).finite + leg.endpoint.value;
    for (int i = 0; i < N; i++) {
        const double u = (i + 0.5) / N, xbar = pow(delta, u * u);
        sum += 2.0 * u * log(delta) * xbar / N *
               integrated_kernels(&leg, 1.0 - xbar, xbar).subtracted.value;
    }
    return sum;
}

/* There the gluon has an energy below E = delta s / (2 m) in the quark's rest frame, and the
 * eikonal integrates to (mu^2 / 4 E^2)^eps (1 / eps^2 + 1 / eps + 2 - pi^2 / 6). The MSbar
 * counterterm adds only a pole. */
TEST(massive_dipoles_have_the_soft_integral_at_their_endpoint)
{
    const double delta = 1e-7, mu2 = 0.7;
    for (int i = 0; i < 6; i++) {
        const double s = pow(6.0, i % 3), casimir = i < 3 ? 4.0 / 3.0 : 3.0;
        const colour_point born = {.n = 2,
                                   .n_incoming = 1,
                                   .flavours = 5,
                                   .is_gluon = {i >= 3},
                                   .mass2 = {0.0, 2.0},
                                   .s = {{0.0, s}, {s}},
                                   .charges = {{0.0, -casimir}, {-casimir}}};
        const double l = log(mu2 * 2.0 / square(delta * s));
        CHECK_NEAR(near_the_endpoint(&born, mu2, delta) / casimir,
                   0.5 * l * l + l + 2.0 - PI * PI / 6.0, 1e-3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(massive_dipoles_have_the_soft_integral_at_their_endpoint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
