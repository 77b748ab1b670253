/* From the rows of a Les Houches event to the record: ancestry, masses, colours and scales. */
#include "io/output.h"
#include "support/lhe_files.h"

#define PROTON_FILE(event_text) LHE_PROTONS("3 1") "5 1 1 1\n</init>\n" event_text LHE_END
#define LEPTON_FILE(n, rows)                                                                       \
    "<LesHouchesEvents>\n<init>\n-11 11 50 50 0 0 0 0 3 1\n5 1 1 1\n</init>\n"                     \
    "<event>\n" n " 1 1 100 -1 0.12\n"                                                             \
    "-11 -1 0 0 0 0 0 0 50 50 0.000511 0 9\n"                                                      \
    "11 -1 0 0 0 0 0 0 -50 50 0.000511 0 9\n" rows "</event>\n" LHE_END

static const char DRELL_YAN[] = PROTON_FILE(LHE_DRELL_YAN("1 1", ""));

/* g g > t t~ with the backward gluon first, a beam row, a spacelike row, a product before its
 * mother, no colour on the top, and an undecayed t~. The W has a mass of sqrt(6400) GeV. */
static const char TOPS[] =
    PROTON_FILE("<event muf2='400'>\n11 1 1 160 0.0078 0.11\n"
                "2212 -9 0 0 0 0 0 0 500 500 0.938 0 9\n"
                "21 -1 0 0 7 8 0 0 -200 200 0 0 9\n"
                "21 -1 1 0 9 7 0 0 200 200 0 0 9\n"
                "6 -2 2 0 0 0 0 0 80 0 -80 0 9\n"
                "-11 1 7 7 0 0 0 40 75 85 0 0 9\n"
                "6 2 2 3 0 0 0 0 120 200 160 0 9\n"
                "24 2 6 6 0 0 0 0 150 170 80 0 9\n"
                "12 1 7 7 0 0 0 -40 75 85 0 0 9\n"
                "5 1 6 0 9 0 0 0 -30 30 0 0 9\n"
                "-6 1 4 0 0 8 0 0 -120 200 160 0 9\n"
                "25 3 0 0 0 0 0 0 0 1 1 0 9\n"
                "#pdf 21 21 0.4 0.4 20 0.25 0.5\n"
                "<scales mur='30' mups=\"40\" other='x' pt_start_10='12.5'> text </scales>\n"
                "</event>\n");

static const event *only_event(const char *text)
{
    const lhe_reading reading = testing_read_lhe(text);
    CHECK_OK(reading.status);
    CHECK(reading.n_events == 1);
    return reading.last;
}

/* The first of its kind after the beams. */
static const particle *find(const event *ev, int pdg)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].pdg == pdg)
            return &ev->particles[i];
    testing_fail(__FILE__, __LINE__, "there is no particle %d", pdg);
}

static void check_tops(const event *ev)
{
    const particle *top = find(ev, 6), *w = find(ev, 24), *bottom = find(ev, 5);
    CHECK(ev->n_particles == 10 && ev->n_vertices == 3);
    CHECK(w->born == top->ends && bottom->born == top->ends && find(ev, -11)->born == w->ends);
    CHECK(find(ev, -6)->born == top->born && find(ev, -6)->ends == NO_VERTEX);
    CHECK_NEAR(top->m, 160.0, 1e-9);
    CHECK_NEAR(w->m, 80.0, 1e-9);
    CHECK_NEAR(find(ev, -6)->m, 160.0, 1e-9);
    CHECK(bottom->m == model_mass(testing_model(), 5));

    const particle *forward = &ev->particles[ev->systems[0].incoming[0]];
    CHECK_NEAR(forward->p.z, 200.0, 1e-9);
    CHECK(forward->colour[0] == top->colour[0] && top->colour[0] == bottom->colour[0]);
    CHECK(ev->last_colour == 503);

    CHECK(ev->systems[0].scale == 40.0 && ev->info.radiation_limited);
    CHECK(ev->info.scale == 20.0 && ev->info.renormalization_scale == 30.0);
    CHECK(find(ev, -6)->scale == 12.5F && top->scale == 0.0F);
}

TEST(nested_resonances_keep_their_masses_colours_and_scales)
{
    const event *ev = only_event(TOPS);
    check_tops(ev);
    CHECK(ev->info.xf[0] == 0.25 && ev->info.xf[1] == 0.5 && ev->info.lhapdf_id == 21000);
}

TEST(our_own_files_read_back)
{
    static const char *const names[] = {"own.lhe", "own.lhe.gz", "own.lhe.zst"};
    for (int k = 0; k < COUNT_OF(names); k++) {
        const lhe_reading reading = testing_read_lhe(TOPS);
        const run_description run = {
            reading.source.beams, 1,   reading.source.weight_names, 5.0, 1.0, "1",
            "cuts: <init>",       NULL};
        output *file;
        CHECK_OK(
            output_create(testing_memory(), testing_path(names[k]), &run, &file, &testing_error));
        CHECK_OK(output_start(file, &testing_error));
        output_formatter *formatter = output_formatter_create(file, testing_memory());
        output_block *block = output_block_create(testing_memory());
        output_append(formatter, NULL, reading.last);
        CHECK_OK(output_seal(formatter, block, &testing_error));
        CHECK_OK(output_write(file, block, &testing_error));
        CHECK_OK(output_close(file, &testing_error));

        const lhe_reading back = testing_read_lhe_file(testing_path(names[k]), 0);
        CHECK(back.status == SQUALL_OK && back.n_events == 1);
        check_tops(back.last);
        CHECK(back.last->info.cross_section == 5.0);
    }
}

