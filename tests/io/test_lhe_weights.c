/* Cross sections and weights of Les Houches files, against sums done by hand. */
#include "support/lhe_files.h"

#include <string.h>

/* Two processes of 30 +- 3 and 10 +- 4 pb, and four events whose weights sum to 24. */
#define FOUR_EVENTS(strategy)                                                                      \
    LHE_PROTONS(strategy " 2")                                                                     \
    "30 3 16 1\n10 4 8 2\n</init>\n" LHE_DRELL_YAN("1 16", "") LHE_DRELL_YAN("2 -4", "")           \
        LHE_DRELL_YAN("1 10", "") LHE_DRELL_YAN("2 2", "") LHE_END

#define WITH_EXTRAS(first, second)                                                                 \
    LHE_PROTONS("-4 1")                                                                            \
    "5 1 5 1\n</init>\n" LHE_DRELL_YAN("1 5", first) LHE_DRELL_YAN("1 6", second) LHE_END

static lhe_reading read_all(const char *text)
{
    const lhe_reading reading = testing_read_lhe(text);
    CHECK_OK(reading.status);
    return reading;
}

static const char *with_header(const char *text, const char *header)
{
    return testing_replace(testing_replace(text, "</header>", "@</header>"), "@", header);
}

TEST(weights_in_pb_give_their_running_mean)
{
    static const double means[] = {16.0, 6.0, 22.0 / 3.0, 6.0};
    static const char *const files[] = {FOUR_EVENTS("-4"), FOUR_EVENTS("-1")};
    for (int k = 0; k < COUNT_OF(files); k++) {
        const lhe_reading reading = read_all(files[k]);
        CHECK(reading.n_events == 4 && reading.events[1]->weights[0] == -4.0);
        for (int i = 0; i < 4; i++)
            CHECK_RELATIVE(reading.events[i]->info.cross_section, means[i], 1e-15);
        CHECK(reading.last->info.weight_unit == 1.0);
    }
}

TEST(the_error_is_the_scatter_but_no_less_than_that_of_the_init_block)
{
    CHECK_RELATIVE(read_all(FOUR_EVENTS("-4")).last->info.cross_section_error, 5.0, 1e-15);
    const char *unset = testing_replace(FOUR_EVENTS("-4"), "30 3 16 1\n10 4", "-1 -1 16 1\n-1 -1");
    const double variance = (100.0 + 100.0 + 16.0 + 16.0) / 4.0;
    CHECK_RELATIVE(read_all(unset).last->info.cross_section_error, sqrt(variance / 4.0), 1e-15);
}

TEST(skipped_events_count_in_the_mean)
{
    const char *path = testing_file("skip.lhe", FOUR_EVENTS("-4"));
    const lhe_reading reading = testing_read_lhe_file(path, 2);
    CHECK(reading.status == SQUALL_OK && reading.n_events == 2);
    CHECK(reading.events[0]->weights[0] == 10.0);
    CHECK_RELATIVE(reading.events[0]->info.cross_section, 22.0 / 3.0, 1e-15);
    CHECK(testing_read_lhe_file(path, 9).n_events == 0);
}

TEST(strategies_2_and_3_take_the_init_block)
{
    const lhe_reading equal = read_all(FOUR_EVENTS("-3"));
    CHECK(equal.source.cross_section == 40.0 && equal.last->info.cross_section == 40.0);
    CHECK_RELATIVE(equal.last->info.cross_section_error, 5.0, 1e-15);
    CHECK_RELATIVE(equal.last->info.weight_unit, 40.0 / 6.0, 1e-15);

    /* Unweighting would keep the first event for certain, and the last with a chance of 2 in 8. */
    const lhe_reading weighted = read_all(FOUR_EVENTS("-2"));
    CHECK(weighted.last->info.cross_section == 40.0);
    CHECK_RELATIVE(weighted.last->weights[0] / weighted.events[0]->weights[0], 0.25, 1e-15);
}

TEST(weights_that_sum_to_the_cross_section_are_not_averaged)
{
    const char *summed = with_header(FOUR_EVENTS("-4"), "<![CDATA[\n sum = event_norm ! a\n]]>");
    CHECK(read_all(summed).last->info.cross_section == 40.0);
    CHECK(read_all(testing_replace(summed, " sum =", "# sum =")).last->info.cross_section == 6.0);
}

