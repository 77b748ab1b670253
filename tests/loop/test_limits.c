/* Limits in which the corrections are known from elsewhere, and relations between them. */
#include "loop/laurent.h"
#include "support/loops.h"

static const double MU2 = 3000.0, MASS = 125.0;

static void check_equal(loop_value v, loop_value expected, double tolerance)
{
    CHECK_NEAR(v.double_pole, expected.double_pole, tolerance);
    CHECK_NEAR(v.single_pole, expected.single_pole, tolerance);
    CHECK_NEAR(v.finite, expected.finite, tolerance);
}

/* H -> g g g, crossed, with s_12 = y12 m^2 and s_23 = y23 m^2. */
static loop_value three_gluons(double y12, double y23)
{
    const double x1 = 1.0 - y23, x2 = y12 + y23, cosine = 1.0 - 2.0 * y12 / (x1 * x2);
    const vec4 higgs = {MASS, 0, 0, 0}, k1 = vec4_scale(0.5 * MASS * x1, (vec4){1, 0, 0, 1});
    const vec4 k2 = vec4_scale(0.5 * MASS * x2, (vec4){1, sqrt(1.0 - square(cosine)), 0, cosine});
    const vec4 p[] = {vec4_scale(-1.0, k1), vec4_scale(-1.0, k2), vec4_scale(-1.0, higgs),
                      vec4_sub(higgs, vec4_add(k1, k2))};
    return loop_evaluate(loops_make("", "g g > h g").loops, 0, p, MU2);
}

/* With the counterterm of the third gluon's coupling. */
static loop_value two_gluons(void)
{
    const vec4 p[] = {{62.5, 0, 0, 62.5}, {62.5, 0, 0, -62.5}, {MASS, 0, 0, 0}};
    loop_value v = loop_evaluate(loops_make("", "g g > h").loops, 0, p, MU2);
    v.single_pole -= 23.0 / 6.0;
    return v;
}

/* The one-loop soft current: Catani and Grazzini, hep-ph/0007142. */
TEST(a_soft_gluon_factorizes_from_the_higgs)
{
    const double y12 = 1e-6, y23 = 3e-6;
    loop_value expected = two_gluons();
    laurent_add(&expected, -3.0, 0.0, y12 * y23 * square(MASS), MU2);
    expected.finite -= 3.0 * PI * PI / 6.0;
    check_equal(three_gluons(y12, y23), expected, 1e-3);
}

/* The one-loop splitting amplitudes: Bern, Dixon, Dunbar and Kosower, hep-ph/9403226. */
TEST(collinear_gluons_factorize_from_the_higgs)
{
    const double y12 = 1e-7, z = 0.3, zz = z * (1.0 - z);
    loop_value expected = two_gluons();
    laurent_add(&expected, -3.0, 0.0, zz * y12 * square(MASS), MU2);
    expected.finite += 3.0 * (2.0 * log(z) * log(1.0 - z) - PI * PI / 6.0) +
                       (3.0 - 5.0) / 3.0 * zz / (1.0 + pow(z, 4) + pow(1.0 - z, 4));
    check_equal(three_gluons(y12, z), expected, 1e-3);
}

/* Sommerfeld's factor is 1 + pi alpha_s C / (2 beta): C is -1 / 6 for an octet and C_F for a
 * singlet, which is 2 / 7 of gluon fusion. */
TEST(slow_tops_feel_the_coulomb_force)
{
    const char *const processes[] = {"u u~ > t t~", "g g > t t~"};
    const double colour[] = {-1.0 / 6.0, 2.0 / 7.0 * QCD_CF - 5.0 / 7.0 / 6.0};
    const double beta = 1e-3, e = 173.0 / sqrt(1.0 - beta * beta), k = e * beta;
    const vec4 p[] = {
        {e, 0, 0, e}, {e, 0, 0, -e}, {e, 0.6 * k, 0, 0.8 * k}, {e, -0.6 * k, 0, -0.8 * k}};
    for (int i = 0; i < COUNT_OF(processes); i++)
        CHECK_RELATIVE(
            loop_evaluate(loops_make("", processes[i]).loops, 0, p, square(173.0)).finite,
            PI * PI * colour[i] / beta, 0.02);
}

static loop_value at_some_point(test_loop made)
{
    rng_state rng = rng_from_seed(3);
    vec4 p[AMPLITUDE_MAX_LEGS];
    amplitudes_random_point(&made.request, 300.0, &rng, p);
    return loop_evaluate(made.loops, 0, p, MU2);
}

TEST(quark_mixing_drops_out)
{
    check_equal(at_some_point(loops_make("model.ckm: true", "g c > e+ ve b")),
                at_some_point(loops_make("", "g u > e+ ve d")), 1e-12);
}

static squall_status try_chain(const char *process, amplitude_line resonance, test_loop *out)
{
    out->request = amplitudes_request(amplitudes_compiler(""), process);
    out->request.resonances[out->request.n_resonances++] = resonance;
    return loops_try_request("", out);
}

/* A Z's width drops out of the ratio only if there is no photon beside it. */
TEST(a_decay_chain_has_only_its_own_boson)
{
    test_loop chain;
    CHECK_OK(try_chain("u g > e+ e- u", (amplitude_line){.legs = 12, .pdg = PDG_Z}, &chain));
    const loop_value alone = at_some_point(chain);
    CHECK(fabs(alone.finite - at_some_point(loops_make("", "u g > e+ e- u")).finite) > 1e-3);
    CHECK_OK(loops_try_request("model.width.Z: 30", &chain));
    check_equal(at_some_point(chain), alone, 1e-12);
    CHECK_REFUSED(try_chain("g g > b w+ t~", (amplitude_line){.legs = 12, .pdg = PDG_TOP}, &chain),
                  "decay chain");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_soft_gluon_factorizes_from_the_higgs),
        cmocka_unit_test(collinear_gluons_factorize_from_the_higgs),
        cmocka_unit_test(slow_tops_feel_the_coulomb_force),
        cmocka_unit_test(quark_mixing_drops_out),
        cmocka_unit_test(a_decay_chain_has_only_its_own_boson),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
