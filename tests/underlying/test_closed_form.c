#include "support/closed_forms.h"
#include "support/testing.h"

enum { G = PDG_GLUON };

/* The invariants of a point at sqrt(s) = 800 GeV, from the longitudinal momentum of leg 2. */
static const double S = 640000.0;

static double t_of(double pz, double m2)
{
    return m2 - 800.0 * (400.0 - pz);
}

/* The first points of these processes in validation/reference/tree_me.json. */
TEST(values_agree_with_madgraph)
{
    const double g4 = square(4.0 * PI * 0.118), m2 = square(173.0);
    double t = t_of(355.604349086183, 0.0);
    CHECK_RELATIVE(
        closed_form_neutral_current(testing_model(), (int[]){-11, 11, -13, 13}, S, t, -S - t),
        0.03037474024975331, 1e-9);
    t = t_of(103.12023524371939, 0.0);
    CHECK_RELATIVE(g4 * closed_form_qcd((int[]){G, G, G, G}, S, t, -S - t), 40.921718958309135,
                   1e-9);
    t = t_of(-268.7181367507164, m2);
    CHECK_RELATIVE(g4 * closed_form_gg_to_heavy(S, t, 2.0 * m2 - S - t, m2), 1.5680036218452114,
                   1e-9);
}

/* Ellis, Stirling and Webber, QCD and Collider Physics, table 7.1, which lacks the factors 1/2. */
TEST(values_at_right_angles_are_the_textbook_ones)
{
    const struct {
        int pdg[4];
        double value;
    } cases[] = {{{1, 2, 1, 2}, 2.22},   {{1, -2, -2, 1}, 2.22}, {{2, 2, 2, 2}, 3.26 / 2},
                 {{1, -1, 2, -2}, 0.22}, {{1, -1, -1, 1}, 2.59}, {{-3, 3, G, G}, 1.04 / 2},
                 {{G, G, 4, -4}, 0.15},  {{G, 1, 1, G}, 6.11},   {{G, G, G, G}, 30.375 / 2},
                 {{1, G, 2, G}, 0.0},    {{1, 1, 2, 2}, 0.0},    {{G, G, G, 1}, 0.0}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        CHECK_NEAR(closed_form_qcd(cases[i].pdg, 2.0, -1.0, -1.0), cases[i].value, 0.005);
}

/* The share of flows in which the colour of leg 0 leaves with leg 2; every line must have two ends.
 */
static double share_kept_by_leg_2(const int pdg[4], double t)
{
    const int n = 20000;
    rng_state rng = rng_from_seed(1);
    int kept = 0;
    for (int i = 0; i < n; i++) {
        int tags[4][2], net[5] = {0}, ends[5] = {0};
        const int lines = closed_form_colours(pdg, 1.0, t, -1.0 - t, &rng, tags);
        for (int leg = 0; leg < 4; leg++) {
            for (int side = 0; side < 2; side++) {
                CHECK((tags[leg][side] != 0) == (pdg[leg] == G || (pdg[leg] < 0) == side));
                net[tags[leg][side]] += (leg < 2) == side ? 1 : -1;
                ends[tags[leg][side]]++;
            }
        }
        for (int tag = 1; tag <= lines; tag++)
            CHECK(net[tag] == 0 && ends[tag] == 2);
        kept += tags[0][0] == tags[2][0];
    }
    return (double)kept / n;
}

/* An exchanged gluon takes the quark's colour away; an annihilating pair hands it on. Forward
 * gluons are neighbours in every flow, through their colour in half of them. */
TEST(colour_flows_follow_the_dominant_diagram)
{
    CHECK(share_kept_by_leg_2((int[]){1, 2, 1, 2}, -0.3) == 0.0);
    CHECK(share_kept_by_leg_2((int[]){1, -1, 2, -2}, -0.3) == 1.0);
    CHECK(share_kept_by_leg_2((int[]){1, G, 1, G}, -0.3) == 0.0);
    CHECK_NEAR(share_kept_by_leg_2((int[]){2, 2, 2, 2}, -0.01), 0.0, 0.001);
    CHECK_NEAR(share_kept_by_leg_2((int[]){2, -2, 2, -2}, -0.01), 0.0, 0.001);
    CHECK_NEAR(share_kept_by_leg_2((int[]){2, -2, G, G}, -0.01), 1.0, 0.001);
    CHECK_NEAR(share_kept_by_leg_2((int[]){G, G, 2, -2}, -0.25), 0.9, 0.01);
    CHECK_NEAR(share_kept_by_leg_2((int[]){G, G, G, G}, -0.01), 0.5, 0.015);
    CHECK_NEAR(share_kept_by_leg_2((int[]){G, G, G, G}, -0.5), 5.0 / 12.0, 0.015);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_agree_with_madgraph),
        cmocka_unit_test(values_at_right_angles_are_the_textbook_ones),
        cmocka_unit_test(colour_flows_follow_the_dominant_diagram),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