TEST(trials_divide_the_weights_when_the_init_block_is_a_dummy)
{
    const char *text = testing_replace(FOUR_EVENTS("3"), "<event>", "<event trials=' 3 '>");
    CHECK(read_all(text).last->info.cross_section == 40.0);
    text = testing_replace(text, "30 3 16 1\n10 4 8 2", "1 1 1 1\n1 1 1 2");
    const event_info *info = &read_all(text).last->info;
    CHECK_RELATIVE(info->cross_section, 24.0 / 12.0, 1e-15);
    CHECK_RELATIVE(info->weight_unit * 6.0, 24.0 / 12.0, 1e-15);
}

TEST(named_weights_are_matched_by_id_in_any_order)
{
    const lhe_reading reading = read_all(
        WITH_EXTRAS("<rwgt><wgt id='a > b'> 1 </wgt><wgt id = \"0\">2</wgt></rwgt>"
                    "<weight name=\"sqme_prc\">3</weight>\n",
                    "<weight name=\"sqme_prc\">30</weight>"
                    "<rwgt><wgt id='0'>\n20</wgt><wgt id='a > b'> -.1E+02 </wgt></rwgt>\n"));
    static const char *const names[] = {"Weight", "a > b", "LHE_0", "IRREG_sqme_prc"};
    static const double values[] = {6.0, -10.0, 20.0, 30.0};
    CHECK(reading.source.n_weights == 4 && reading.last->n_weights == 4);
    for (int i = 0; i < 4; i++) {
        assert_string_equal(reading.source.weight_names[i], names[i]);
        CHECK(reading.last->weights[i] == values[i]);
    }
    CHECK(reading.counts.size == 0 && !reading.source.notice);
}

TEST(a_list_of_weights_takes_the_declared_names)
{
    const char *text =
        WITH_EXTRAS("<weights>1 2\n3</weights>\n", "<weights>\n4\n5\n6\n</weights>\n");
    static const char *const headers[] = {
        "<initrwgt><weightgroup name='g'><weight id='up'>x</weight></weightgroup>"
        "<weight id='down'/></initrwgt>",
        "<weight id='other'/><weightinfo name='up'/><weightinfo name='down'/>"};
    for (int k = 0; k < COUNT_OF(headers); k++) {
        const lhe_reading reading = read_all(with_header(text, headers[k]));
        static const char *const names[] = {"up", "down", "LHE_3"};
        CHECK(reading.source.n_weights == 4);
        for (int i = 0; i < 3; i++) {
            assert_string_equal(reading.source.weight_names[i + 1], names[i]);
            CHECK(reading.last->weights[i + 1] == 4.0 + i);
        }
    }
}

TEST(weights_that_come_and_go_are_counted)
{
    const lhe_reading reading =
        read_all(WITH_EXTRAS("<wgt id='a'>1</wgt><weights>7</weights>\n", "<wgt id='b'>2</wgt>\n"));
    CHECK(reading.last->n_weights == 2 && reading.last->weights[1] == 6.0);
    CHECK(tally_total(&reading.counts, "left out") == 1);
    CHECK(tally_total(&reading.counts, "nominal") == 1);
    CHECK(reading.source.notice && strstr(reading.source.notice, "<weights>"));
}

TEST(merged_and_mcatnlo_samples_bring_a_notice)
{
    static const char *const cards[][2] = {{"\n 1 = ickkw ! 0 no matching\n", "MLM"},
                                           {"\n 3\t=\tickkw\n", "FxFx"},
                                           {"\n 0 = ickkw\n HERWIG6 = parton_shower\n", "MC@NLO"}};
    for (int k = 0; k < COUNT_OF(cards); k++) {
        const char *notice = read_all(with_header(FOUR_EVENTS("-4"), cards[k][0])).source.notice;
        CHECK(notice && strstr(notice, cards[k][1]));
    }
    CHECK(!read_all(with_header(FOUR_EVENTS("-4"), "\n 0 = ickkw\n")).source.notice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(weights_in_pb_give_their_running_mean),
        cmocka_unit_test(the_error_is_the_scatter_but_no_less_than_that_of_the_init_block),
        cmocka_unit_test(skipped_events_count_in_the_mean),
        cmocka_unit_test(strategies_2_and_3_take_the_init_block),
        cmocka_unit_test(weights_that_sum_to_the_cross_section_are_not_averaged),
        cmocka_unit_test(trials_divide_the_weights_when_the_init_block_is_a_dummy),
        cmocka_unit_test(named_weights_are_matched_by_id_in_any_order),
        cmocka_unit_test(a_list_of_weights_takes_the_declared_names),
        cmocka_unit_test(weights_that_come_and_go_are_counted),
        cmocka_unit_test(merged_and_mcatnlo_samples_bring_a_notice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
