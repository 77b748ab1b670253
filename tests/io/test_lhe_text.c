/* Les Houches files as people save them, and damaged ones. */
#include "io/lhe/stream.h"
#include "support/lhe_files.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

/* The second event stands on lines 15 to 22. Its muon, on line 20, differs from the first one's. */
#define HEAD LHE_PROTONS("-4 1") "5 1 5 1\n</init>\n"
static const char CLEAN[] = HEAD LHE_DRELL_YAN("1 5", "") "<event>\n"
                                                          "5 1 7.0 91 0.0078 0.118\n"
                                                          "1 -1 0 0 102 0 0 0 50 50 0 0 9\n"
                                                          "-1 -1 0 0 0 102 0 0 -50 50 0 0 9\n"
                                                          "23 2 2 1 0 0 0 0 0 100 100 0 9\n"
                                                          "13 1 3 3 0 0 48.0 14 0 50 0 0 9\n"
                                                          "-13 1 3 3 0 0 -48 -14 0 50 0 0 9\n"
                                                          "</event>\n" LHE_END;

TEST(spelling_does_not_change_the_events)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", "  \n\n \t"},
        {" ", "\t"},
        {"<LesH", "\xef\xbb\xbf<?xml version='1.0'?>\n<LesH"},
        {"48.0", "+.48D+002"},
        {"event>", "EVENT >"},
        {"<event>\n", "<event npLO=' -1 ' a=\"x>y\">"},
        {"9\n</event>\n", "9</event>"},
        {"0.118\n", "0.118\n# 1 < 2 & so on\n<!-- </event> -->\n"},
        {"<header>", "<header><!-- <init> --><![CDATA[ <event> ]]> a<b isn't XML <initial>"},
        {LHE_END, "</LesHouchesEvents>\n #Random number generator exit values: 1 2"},
        {LHE_END, "</LesHouchesEvents>"},
    };
    const vec4 clean = testing_read_lhe(CLEAN).last->particles[5].p;
    CHECK_NEAR(clean.x, 48.0, 1e-3);
    for (int i = 0; i < COUNT_OF(changes); i++) {
        const lhe_reading reading =
            testing_read_lhe(testing_replace(CLEAN, changes[i][0], changes[i][1]));
        CHECK_OK(reading.status);
        CHECK(reading.n_events == 2 && reading.last->info.cross_section == 6.0);
        const vec4 muon = reading.last->particles[5].p;
        CHECK(muon.e == clean.e && muon.x == clean.x && muon.y == clean.y && muon.z == clean.z);
    }
}

TEST(a_fault_has_its_line_and_spares_the_events_before_it)
{
    static const char *const faults[][3] = {
        {"48.0", "NaN", ":20: px is 'NaN', not a finite number"},
        {"48.0", "48,0", ":20: px is '48,0'"},
        {"48.0", "47.0", ":19: momentum is not conserved"},
        {"48.0", "58.0", ":20: an energy of 50 GeV does not fit"},
        {"102 0 0 0 50 50", "102 0 0 0 51 51", ":15: momentum is not conserved"},
        {"48.0 14 0 50 0 0 9", "48.0 14 0 50 0", ":20: the lifetime is missing"},
        {"13 1 3 3 0 0 48", "7777 1 3 3 0 0 48", ":20: unknown particle 7777"},
        {"13 1 3 3 0 0 48", "13 5 3 3 0 0 48", ":20: unknown status 5"},
        {"13 1 3 3 0 0 48", "13 1 6 3 0 0 48", ":20: mother 6"},
        {"13 1 3 3 0 0 48", "13 1 5 5 0 0 48", ":20: its mother 5 has status 1"},
        {"13 1 3 3 0 0 48", "13.5 1 3 3 0 0 48", ":20: the particle code is 13.5"},
        {"13 1 3 3 0 0 48", "14 1 3 3 0 0 48", "charge is not conserved"},
        {"23 2 2 1", "23 2 3 3", ":19: its mothers form a loop"},
        {"0 102 0 0 -50", "0 103 0 0 -50", ":15: the event is not physical: colour line"},
        {"\n1 -1 0 0", "\n1 1 0 0", ":15: the event has 1 incoming"},
        {"\n1 -1 0 0", "\n11 -1 0 0", ":17: Squall cannot take an incoming particle 11"},
        {"7.0", "inf", ":16: the event's weight is 'inf'"},
        {"5 1 7.0", "6 1 7.0", ":22: the event announces 6 particles but has 5"},
        {"5 1 7.0", "2000000000 1 7.0", ":16: the number of particles is 2000000000"},
        {"</event>\n" LHE_END, LHE_END, ":22: found </LesHouchesEvents> before </event>"},
        {"<event>\n5 1 7.0", "5 1 7.0", ":21: found </event> before <event>"},
        {"<event>\n5 1 7.0", "<eventgroup>", ":15: <eventgroup> holds fixed-order events"},
    };
    for (int i = 0; i < COUNT_OF(faults); i++) {
        const char *text = testing_replace(CLEAN, faults[i][0], faults[i][1]);
        for (int crlf = 0; crlf < 2; crlf++) {
            const lhe_reading reading =
                testing_read_lhe(crlf ? testing_replace(text, "\n", "\r\n") : text);
            CHECK_REFUSED(reading.status, faults[i][2]);
            CHECK(reading.status == SQUALL_ERR_INPUT && reading.n_events == 1);
        }
    }
}

