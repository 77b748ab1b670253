#include "fixture.h"
#include "model/alpha_s.h"

#include <stdlib.h>
#include <unistd.h>

static squall_status try_load(const char *name)
{
    const pdf_set *pdf;
    return pdf_load(testing_memory(), name, &pdf, &testing_error);
}

/* Makes the temporary folder its own subfolder "toy", and the only place to search. */
static int lay_out_folders(void **state __attribute__((unused)))
{
    char path[1024];
    snprintf(path, sizeof path, "%s::%s::", testing_path("nowhere"), testing_path(""));
    return symlink(".", testing_path("toy")) || setenv("LHAPDF_DATA_PATH", path, 1);
}

TEST(sets_are_found_by_name_and_by_path)
{
    fixture_write(FIXTURE_TABLE);
    const char *names[][2] = {{"toy", "toy/1"},
                              {testing_path("toy/"), testing_path("toy/1")},
                              {testing_path("toy.info"), testing_path("toy_0001.dat")}};
    for (int i = 0; i < COUNT_OF(names); i++) {
        for (int member = 0; member < 2; member++) {
            const pdf_set *pdf = fixture_load(names[i][member]);
            assert_string_equal(pdf_describe(pdf)->name, "toy");
            CHECK(pdf_describe(pdf)->member == member && pdf_describe(pdf)->n_members == 2);
            CHECK_RELATIVE(pdf_xf(pdf, PDF_GLUON, 0.01, 64), fixture_value(member, 21, 2, 6),
                           1e-14);
        }
    }
}

TEST(a_member_overrides_its_set_which_overrides_the_configuration)
{
    testing_file("lhapdf.conf", "MCharm: 1.1\n");
    testing_file("pdfsets.index", "100 toy_plus 1\n200 toy 1\n");
    fixture_write(FIXTURE_TABLE "Authors: H\xf6"
                                "che\n");
    CHECK(pdf_describe(fixture_load("toy"))->charm_threshold == 1.1);
    fixture_write(FIXTURE_TABLE "MCharm: 1.5\nAlphaS_OrderQCD: 0\n");
    CHECK(pdf_describe(fixture_load("toy"))->charm_threshold == 1.5);
    const pdf_info *info = pdf_describe(fixture_load("toy/1"));
    CHECK(info->charm_threshold == 1.6 && isinf(info->bottom_threshold));
    CHECK(info->lhapdf_id == 201 && info->loops == 1);
    CHECK(info->x_min == 1e-5 && info->q2_min == 1 && info->q2_max == 1e6);
    CHECK(remove(testing_path("lhapdf.conf")) == 0);
}

TEST(a_table_of_the_coupling_steps_at_thresholds_and_is_continued)
{
    const pdf_set *pdf = fixture_load(fixture_write(FIXTURE_TABLE));
    CHECK_NEAR(pdf_alpha_s(pdf, 25 - 1e-12), 0.2, 1e-13);
    CHECK_NEAR(pdf_alpha_s(pdf, 25), 0.21, 1e-15);
    CHECK_NEAR(pdf_alpha_s(pdf, 1e9), 0.12, 1e-15);
    CHECK_NEAR(pdf_alpha_s(pdf, 0.25), 0.4 * 0.4 / 0.3, 1e-15);
}

#define EQUATION "AlphaS_Type: ode\nAlphaS_MZ: 0.118\n"

TEST(the_equation_of_the_coupling_is_solved)
{
    const pdf_set *pdf = fixture_load(fixture_write(EQUATION "AlphaS_OrderQCD: 1\n"));
    const alpha_s_running running = {1, 0.118, square(91.1876), {1.29, 4.19, INFINITY}};
    for (int i = 0; i < 25; i++)
        CHECK_RELATIVE(pdf_alpha_s(pdf, exp(i)), alpha_s_solve(&running, exp(i)), 1e-8);

    /* What LHAPDF 6.5.5 gives at four loops, just above and below the bottom mass. */
    pdf = fixture_load(fixture_write(EQUATION "AlphaS_OrderQCD: 4\n"));
    CHECK_NEAR(pdf_alpha_s(pdf, square(4.2)), 0.2242928, 1e-6);
    CHECK_NEAR(pdf_alpha_s(pdf, square(4.18)), 0.2248692, 3e-6);
}

TEST(the_series_of_the_coupling_is_that_of_lhapdf)
{
    const pdf_set *pdf = fixture_load(fixture_write(
        "AlphaS_Type: analytic\nAlphaS_OrderQCD: 3\nAlphaS_Lambda4: 0.3\nAlphaS_Lambda5: 0.2\n"));
    CHECK_NEAR(pdf_alpha_s(pdf, 4), 0.305193074, 3e-9);
    CHECK_NEAR(pdf_alpha_s(pdf, 1e8), 0.0691069956, 3e-9);
    CHECK(isinf(pdf_alpha_s(pdf, 0.05)));
}

