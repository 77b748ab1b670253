/* Reading the objects of YODA 1 and 2, and what Squall writes itself. */
#include "results/yoda.h"
#include "support/testing.h"

#include <string.h>

static squall_status read_text(const char *text, results *out)
{
    return yoda_read(testing_memory(), testing_file("in.yoda", text), out, &testing_error);
}

static const series *only_series(const char *text)
{
    results all;
    CHECK_OK(read_text(text, &all));
    CHECK(all.first && !all.first->next);
    return all.first;
}

TEST(estimates_skip_masked_bins_and_add_their_errors)
{
    const series *one =
        only_series("BEGIN YODA_ESTIMATE1D_V3 /REF/A/d01\nTitle: 'it''s'\nType: Estimate1D\n---\n"
                    "Edges(A1): [0.0, 1.0, 2.0, 4.0]\nMaskedBins: [2]\nErrorLabels: [\"stat\", "
                    "\"sys\"]\n# value\n"
                    "nan --- --- --- ---\n5 -3 3 -4 0\nnan --- --- --- ---\n7 -1 2 --- ---\nnan "
                    "--- --- --- ---\n"
                    "END YODA_ESTIMATE1D_V3\n");
    CHECK(one->measured && !strcmp(one->path, "/A/d01") && !strcmp(one->look.title, "it's"));
    CHECK(one->n_points == 2 && one->points[0].down == 5 && one->points[0].up == 3);
    CHECK(one->points[1].low == 2 && one->points[1].y == 7 && one->points[1].up == 2);
}

TEST(histograms_become_densities_and_profiles_means)
{
    const series *one =
        only_series("BEGIN YODA_HISTO1D_V3 /A:MODE=MU/h[MUR=2]\n---\nEdges(A1): [1, 3]\n"
                    "9 9 0 0 1\n8 16 0 0 4\n9 9 0 0 1\nEND YODA_HISTO1D_V3\n"
                    "BEGIN YODA_HISTO1D_V3 /RAW/A/h\n---\nEND YODA_HISTO1D_V3\n"
                    "BEGIN YODA_HISTO2D_V3 /A/g\n---\n1\nEND YODA_HISTO2D_V3\n");
    CHECK(!strcmp(one->path, "/A/h") && !strcmp(one->weight, "MUR=2"));
    CHECK(one->n_points == 1 && one->points->y == 4 && one->points->up == 2);
    /* The values 1 and 3: the error of their mean is 1. */
    one = only_series("# BEGIN YODA_PROFILE1D /A/p\r\nPath=/A/p\r\nTotal Total 2 2 1 1 4 10 2\r\n"
                      "0 1 2 2 1 1 4 10 2\r\n# END YODA_PROFILE1D\r\n");
    CHECK(one->n_points == 1 && one->points->y == 2 && one->points->up == 1);
}

TEST(discrete_axes_have_numbers_or_names)
{
    const series *one =
        only_series("BEGIN YODA_BINNEDESTIMATE<S>_V3 /A/n\n---\nEdges(A1): [\"91.2\"]\n"
                    "nan\n21 -1 1\nEND YODA_BINNEDESTIMATE<S>_V3\n");
    CHECK(one->n_points == 1 && one->points->x == 91.2 && !one->points->label);
    one = only_series("BEGIN YODA_BINNEDESTIMATE<S>_V3 /A/n\n---\nEdges(A1): [\"a, [b]\", \"3\"]\n"
                      "nan\n1\n2\nEND YODA_BINNEDESTIMATE<S>_V3\n");
    CHECK(one->n_points == 2 && !strcmp(one->points->label, "a, [b]") && one->points[1].x == 2);
}

TEST(broken_files_are_refused_with_their_line)
{
    results all;
    CHECK_REFUSED(read_text("beams: p p\n", &all), "not a YODA file");
    CHECK_REFUSED(read_text("BEGIN YODA_SCATTER2D_V2 /A/s\n---\n1 0 0 1 0 0\n", &all), "no END");
    CHECK_REFUSED(read_text("\nBEGIN YODA_SCATTER2D_V2 /A/s\n---\n1 0 0\nEND YODA\n", &all),
                  ":2: cannot read /A/s");
    CHECK_REFUSED(
        read_text("BEGIN YODA_HISTO1D_V3 /A/h\n---\nEdges(A1): [1, 2, 3]\n1 1\n1 1\nEND YODA\n",
                  &all),
        "fewer rows");
}

TEST(what_is_written_is_read_back)
{
    result_total total = {NULL, 12.5, 0.5, 100, 100, 100};
    results all = {.card = "a: \"b\\n\"\nc: 'd'\n", .n_totals = 1, .totals = &total}, back;
    series *one = results_add(&all, testing_memory(), "/A/h", 1);
    CHECK(one);
    series_sums sums[3] = {{1, 1, 0, 0, 1}, {6, 9, 0, 0, 4}, {1, 1, 0, 0, 1}};
    one->sums = sums;
    one->look = (series_look){.x_label = "$\\nu_\\mu$ # \"x\"", .x_scale = SCALE_LOGARITHMIC};
    one->points[0] = (series_point){.low = 1, .high = 4};
    CHECK_OK(yoda_write(testing_path("out.yoda.gz"), &all, &testing_error));
    CHECK_OK(yoda_read(testing_memory(), testing_path("out.yoda.gz"), &back, &testing_error));
    CHECK(!strcmp(back.card, all.card) && !strcmp(back.name, "out"));
    CHECK(back.totals->cross_section == 12.5 && back.totals->events == 100);
    CHECK(!strcmp(back.first->look.x_label, one->look.x_label) && back.first->look.x_scale);
    CHECK(back.first->points->y == 2 && back.first->points->up == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(estimates_skip_masked_bins_and_add_their_errors),
        cmocka_unit_test(histograms_become_densities_and_profiles_means),
        cmocka_unit_test(discrete_axes_have_numbers_or_names),
        cmocka_unit_test(broken_files_are_refused_with_their_line),
        cmocka_unit_test(what_is_written_is_read_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