TEST(a_bad_beginning_is_refused_at_start_up)
{
    static const char *const faults[][3] = {
        {"<LesHouchesEvents", "<html", "not a Les Houches event file"},
        {"<init>", "", ":6: found </init> before <init>"},
        {"-4 1\n", "5 1\n", ":4: IDWTUP is 5"},
        {"-4 1\n", "-4 999999999\n", ":4: the number of processes"},
        {"-4 1\n", "-4 2\n", ":6: a process's cross section is missing"},
        {"2212 2212", "2212 11", ":4: cannot collide"},
        {"500 500", "500 40", ":10: the incoming particle takes 1.25"},
    };
    for (int i = 0; i < COUNT_OF(faults); i++) {
        const lhe_reading reading =
            testing_read_lhe(testing_replace(CLEAN, faults[i][0], faults[i][1]));
        CHECK_REFUSED(reading.status, faults[i][2]);
        CHECK(reading.status == SQUALL_ERR_INPUT && !reading.source.load);
    }
    CHECK_REFUSED(testing_read_lhe(HEAD LHE_END).status, "has no events");
    CHECK_REFUSED(testing_read_lhe("").status, "not a Les Houches event file");
    CHECK_REFUSED(testing_read_lhe_file(testing_path("absent.lhe"), 0).status, "absent.lhe");
}

TEST(a_file_cut_anywhere_is_an_error)
{
    const char *second = strstr(CLEAN, "<event>\n5 1 7.0"), *end = strstr(CLEAN, LHE_END);
    for (const char *cut = end + strlen(LHE_END) - 2; cut >= second; cut -= 7) {
        const lhe_reading reading =
            testing_read_lhe(arena_text(testing_memory(), CLEAN, (size_t)(cut - CLEAN)));
        CHECK_REFUSED(reading.status, "truncated");
        CHECK(reading.n_events == (cut >= end - 1 ? 2 : 1));
    }
}

TEST(events_after_the_closing_tag_are_not_lost_in_silence)
{
    const lhe_reading reading =
        testing_read_lhe(testing_replace(CLEAN, LHE_END, LHE_END LHE_DRELL_YAN("1 5", "")));
    CHECK_REFUSED(reading.status, ":24: found <event> after");
    CHECK(reading.n_events == 2);
}

/* A gzipped file: the head, `times` copies of the body, and the tail. */
static const char *packed_file(const char *head, const char *body, int times, const char *tail)
{
    const char *path = testing_path("packed.lhe.gz");
    gzFile file = gzopen(path, "wb1");
    CHECK(file && gzputs(file, head) > 0);
    for (int i = 0; i < times; i++)
        CHECK(gzputs(file, body) > 0);
    CHECK(gzputs(file, tail) > 0 && gzclose(file) == Z_OK);
    return path;
}

TEST(a_long_gzipped_file_is_streamed_and_its_lines_are_counted)
{
    const char *body = testing_replace(LHE_DRELL_YAN("1 5", ""), "\n", "\r\n");
    const lhe_reading reading = testing_read_lhe_file(packed_file(HEAD, body, 5000, "<event>"), 0);
    CHECK_REFUSED(reading.status, "packed.lhe.gz:40007: the file is truncated");
    CHECK(reading.n_events == 5000);
}

TEST(damage_to_a_gzipped_file_is_found)
{
    const char *path = packed_file(HEAD, LHE_DRELL_YAN("1 5", ""), 2000, LHE_END);
    size_t size;
    testing_read(path, &size);
    FILE *file = fopen(path, "r+b");
    CHECK(file && fseek(file, -8, SEEK_END) == 0 && fputs("sum?", file) >= 0 && fclose(file) == 0);
    CHECK_REFUSED(testing_read_lhe_file(path, 1990).status, "the gzip data are damaged");
    CHECK(truncate(path, (off_t)size / 2) == 0);
    const lhe_reading reading = testing_read_lhe_file(path, 0);
    CHECK_REFUSED(reading.status, "the compressed file is truncated");
    CHECK(reading.n_events > 500);
}

TEST(endless_text_is_refused)
{
    char kilobyte[1025] = "";
    memset(kilobyte, '1', 1024);
    const char *path = packed_file(HEAD "<event>", kilobyte, 1100 * LHE_MAX_EVENT_MB, "</event>");
    CHECK_REFUSED(testing_read_lhe_file(path, 0).status, ":7: more than 1 MB");
    path = packed_file("<LesHouchesEvents><!--", kilobyte, 1100 * LHE_MAX_HEADER_MB, "-->");
    CHECK_REFUSED(testing_read_lhe_file(path, 0).status, "more than 32 MB");
    path =
        packed_file("<LesHouchesEvents>", "<a ='<a ='", 100000, "\n"); /* slow, if each is tried */
    CHECK_REFUSED(testing_read_lhe_file(path, 0).status, "truncated");
    path = packed_file(HEAD "<event>5 1 5 91 0 0\n" LHE_DRELL_YAN_ROWS "<weights>", "1 ", 3000,
                       "</weights></event>");
    CHECK_REFUSED(testing_read_lhe_file(path, 0).status, "2048 weights at most");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spelling_does_not_change_the_events),
        cmocka_unit_test(a_fault_has_its_line_and_spares_the_events_before_it),
        cmocka_unit_test(a_bad_beginning_is_refused_at_start_up),
        cmocka_unit_test(a_file_cut_anywhere_is_an_error),
        cmocka_unit_test(events_after_the_closing_tag_are_not_lost_in_silence),
        cmocka_unit_test(a_long_gzipped_file_is_streamed_and_its_lines_are_counted),
        cmocka_unit_test(damage_to_a_gzipped_file_is_found),
        cmocka_unit_test(endless_text_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
