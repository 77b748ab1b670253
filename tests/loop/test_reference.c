/* The built-in corrections against the values of MadLoop and Sherpa in validation/reference. */
#include "support/loops.h"
#include "support/reference.h"

static void check_value(loop_value v, json expected, double tolerance)
{
    const double ours[] = {v.double_pole, v.single_pole, v.finite};
    for (int i = 0; i < COUNT_OF(ours); i++) {
        const double theirs = json_number(json_at(expected, i));
        CHECK_NEAR(ours[i], theirs, tolerance * max_of(1.0, fabs(theirs)));
    }
}

static void check_subprocess(json entry)
{
    const test_loop made =
        loops_make(json_text(json_get(entry, "card")), json_text(json_get(entry, "process")));
    const json points = json_get(entry, "points");
    CHECK(json_size(points) > 0);
    for (int i = 0; i < json_size(points); i++) {
        const json point = json_at(points, i), momenta = json_get(point, "momenta");
        vec4 p[AMPLITUDE_MAX_LEGS], boosted[AMPLITUDE_MAX_LEGS];
        for (int leg = 0; leg < json_size(momenta); leg++) {
            const json k = json_at(momenta, leg);
            p[leg] = (vec4){json_number(json_at(k, 0)), json_number(json_at(k, 1)),
                            json_number(json_at(k, 2)), json_number(json_at(k, 3))};
            boosted[leg] = vec4_boost_from_rest(p[leg], (vec4){4, 1, -1, 3}, sqrt(5.0));
        }
        const double mu2 = json_number(json_get(point, "mu2"));
        check_value(loop_evaluate(made.loops, 0, p, mu2), json_get(point, "loop"), 1e-7);
        check_value(loop_evaluate(made.loops, 0, boosted, mu2), json_get(point, "loop"), 1e-7);
    }
}

static void check_file(const char *name)
{
    const json subprocesses = json_get(reference_open(name), "subprocesses");
    CHECK(json_size(subprocesses) > 0);
    for (int i = 0; i < json_size(subprocesses); i++)
        check_subprocess(json_at(subprocesses, i));
}

TEST(madloop_agrees)
{
    check_file("loops_madloop.json");
}

TEST(sherpa_agrees_on_higgs_and_jet)
{
    check_file("loops_sherpa.json");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(madloop_agrees),
        cmocka_unit_test(sherpa_agrees_on_higgs_and_jet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
