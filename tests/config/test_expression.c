#include "config/expression.h"
#include "support/testing.h"

static const char *const PARTICLES[] = {"a", "b"}, *const CONSTANTS[] = {"mZ"};
static const double VALUES[] = {91.0};
static const expression_vocabulary WORDS = {2, 1, PARTICLES, CONSTANTS, VALUES};

/* a is massless with pt 5; b has the mass 4 and pt 2. */
static const vec4 MOMENTA[] = {{13.0, 3.0, 4.0, 12.0}, {6.0, 0.0, -2.0, -4.0}};

static squall_status compile(const char *text, const expression **formula)
{
    return expression_compile(testing_memory(), text, &WORDS, formula, &testing_error);
}

static void check_value(const char *text, double expected)
{
    const expression *formula;
    CHECK_OK(compile(text, &formula));
    batch_vec4 p[2];
    batch_real ht, result;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        batch_set(&p[0], lane, MOMENTA[0]);
        batch_set(&p[1], lane, MOMENTA[1]);
        ht.lane[lane] = 100.0;
    }
    const batch_vec4 *slots[EXPRESSION_MAX_SLOTS];
    for (int slot = 0; slot < formula->n_slots; slot++)
        slots[slot] = &p[formula->slots[slot].name];
    for (simd_isa isa = 0; isa < SIMD_ISA_COUNT; isa++) {
        if (!simd_is_available(isa))
            continue;
        SIMD_SELECT(isa, expression_evaluate)(formula, slots, &ht, &result);
        testing_near(__FILE__, __LINE__, text, result.lane[BATCH_SIZE - 1], expected, 1e-12);
    }
}

TEST(arithmetic_has_the_usual_precedence)
{
    check_value("1 + 2 * 3 - 4 / 8", 6.5);
    check_value("-2^2 + 2**3**2", 508.0);
    check_value("HT/2 + mz", 141.0);
    check_value("1.5 TeV + 500 MeV", 1500.5);
    check_value("max(1, HT, 3) - min(4, sqrt(9)) + abs(-1) + log(exp(2)) + cos(0)", 101.0);
    check_value("pt(a)^-2 + pt(a)^0.5", 0.04 + sqrt(5.0));
}

TEST(functions_of_momenta_follow_their_definitions)
{
    const double eta_a = log(5.0), eta_b = -asinh(2.0), y_b = 0.5 * log(0.2);
    const double phi_a = atan2(4.0, 3.0), between = phi_a + PI / 2.0;
    check_value("m(b)", 4.0);
    check_value("m(a, b)", sqrt(361.0 - 9.0 - 4.0 - 64.0));
    check_value("pt(a, b)", sqrt(13.0));
    check_value("mt(b)", sqrt(20.0));
    check_value("E(a) + pz(b)", 9.0);
    check_value("eta(b)", eta_b);
    check_value("y(b)", y_b);
    check_value("phi(a)", phi_a);
    check_value("theta(a)", acos(12.0 / 13.0));
    check_value("dphi(a, b)", between);
    check_value("deta(b, a)", eta_a - eta_b);
    check_value("dy(b, a)", eta_a - y_b);
    check_value("dR(a, b)", hypot(eta_a - eta_b, between));
    check_value("angle(a, b)", acos(-56.0 / (13.0 * sqrt(20.0))));
    check_value("mt_pair(a, b)", sqrt(2.0 * 5.0 * 2.0 * (1.0 - cos(between))));
}

TEST(conditions_chain_and_combine)
{
    check_value("4 < pt(a) < 6", 1.0);
    check_value("4 < pt(a) < 5", 0.0);
    check_value("E(a) >= 13 and not E(b) > 6", 1.0);
    check_value("pt(a) > 9 or pt(b) > 1 and pt(b) > 3", 0.0);
    check_value("pt(a) > 1 or pt(b) > 9 and pt(b) > 3", 1.0);
}

static void check_mass_range(const char *text, double min, double max)
{
    const expression *formula;
    CHECK_OK(compile(text, &formula));
    int term = 0;
    while (formula->terms[term].kind != TERM_MASS)
        term++;
    double low, high;
    expression_range(formula, term, &low, &high);
    CHECK(low == min && high == max);
}

/* A range that was too narrow would cut off a part of the cross section. */
TEST(ranges_are_only_those_that_must_hold)
{
    check_mass_range("66 < m(a, b) < 116", 66.0, 116.0);
    check_mass_range("abs(m(a, b) - mZ) < 10", 81.0, 101.0);
    check_mass_range("abs(m(a, b) - mZ) > 10", -INFINITY, INFINITY);
    check_mass_range("m(a, b) > 10 or pt(a) > 5", -INFINITY, INFINITY);
    check_mass_range("not m(a, b) > 10", -INFINITY, INFINITY);
}

TEST(mistakes_are_named)
{
    const expression *formula;
    CHECK_REFUSED(compile("ptt(a) > 1", &formula), "did you mean 'pt'");
    CHECK_REFUSED(compile("pt(c) > 1", &formula), "unknown particle 'c'");
    CHECK_REFUSED(compile("pt(a > 1", &formula), "expected ')'");
    CHECK_REFUSED(compile("pt(a) 1", &formula), "expected an operator");
    CHECK_REFUSED(compile("dR(a) > 1", &formula), "two particles");
    CHECK_REFUSED(compile("pt(a0) > 1", &formula), "counting from 1");
    CHECK_REFUSED(compile("pt(a) and 1", &formula), "need comparisons");
    char nested[201] = "";
    for (int i = 0; i < 200; i++)
        nested[i] = '(';
    CHECK_REFUSED(compile(nested, &formula), "nested too deeply");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_has_the_usual_precedence),
        cmocka_unit_test(functions_of_momenta_follow_their_definitions),
        cmocka_unit_test(conditions_chain_and_combine),
        cmocka_unit_test(ranges_are_only_those_that_must_hold),
        cmocka_unit_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
