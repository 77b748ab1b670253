/* Les Houches input beyond one file of the Standard Model. */
#include "io/lhe_source.h"
#include "support/generating.h"
#include "support/lhe_files.h"

#include <stdio.h>
#include <string.h>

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

static const char *repeated(const char *head, const char *event_text, int times)
{
    return testing_repeated(testing_repeated(head, event_text, times), LHE_END, 1);
}

#define PARTONS_ONLY "\nshower.model: none\nunderlying_event.model: none\nhadronization.model: none"

/* In u u~ > g g the flows are as u^2 to t^2 (Bengtsson, Comput. Phys. Commun. 31 (1984) 323). With
 * cos(theta) = 0.6 the forward gluon takes the quark's colour in 16 of 17 events. */
TEST(missing_colours_follow_the_matrix_element)
{
    enum { N = 600 };
    const char *text = repeated(LHE_PROTONS("3 1") "1 0.1 1 1\n</init>\n",
                                "<event>\n4 1 1 40 0.0078 0.118\n"
                                "2 -1 0 0 0 0 0 0 50 50 0 0 9\n-2 -1 0 0 0 0 0 0 -50 50 0 0 9\n"
                                "21 1 1 2 0 0 40 0 30 50 0 0 9\n21 1 1 2 0 0 -40 0 -30 50 0 0 9\n"
                                "</event>\n",
                                N);
    squall_generator *generator =
        generating_create("lhe: %s\ncheck: true" PARTONS_ONLY, testing_file("bare.lhe", text));
    int forward = 0;
    for (int i = 0; i < N; i++) {
        const particle *rows = generating_event(generator, i)->particles;
        forward += rows[2].colour[0] == rows[4].colour[0];
    }
    CHECK_NEAR(forward, N * 16.0 / 17.0, 4.0 * sqrt(N * 16.0) / 17.0);
    squall_generator_free(generator);
}

/* A gluino decays through a squark to a neutralino, which flies 2 mm and decays to a new scalar. */
static const char SPECTRUM[] =
    "<LesHouchesEvents>\n<header><slha>\nBlock MASS # GeV\n 6 170.\n 5 4.2\n 1000021 300\n"
    " 1000002 2.5D2\n 1000023 -150#phase\n 9000005 20\n"
    "BLOCK QNUMBERS 9000005 # s\n 1 0\n 2 1\n 3 1\n 4 0\nDECAY 6 0\nDECAY 15 0\n"
    "DECAY 1000021 1\n 0.375 2 1000002 -2\n 0.375 2 -1000002 2\n 0.25 3 1000023 1 -1\n"
    " -0.5 2 1000023 21\ndecay 1000002 0.1\n 1 2 1000023 2\n"
    "DECAY 1000023 9.866349e-14\n 0.5 2 9000005 23\n 0.5 3 9000005 13 -13\n</slha></header>\n"
    "<init>\n2212 2212 1500 1500 0 0 0 0 3 1\n1 0.1 1 1\n</init>\n";
static const char GLUINOS[] = "<event>\n4 1 1 300 0.0078 0.1\n"
                              "21 -1 0 0 1 2 0 0 500 500 0 0 9\n21 -1 0 0 2 3 0 0 -500 500 0 0 9\n"
                              "1000021 1 1 2 1 4 400 0 0 500 300 0 9\n"
                              "1000021 1 1 2 4 3 -400 0 0 500 300 0 9\n</event>\n";

TEST(new_particles_decay_by_their_tables_and_fly)
{
    enum { N = 150 };
    const char *path = testing_file("gluinos.lhe", repeated(SPECTRUM, GLUINOS, N));
    squall_generator *generator =
        generating_create("lhe: %s\ncheck: true\nunderlying_event.model: none", path);
    int squarks = 0, scalars = 0;
    double proper_length = 0.0;
    for (int index = 0; index < N; index++) {
        const event *ev = generating_event(generator, index);
        for (int i = 0; i < ev->n_particles; i++) {
            const particle *entry = &ev->particles[i];
            const bool decays = event_ends_in(ev, i, VERTEX_RESONANCE);
            squarks += decays && abs(entry->pdg) == 1000002;
            if (decays && entry->pdg == 1000023)
                proper_length += ev->vertices[entry->ends].position.e * entry->m / entry->p.e;
            if (event_is_final(ev, i) && abs(entry->pdg) > 1000000) {
                CHECK(entry->pdg == 9000005 && entry->m == 20.0);
                CHECK(ev->vertices[entry->born].position.e > 0.0);
                scalars++;
            }
        }
    }
    CHECK(scalars == 2 * N);
    CHECK_NEAR(squarks, 2 * N * 0.75, 4.0 * sqrt(2 * N * 0.75 * 0.25));
    CHECK_NEAR(proper_length / (2 * N), 2.0, 4.0 * 2.0 / sqrt(2 * N));
    squall_generator_free(generator);
}

TEST(a_spectrum_sets_heavy_masses_only_and_its_faults_are_named)
{
    const char *text = repeated(SPECTRUM, EVENT("1"), 1);
    const lhe_reading reading = testing_read_lhe(text);
    CHECK_OK(reading.status);
    const standard_model *model = lhe_source_model(&reading.source);
    CHECK(model_mass(model, PDG_TOP) == 170.0 && model_width(model, PDG_TOP) == 1.5);
    CHECK(model_mass(model, PDG_BOTTOM) == 4.8 && model_mass(model, 1000023) == 150.0);

    static const char *const faults[][3] = {
        {" 1 2 1000023 2\n", "", "1000002 is coloured and has no decay table"},
        {" 1 2 1000023 2\n", " 1 2 -1 -3\n", "1000002 has a decay that violates baryon number"},
        {"9000005 23", "9000005 24", "1000023 has a decay that does not conserve charge"},
        {"9000005 23", "77 23", "1000023 has a decay to an unknown particle"},
        {" 1000021 300\n", "", "unknown particle 1000021"},
        {"2.5D2", "heavy", "events.lhe:7: the mass is 'heavy'"},
        {" 0.25 3", " 0.25 30", "events.lhe:20: a decay has"}};
    text = repeated(SPECTRUM, GLUINOS, 1);
    for (int i = 0; i < COUNT_OF(faults); i++)
        CHECK_REFUSED(testing_read_lhe(testing_replace(text, faults[i][0], faults[i][1])).status,
                      faults[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_of_one_sample_are_averaged),
        cmocka_unit_test(files_that_do_not_belong_together_are_refused_at_start_up),
        cmocka_unit_test(separate_samples_take_turns_and_add_up),
        cmocka_unit_test(missing_colours_follow_the_matrix_element),
        cmocka_unit_test(new_particles_decay_by_their_tables_and_fly),
        cmocka_unit_test(a_spectrum_sets_heavy_masses_only_and_its_faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
