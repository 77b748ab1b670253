/* Cuts that few points pass, against the same cuts in a form that is easy to integrate. */
#include "support/processes.h"

#include <stdio.h>

#define W_JET "u g > e+ ve d"

static estimate cross_section(const char *process, const char *cuts)
{
    char card[512];
    snprintf(card, sizeof card,
             LHC_CARD "process: %s\njets: {pt_min: 20}\ncuts: ['%s']\nintegration.precision: 0.015",
             process, cuts);
    event_source source;
    CHECK_OK(processes_source(card, 1, &source));
    return (estimate){source.cross_section, source.cross_section_error};
}

static void check_equal(estimate a, estimate b)
{
    CHECK_NEAR(a.value, b.value, 4.0 * hypot(a.error, b.error));
}

/* The whole is `both`, and the second region is a fair share of it. */
static void check_adds_up(const char *process, const char *first, const char *second,
                          const char *both)
{
    const estimate a = cross_section(process, first), b = cross_section(process, second);
    CHECK(b.value > 0.2 * a.value);
    check_equal(cross_section(process, both),
                (estimate){a.value + b.value, hypot(a.error, b.error)});
}

TEST(the_far_tail_of_a_resonance_counts_beside_its_peak)
{
    check_adds_up("u d~ > e+ ve g", "pt(e+) > 750 and m(e+, ve) < 200",
                  "pt(e+) > 750 and m(e+, ve) > 200", "pt(e+) > 750");
}

TEST(no_subprocess_is_lost_to_a_cut_on_the_transverse_mass)
{
    check_equal(cross_section("p p > e+ ve j", "mt_pair(e+, ve) > 1000"),
                cross_section("p p > e+ ve j", "2 * mt_pair(e+, ve) > 2000 and m(e+, ve) > 1000"));
}

/* The factor 2 hides a cut from the reading of bounds. */
TEST(a_cut_beyond_the_reach_of_a_blind_search_is_found)
{
    check_equal(cross_section("u u > u u", "2 * pt(j1) > 10000"),
                cross_section("u u > u u", "pt(j) > 5000"));
    check_equal(cross_section(W_JET, "not (2 * pt(j) < 6000 or eta(j) < 0)"),
                cross_section(W_JET, "pt(j) > 3000 and eta(j) > 0"));
}

TEST(an_alternative_that_is_easy_to_find_does_not_hide_another)
{
    check_adds_up("u u > u u", "abs(y(j1, j2)) > 5.765", "pt(j) > 4000",
                  "pt(j1) > 4000 or abs(y(j1, j2)) > 5.765");
}

TEST(no_cut_changes_the_mass_of_a_particle_that_is_made_alone)
{
    event_source source;
    CHECK_REFUSED(processes_source(LHC_CARD "process: g g > h\ncuts: ['HT >= 200']", 1, &source),
                  "no point passes");
}

TEST(the_bounds_that_cuts_imply_cut_nothing_themselves)
{
    static const char *const CUTS[][2] = {{"HT > 200", "2 * HT > 400"},
                                          {"pt(j1) > 80", "2 * pt(j1) > 160"},
                                          {"pt(j3) > 40", "2 * pt(j3) > 80"},
                                          {"pt(j1, j2) > 40", "2 * pt(j1, j2) > 80"},
                                          {"m(j1, j2) > 200", "2 * m(j1, j2) > 400"},
                                          {"mt(j2, j3) > 200", "2 * mt(j2, j3) > 400"},
                                          {"mt_pair(j1, j2) > 150", "2 * mt_pair(j1, j2) > 300"},
                                          {"m(j1, all) > 300", "2 * m(j1, all) > 600"}};
    for (int i = 0; i < COUNT_OF(CUTS); i++)
        check_equal(cross_section("u u~ > g g g", CUTS[i][0]),
                    cross_section("u u~ > g g g", CUTS[i][1]));
}

TEST(cuts_that_leave_subprocesses_unfound_are_refused)
{
    event_source source;
    const char *card = LHC_CARD "process: p p > j j j\njets: {pt_min: 20, eta_max: 0.03}";
    CHECK_REFUSED(processes_source(card, 1, &source), "too few to find every subprocess");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_far_tail_of_a_resonance_counts_beside_its_peak),
        cmocka_unit_test(no_subprocess_is_lost_to_a_cut_on_the_transverse_mass),
        cmocka_unit_test(a_cut_beyond_the_reach_of_a_blind_search_is_found),
        cmocka_unit_test(an_alternative_that_is_easy_to_find_does_not_hide_another),
        cmocka_unit_test(no_cut_changes_the_mass_of_a_particle_that_is_made_alone),
        cmocka_unit_test(the_bounds_that_cuts_imply_cut_nothing_themselves),
        cmocka_unit_test(cuts_that_leave_subprocesses_unfound_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