TEST(missing_sets_and_members_are_refused)
{
    fixture_write(FIXTURE_TABLE);
    CHECK_REFUSED(try_load("mstw2008nl0"), "nearest built-in one is MSTW2008nlo");
    CHECK_REFUSED(try_load("CT18NLO"), testing_path("nowhere"));
    CHECK_REFUSED(try_load(""), "no set of parton densities is called ''");
    CHECK_REFUSED(try_load(testing_path("absent")), "no file absent.info");
    CHECK_REFUSED(try_load("MSTW2008lo/1"), "no member 1");
    CHECK_REFUSED(try_load("toy/2"), "no member 2, only 0 to 1");
    CHECK_REFUSED(try_load("toy.dat"), "SET_0000.dat");
    CHECK(remove(testing_path("toy_0001.dat")) == 0);
    CHECK_REFUSED(try_load("toy/1"), "toy_0001.dat: No such file");
}

TEST(bad_metadata_is_refused)
{
    const char *cases[][2] = {
        {"A: &a [1, 1]\nB: [*a, *a]\n", "may not use YAML aliases"},
        {"A: [[[[[[[[[[[[[[[[[[[[\n", "nested more than 16 deep"},
        {"Particle: 211\n" FIXTURE_TABLE, "toy.info:3: Particle is '211', but must be 2212"},
        {"NumMembers: many\n", "NumMembers is 'many'"},
        {"SetDesc: [\n", "not YAML"},
        {"Format: lhagrid2\n", "lhagrid1"},
        {"Interpolator: spline\n", "logcubic or log"},
        {"Extrapolator: error\n", "continuation or nearest"},
        {"Flavors: [1, 2]\n" FIXTURE_TABLE, "each id of Flavors"},
        {"AlphaS_Type: guess\n", "ipol, ode or analytic"},
        {"AlphaS_Type: ipol\n", "AlphaS_Qs is missing"},
        {"AlphaS_Type: ode\n", "AlphaS_MZ is missing"},
        {"AlphaS_Type: analytic\n", "AlphaS_Lambda5 is missing"},
        {FIXTURE_TABLE "AlphaS_Vals: [0.1, 0.2]\n", "for each of AlphaS_Qs"},
        {FIXTURE_TABLE "AlphaS_Qs: [1, 2, 5, 4, 10, 100]\n", "rising"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        CHECK_REFUSED(try_load(fixture_write(cases[i][0])), cases[i][1]);
}

#define KNOTS "---\n.001 .01 .1 1\n1 10\n21\n"
#define SEVEN_ROWS "1\n1\n1\n1\n1\n1\n1\n"
#define SUBGRID KNOTS SEVEN_ROWS "1\n---\n"

static const char *write_gluon_grid(const char *text)
{
    testing_file("gluon.info", "NumMembers: 1\nFlavors: [21]\n" FIXTURE_TABLE);
    return testing_file("gluon_0000.dat", text);
}

TEST(damaged_grids_are_refused_with_their_line)
{
    const char *cases[][2] = {
        {"", "no grid"},
        {"<html>Not found</html>\n", "gluon_0000.dat: expected lines of 'Key: value'"},
        {KNOTS SEVEN_ROWS, "cut short"},
        {KNOTS SEVEN_ROWS "1\n", "cut short"},
        {KNOTS SEVEN_ROWS "---\n", "dat:12: the subgrid ends too early"},
        {KNOTS SEVEN_ROWS "NaN\n---\n", "dat:12: 'NaN' is not a finite number"},
        {KNOTS SEVEN_ROWS "1.0.0\n---\n", "too many numbers"},
        {KNOTS SEVEN_ROWS "1 1\n---\n", "dat:12: too many numbers"},
        {KNOTS SEVEN_ROWS "1\n1\n---\n", "dat:13: expected '---'"},
        {"---\n.001 .1 .01 1\n", "dat:2: expected 4 or more x knots"},
        {"---\n.001 .01 .1 1\n-1 10\n", "dat:3: expected 2 or more Q knots"},
        {SUBGRID ".001 .02 .1 1\n", "not those of the first subgrid"},
        {SUBGRID ".001 .01 .1 1\n20 30\n", "not the last of the subgrid before"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        CHECK_REFUSED(try_load(write_gluon_grid(cases[i][0])), cases[i][1]);
}

TEST(a_first_knot_that_is_given_twice_counts_once)
{
    const pdf_set *pdf = fixture_load(
        write_gluon_grid("---\n.001 .001 .01 .1 1\n1 10\n21\n9\n9\n2\n" SEVEN_ROWS "---"));
    CHECK_NEAR(pdf_xf(pdf, PDF_GLUON, sqrt(1e-5), 1), 1.5, 1e-14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sets_are_found_by_name_and_by_path),
        cmocka_unit_test(a_member_overrides_its_set_which_overrides_the_configuration),
        cmocka_unit_test(a_table_of_the_coupling_steps_at_thresholds_and_is_continued),
        cmocka_unit_test(the_equation_of_the_coupling_is_solved),
        cmocka_unit_test(the_series_of_the_coupling_is_that_of_lhapdf),
        cmocka_unit_test(missing_sets_and_members_are_refused),
        cmocka_unit_test(bad_metadata_is_refused),
        cmocka_unit_test(damaged_grids_are_refused_with_their_line),
        cmocka_unit_test(a_first_knot_that_is_given_twice_counts_once),
    };
    return cmocka_run_group_tests(tests, lay_out_folders, NULL);
}
