/* The form factors, and which subprocesses get a built-in correction. */
#include "support/loops.h"

static loop_value at_own_energy(const char *process)
{
    const test_loop made = loops_make("", process);
    rng_state rng = rng_from_seed(1);
    vec4 p[AMPLITUDE_MAX_LEGS];
    amplitudes_random_point(&made.request, 500.0, &rng, p);
    return loop_evaluate(made.loops, 0, p, square(500.0));
}

/* Catani and Seymour's I term for two quarks is C_F (2 / eps^2 + 3 / eps + 10 - pi^2), and the
 * subtracted real emission -C_F / 2. The total must be alpha_s / pi. */
TEST(hadrons_at_lep_get_alpha_s_over_pi)
{
    const double cf = 4.0 / 3.0;
    const loop_value v = at_own_energy("e+ e- > d d~");
    CHECK_NEAR(v.double_pole, -2.0 * cf, 1e-12);
    CHECK_NEAR(v.single_pole, -3.0 * cf, 1e-12);
    CHECK_NEAR(v.finite + cf * (10.0 - PI * PI) - 0.5 * cf, 2.0, 1e-12);
}

TEST(one_quark_vertex_is_enough)
{
    const char *const processes[] = {"u~ u > e+ e-", "d~ u > w+ h", "b b~ > z h", "u d~ > e+ ve"};
    for (int i = 0; i < COUNT_OF(processes); i++)
        CHECK_NEAR(at_own_energy(processes[i]).finite, at_own_energy("e+ e- > d d~").finite, 1e-12);
}

/* Dawson, Nucl. Phys. B359 (1991) 283: (alpha_s / pi) (pi^2 + 11 / 2) beyond the poles. */
TEST(gluon_fusion_has_the_wilson_coefficient)
{
    const test_loop made = loops_make("", "g g > h");
    const vec4 p[] = {{62.5, 0, 0, 62.5}, {62.5, 0, 0, -62.5}, {125, 0, 0, 0}};
    const loop_value v = loop_evaluate(made.loops, 0, p, square(125.0));
    CHECK_NEAR(v.double_pole, -6.0, 1e-12);
    CHECK_NEAR(v.single_pole, -23.0 / 3.0, 1e-12);
    CHECK_NEAR(v.finite, 3.0 * PI * PI + 11.0, 1e-12);
}

TEST(other_shapes_are_refused)
{
    const char *const processes[] = {"u u~ > w+ w-", "u u~ > a a",       "u d~ > e+ ve a",
                                     "g g > g g",    "u u~ > e+ e- g g", "u u~ > z h g",
                                     "u u~ > t t~ h"};
    test_loop made;
    for (int i = 0; i < COUNT_OF(processes); i++)
        CHECK_REFUSED(loops_try("", processes[i], &made), "no one-loop correction is built in");
    CHECK_REFUSED(loops_try("model: {massive: [b]}", "b b~ > h", &made), "b b~ > h");
    CHECK_REFUSED(loops_try("model: {massive: [b]}", "g g > t t~", &made), "g g > t t~");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hadrons_at_lep_get_alpha_s_over_pi),
        cmocka_unit_test(one_quark_vertex_is_enough),
        cmocka_unit_test(gluon_fusion_has_the_wilson_coefficient),
        cmocka_unit_test(other_shapes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