TEST(gluons_and_copies_are_no_resonances)
{
    CHECK(only_event(testing_replace(DRELL_YAN, "23 2 ", "21 2 "))->n_particles == 6);
    const char *copied = testing_replace(DRELL_YAN, "\n5 1 1", "\n6 1 1");
    copied = testing_replace(copied, "23 2 1 2", "23 2 6 6");
    copied = testing_replace(copied, "</event>", "23 2 1 2 0 0 0 0 0 100 100 0 9\n</event>");
    CHECK(only_event(copied)->n_particles == 7);
}

TEST(massive_incoming_partons_and_rounded_momenta_are_rebalanced)
{
    const char *text = testing_replace(DRELL_YAN, "0 0 50 50 0 ", "0 0 49.769067 50 4.8 ");
    text = testing_replace(text, "0 0 -50 50 0 ", "0 0 -49.769067 50 4.8 ");
    const event *ev = only_event(testing_replace(text, " 30 0 40 ", " 30.00002 0 40 "));
    CHECK(find(ev, 2)->m == 0.0 && find(ev, 13)->m == model_mass(testing_model(), 13));
    CHECK_NEAR(find(ev, PDG_Z)->m, 100.0, 1e-9);
    CHECK_NEAR(find(ev, 13)->p.x, 30.0, 1e-3);
}

TEST(without_scalup_the_shower_may_start_at_the_full_energy)
{
    const event *ev = only_event(testing_replace(DRELL_YAN, " 91 ", " -1 "));
    CHECK(!ev->info.radiation_limited && ev->systems[0].scale == 100.0 && ev->info.scale == 100.0);
}

TEST(masses_that_do_not_fit_fail_one_event_and_are_counted)
{
    const lhe_reading reading = testing_read_lhe(PROTON_FILE(
        "<event>\n4 1 1 2 0.0078 0.3\n2 -1 0 0 1 0 0 0 1 1 0 0 9\n-2 -1 0 0 0 1 0 0 -1 1 0 0 9\n"
        "15 1 1 2 0 0 1 0 0 1 0 0 9\n-15 1 1 2 0 0 -1 0 0 1 0 0 9\n</event>\n" LHE_DRELL_YAN("1 1",
                                                                                             "")));
    CHECK(reading.status == SQUALL_OK && reading.n_failed == 1 && reading.n_events == 1);
    CHECK(tally_total(&reading.counts, "masses") == 1);
}

#define THREE_JETS                                                                                 \
    "-1 1 1 2 0 0 0 -40 0 40 0 0 9\n21 1 1 2 0 0 0 20 22.360679775 30 0 0 9\n"                     \
    "1 1 1 2 0 0 0 20 -22.360679775 30 0 0 9\n"

TEST(the_only_possible_colour_flow_is_supplied)
{
    const event *ev = only_event(LEPTON_FILE("5", THREE_JETS));
    CHECK(find(ev, 1)->colour[0] == find(ev, 21)->colour[1]);
    CHECK(find(ev, 21)->colour[0] == find(ev, -1)->colour[1]);

    ev = only_event(testing_replace(DRELL_YAN, "101", "0"));
    CHECK(find(ev, 2)->colour[0] != 0 && find(ev, 2)->colour[0] == find(ev, -2)->colour[1]);

    /* The quarks of a colourless resonance are a singlet of their own. */
    const char *to_quarks = testing_replace(DRELL_YAN, "13 1 3", "3 1 3");
    ev = only_event(testing_replace(to_quarks, "101", "0"));
    CHECK(find(ev, 3)->colour[0] == find(ev, -3)->colour[1]);
}

TEST(a_choice_of_colour_flows_that_no_amplitude_decides_is_refused)
{
    const char *text = LEPTON_FILE("6", "1 1 1 2 0 0 25 0 0 25 0 0 9\n"
                                        "-3 1 1 2 0 0 -25 0 0 25 0 0 9\n"
                                        "21 1 1 2 0 0 0 25 0 25 0 0 9\n"
                                        "21 1 1 2 0 0 0 -25 0 25 0 0 9\n");
    CHECK_REFUSED(testing_read_lhe(text).status, "events.lhe:6: the event has no colour tags");
}

TEST(lepton_beams_come_in_either_order)
{
    const char *text = LEPTON_FILE("5", THREE_JETS);
    const event *ev = only_event(text);
    CHECK(ev->particles[0].pdg == -11 && find(ev, -11)->p.z > 0.0 && find(ev, 21)->p.z > 0.0);
    ev = only_event(testing_replace(text, "-11 11 50", "11 -11 50"));
    CHECK(ev->particles[0].pdg == 11 && find(ev, 11)->p.z > 0.0 && find(ev, 21)->p.z < 0.0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_resonances_keep_their_masses_colours_and_scales),
        cmocka_unit_test(our_own_files_read_back),
        cmocka_unit_test(gluons_and_copies_are_no_resonances),
        cmocka_unit_test(massive_incoming_partons_and_rounded_momenta_are_rebalanced),
        cmocka_unit_test(without_scalup_the_shower_may_start_at_the_full_energy),
        cmocka_unit_test(masses_that_do_not_fit_fail_one_event_and_are_counted),
        cmocka_unit_test(the_only_possible_colour_flow_is_supplied),
        cmocka_unit_test(a_choice_of_colour_flows_that_no_amplitude_decides_is_refused),
        cmocka_unit_test(lepton_beams_come_in_either_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
