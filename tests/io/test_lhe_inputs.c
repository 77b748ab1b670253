/* Les Houches input beyond one file of the Standard Model. */
#include "io/lhe_source.h"
#include "support/generating.h"
#include "support/lhe_files.h"

#include <stdio.h>

#define FILE_OF(strategy, cross_section, events)                                                   \
    LHE_PROTONS(strategy " 1") cross_section " 0.01 1 1\n</init>\n" events LHE_END
#define EVENT(weight) LHE_DRELL_YAN("1 " weight, "")

static const char *both(const char *first, const char *second)
{
    static char paths[1024];
    snprintf(paths, sizeof paths, "%s, %s", testing_file("part1.lhe", first),
             testing_file("part2.lhe", second));
    return paths;
}

TEST(parts_of_one_sample_are_averaged)
{
    lhe_reading reading = testing_read_lhe_file(
        both(FILE_OF("-4", "5", EVENT("2") EVENT("4")), FILE_OF("-4", "5", EVENT("9"))), 0);
    CHECK(reading.status == SQUALL_OK && reading.n_events == 3 && reading.last->info.index == 2);
    CHECK_NEAR(reading.last->info.cross_section, 5.0, 1e-12);
    CHECK(testing_read_lhe_file(testing_path("part?.lhe"), 2).last->weights[0] == 9.0);

    reading = testing_read_lhe(
        FILE_OF("3", "5", EVENT("1") EVENT("1")) "text\n" FILE_OF("3", "5.06", EVENT("1")));
    CHECK(reading.status == SQUALL_OK && reading.n_events == 3);
    CHECK_NEAR(reading.last->info.cross_section, 5.02, 1e-12);
}

TEST(files_that_do_not_belong_together_are_refused_at_start_up)
{
    static const char FIRST[] = FILE_OF("3", "5", EVENT("1"));
    const char *const others[][2] = {
        {FILE_OF("3", "7", EVENT("1")), "part2.lhe has 7 pb"},
        {FILE_OF("4", "5", EVENT("1")), "in different ways"},
        {testing_replace(FIRST, "500 500", "500 600"), "a beam of 2212 at 600 GeV"},
        {"", "part2.lhe:1: not a Les Houches"}};
    for (int i = 0; i < COUNT_OF(others); i++) {
        const lhe_reading reading = testing_read_lhe_file(both(FIRST, others[i][0]), 0);
        CHECK_REFUSED(reading.status, others[i][1]);
        CHECK(!reading.source.load);
    }
    const lhe_reading reading =
        testing_read_lhe_file(both(FIRST, FILE_OF("3", "5", EVENT("nan"))), 0);
    CHECK_REFUSED(reading.status, "part2.lhe:8: ");
    CHECK(reading.n_events == 1);
}

TEST(separate_samples_take_turns_and_add_up)
{
    squall_generator *generator = generating_create(
        "lhe: [%s]\nlhe_samples: separate\nshower.model: none\nunderlying_event.model: none",
        both(FILE_OF("3", "30", EVENT("1") EVENT("1")), FILE_OF("-4", "5", EVENT("6"))));
    static const double weights[] = {45.0, 18.0, 45.0}; /* their mean is 30 + 6 */
    for (int i = 0; i < COUNT_OF(weights); i++) {
        const event *ev = generating_event(generator, i);
        CHECK_NEAR(ev->weights[0], weights[i], 1e-12);
        CHECK_NEAR(ev->info.cross_section, 36.0, 1e-12);
    }
    squall_generator_free(generator);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_of_one_sample_are_averaged),
        cmocka_unit_test(files_that_do_not_belong_together_are_refused_at_start_up),
        cmocka_unit_test(separate_samples_take_turns_and_add_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
