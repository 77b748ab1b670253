/* Event files, against texts written by hand from the formats' definitions. */
#include "io/input.h"
#include "io/output.h"
#include "support/testing.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const WEIGHT_NAMES[] = {"Weight", "MUR=2 <up>"};

static run_description describe(double sqrt_s)
{
    return (run_description){.beams = testing_beams(PDG_PROTON, PDG_PROTON, sqrt_s),
                             .n_weights = 2,
                             .weight_names = WEIGHT_NAMES,
                             .cross_section = 20.0,
                             .cross_section_error = 0.5,
                             .version = "1.2",
                             .settings = "cuts: a\\b < 1\nseed: 3"};
}

/* u u~ > Z > two muons, which are massless here for the sake of round numbers. The decay is
 * recorded before the scattering, so the record's order is not the file's. */
static event *hard_event(const run_description *run)
{
    event *ev = testing_new_event();
    event_begin(ev, &run->beams, 7);
    const int decay = event_add_vertex(ev, VERTEX_RESONANCE);
    event_add(ev, 13, (vec4){50.0, 30.0, 0.0, 40.0}, 0.0, ROLE_OUTGOING, decay);
    event_add(ev, -13, (vec4){50.0, -30.0, 0.0, -40.0}, 0.0, ROLE_OUTGOING, decay);
    const int quark = event_add(ev, 2, (vec4){50.0, 0.0, 0.0, 50.0}, 0.0, ROLE_INCOMING, NO_VERTEX);
    const int anti =
        event_add(ev, -2, (vec4){50.0, 0.0, 0.0, -50.0}, 0.0, ROLE_INCOMING, NO_VERTEX);
    ev->particles[quark].colour[0] = ev->particles[anti].colour[1] = event_new_colour(ev);
    const int at = event_add_scattering(ev, quark, anti, 100.0);
    const int z = event_add(ev, PDG_Z, (vec4){100.0, 0.0, 0.0, 0.0}, 100.0, ROLE_RESONANCE, at);
    ev->particles[z].ends = decay;
    ev->info = (event_info){.index = 7,
                            .process_id = 3,
                            .scale = 90.0,
                            .renormalization_scale = 80.0,
                            .alpha_s = 0.125,
                            .alpha_em = 0.0075,
                            .xf = {0.5, 0.25},
                            .lhapdf_id = 21000,
                            .cross_section = 20.0,
                            .cross_section_error = 0.5};
    ev->n_weights = 2;
    ev->weights[1] = -0.75;
    CHECK_EVENT(ev);
    return ev;
}

/* The same, with the first muon decayed in flight. */
static event *finished_event(const run_description *run)
{
    event *ev = hard_event(run);
    const int at = ev->particles[2].ends = event_add_vertex(ev, VERTEX_DECAY);
    ev->vertices[at].position = (vec4){2.5, 1.5, 0.0, 2.0};
    event_add(ev, 13, (vec4){45.0, 27.0, 0.0, 36.0}, 0.0, ROLE_DECAY_PRODUCT, at);
    event_add(ev, PDG_PHOTON, (vec4){5.0, 3.0, 0.0, 4.0}, 0.0, ROLE_DECAY_PRODUCT, at);
    CHECK_EVENT(ev);
    return ev;
}

typedef struct {
    output *file;
    output_formatter *formatter;
    output_block *block;
    const event *finished, *hard;
} writer;

static writer open_writer(const char *path, double sqrt_s)
{
    const run_description run = describe(sqrt_s);
    writer out = {.finished = finished_event(&run), .hard = hard_event(&run)};
    CHECK_OK(output_create(testing_memory(), path, &run, &out.file, &testing_error));
    CHECK_OK(output_start(out.file, &testing_error));
    out.formatter = output_formatter_create(out.file, testing_memory());
    out.block = output_block_create(testing_memory());
    CHECK(out.formatter && out.block);
    return out;
}

static squall_status write_block(const writer *out, int n_events)
{
    for (int i = 0; i < n_events; i++)
        output_append(out->formatter, out->finished, out->hard);
    TRY(output_seal(out->formatter, out->block, &testing_error));
    return output_write(out->file, out->block, &testing_error);
}

static const char *file_of_one_event(const char *name, double sqrt_s)
{
    const writer out = open_writer(testing_path(name), sqrt_s);
    CHECK_OK(write_block(&out, 1));
    CHECK_OK(output_close(out.file, &testing_error));
    return testing_read(testing_path(name), NULL);
}

/* sqrt(100^2 - 0.938272^2) = 99.9955981313878... */
#define BEAM_PZ "99.995598131388"

TEST(hepmc3_has_the_expected_text)
{
    assert_string_equal(file_of_one_event("one.hepmc", 200.0),
                        "HepMC::Version 3.02.07\n"
                        "HepMC::Asciiv3-START_EVENT_LISTING\n"
                        "W Weight\\|MUR=2__up_\n"
                        "T Squall\\|1.2\\|cuts: a\\\\b < 1\\|seed: 3\n"
                        "E 7 5 9\n"
                        "U GEV MM\n"
                        "W 1 -0.75\n"
                        "A 0 GenCrossSection 20 0.5 -1 -1\n"
                        "A 0 GenPdfInfo 2 -2 0.5 0.5 90 0.5 0.25 21000 21000\n"
                        "A 0 alphaQCD 0.125\n"
                        "A 0 alphaQED 7.5e-3\n"
                        "A 0 event_scale 90\n"
                        "A 0 mpi 1\n"
                        "A 0 signal_process_id 3\n"
                        "A 3 flow1 501\n"
                        "A 4 flow2 501\n"
                        "P 1 0 2212 0 0 " BEAM_PZ " 100 0.938272 4\n"
                        "P 2 0 2212 0 0 -" BEAM_PZ " 100 0.938272 4\n"
                        "P 3 1 2 0 0 50 50 0 21\n"
                        "P 4 2 -2 0 0 -50 50 0 21\n"
                        "V -3 0 [3,4]\n"
                        "P 5 -3 23 0 0 0 100 100 22\n"
                        "P 6 5 13 30 0 40 50 0 2\n"
                        "P 7 5 -13 -30 0 -40 50 0 1\n"
                        "V -5 0 [6] @ 1.5 0 2 2.5\n"
                        "P 8 -5 13 27 0 36 45 0 1\n"
                        "P 9 -5 22 3 0 4 5 0 1\n"
                        "HepMC::Asciiv3-END_EVENT_LISTING\n");
}

TEST(hepmc2_has_the_expected_text)
{
    assert_string_equal(file_of_one_event("one.hepmc2", 200.0),
                        "HepMC::Version 2.06.09\n"
                        "HepMC::IO_GenEvent-START_EVENT_LISTING\n"
                        "E 7 1 90 0.125 7.5e-3 3 -3 5 1 2 0 2 1 -0.75\n"
                        "N 2 \"Weight\" \"MUR=2__up_\"\n"
                        "U GEV MM\n"
                        "C 20 0.5\n"
                        "F 2 -2 0.5 0.5 90 0.5 0.25 21000 21000\n"
                        "V -1 0 0 0 0 0 1 1 0\n"
                        "P 1 2212 0 0 " BEAM_PZ " 100 0.938272 4 0 0 -1 0\n"
                        "P 3 2 0 0 50 50 0 21 0 0 -3 1 1 501\n"
                        "V -2 0 0 0 0 0 1 1 0\n"
                        "P 2 2212 0 0 -" BEAM_PZ " 100 0.938272 4 0 0 -2 0\n"
                        "P 4 -2 0 0 -50 50 0 21 0 0 -3 1 2 501\n"
                        "V -3 0 0 0 0 0 0 1 0\n"
                        "P 5 23 0 0 0 100 100 22 0 0 -4 0\n"
                        "V -4 0 0 0 0 0 0 2 0\n"
                        "P 6 13 30 0 40 50 0 2 0 0 -5 0\n"
                        "P 7 -13 -30 0 -40 50 0 1 0 0 0 0\n"
                        "V -5 0 1.5 0 2 2.5 0 2 0\n"
                        "P 8 13 27 0 36 45 0 1 0 0 0 0\n"
                        "P 9 22 3 0 4 5 0 1 0 0 0 0\n"
                        "HepMC::IO_GenEvent-END_EVENT_LISTING\n"
                        "HepMC::IO_GenEvent-COMMENT cuts: a\\b < 1\n"
                        "HepMC::IO_GenEvent-COMMENT seed: 3\n"
                        "HepMC::IO_GenEvent-END_EVENT_LISTING\n");
}

TEST(lhe_has_the_hard_event_with_weights_in_pb)
{
    assert_string_equal(file_of_one_event("one.lhe", 200.0),
                        "<LesHouchesEvents version=\"3.0\">\n<header>\n"
                        "<squall>\ncuts: a\\b &lt; 1\nseed: 3\n</squall>\n"
                        "<initrwgt>\n<weight id=\"MUR=2__up_\"> </weight>\n</initrwgt>\n"
                        "</header>\n<init>\n"
                        " 2212 2212 100 100 -1 -1 -1 -1 -4 1\n"
                        " 20 0.5 20 1\n"
                        "<generator name=\"Squall\" version=\"1.2\"> </generator>\n"
                        "</init>\n<event>\n"
                        " 5 1 20 100 7.5e-3 0.125\n"
                        " 2 -1 0 0 501 0 0 0 50 50 0 0 9\n"
                        " -2 -1 0 0 0 501 0 0 -50 50 0 0 9\n"
                        " 23 2 1 2 0 0 0 0 0 100 100 0 9\n"
                        " 13 1 3 3 0 0 30 0 40 50 0 0 9\n"
                        " -13 1 3 3 0 0 -30 0 -40 50 0 0 9\n"
                        "<rwgt>\n<wgt id=\"MUR=2__up_\"> -15 </wgt>\n</rwgt>\n"
                        "<scales muf=\"90\" mur=\"80\" mups=\"100\"></scales>\n"
                        "</event>\n</LesHouchesEvents>\n");
}

TEST(a_50_tev_proton_keeps_its_mass)
{
    const char *beam = strstr(file_of_one_event("fcc.hepmc", 1e5), "P 1 0 2212 0 0 ");
    CHECK(beam);
    char *end;
    const double pz = strtod(beam + strlen("P 1 0 2212 0 0 "), &end), e = strtod(end, NULL);
    CHECK_NEAR(sqrt((e - pz) * (e + pz)), 0.938272, 1e-6);
}

static const char *unpacked_file(const char *name, const int *block_sizes, int n_blocks)
{
    enum { ROOM = 1 << 20 };
    const writer out = open_writer(testing_path(name), 200.0);
    for (int i = 0; i < n_blocks; i++)
        CHECK_OK(write_block(&out, block_sizes[i]));
    CHECK_OK(output_close(out.file, &testing_error));
    input *file;
    char *text = ARENA_NEW(testing_memory(), char, ROOM);
    CHECK_OK(input_open(testing_memory(), testing_path(name), &file, &testing_error));
    CHECK(text);
    const size_t size = input_read(file, text, ROOM);
    CHECK(size < ROOM && !input_failure(file));
    text[size] = '\0';
    return text;
}

TEST(blocks_and_compression_do_not_change_the_text)
{
    const char *whole = unpacked_file("whole.hepmc", (int[]){500}, 1);
    static const char *const names[] = {"parts.hepmc", "parts.hepmc.gz", "parts.HEPMC.zst"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        CHECK(strcmp(unpacked_file(names[i], (int[]){1, 0, 430, 69}, 4), whole) == 0);
        size_t size;
        testing_read(testing_path(names[i]), &size);
        CHECK(i == 0 || size < 0.7 * (double)strlen(whole));
    }
}

TEST(bad_paths_are_refused_and_no_file_is_touched)
{
    CHECK_REFUSED(output_check_path("events.root", &testing_error), ".hepmc, .hepmc2, .lhe");
    CHECK_REFUSED(output_check_path("events.gz", &testing_error), "events.gz");
    CHECK_REFUSED(output_check_path(testing_path("no/such.lhe"), &testing_error), "folder");
    CHECK(mkdir(testing_path("folder.lhe"), 0700) == 0);
    CHECK_REFUSED(output_check_path(testing_path("folder.lhe"), &testing_error), "directory");
    CHECK_OK(output_check_path("-", &testing_error));
    CHECK_OK(output_check_path(testing_path("new.lhe.gz"), &testing_error));
    CHECK(access(testing_path("new.lhe.gz"), F_OK) != 0);
    const char *kept = testing_file("kept.hepmc", "precious");
    CHECK_OK(output_check_path(kept, &testing_error));
    assert_string_equal(testing_read(kept, NULL), "precious");
}

TEST(a_closed_pipe_is_an_error_and_no_signal)
{
    const char *path = testing_path("pipe.hepmc");
    CHECK(signal(SIGPIPE, SIG_DFL) != SIG_ERR && mkfifo(path, 0600) == 0);
    const int reader = open(path, O_RDONLY | O_NONBLOCK);
    CHECK(reader >= 0);
    const writer out = open_writer(path, 200.0);
    char start[15] = "";
    CHECK(read(reader, start, 14) == 14 && close(reader) == 0);
    assert_string_equal(start, "HepMC::Version");
    CHECK_REFUSED(write_block(&out, 1), "closed the pipe");
    CHECK_REFUSED(output_close(out.file, &testing_error), "closed the pipe");
}

TEST(a_file_that_cannot_grow_is_an_error_at_the_close_too)
{
    const writer out = open_writer(testing_path("full.hepmc"), 200.0);
    struct rlimit usual;
    CHECK(getrlimit(RLIMIT_FSIZE, &usual) == 0);
    CHECK(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max}) == 0);
    const squall_status status = write_block(&out, 10);
    CHECK(setrlimit(RLIMIT_FSIZE, &usual) == 0);
    CHECK_REFUSED(status, "full.hepmc");
    CHECK_REFUSED(output_close(out.file, &testing_error), "full.hepmc");
    CHECK(!strstr(testing_read(testing_path("full.hepmc"), NULL), "\nE ")); /* no half event */
}

TEST(an_event_with_a_cycle_is_not_written)
{
    writer out = open_writer(testing_path("cycle.hepmc"), 200.0);
    event *ev = testing_new_event();
    event_assign(ev, out.finished);
    ev->particles[ev->n_particles - 1].ends = 0;
    out.finished = ev;
    CHECK_REFUSED(write_block(&out, 1), "event 7");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hepmc3_has_the_expected_text),
        cmocka_unit_test(hepmc2_has_the_expected_text),
        cmocka_unit_test(lhe_has_the_hard_event_with_weights_in_pb),
        cmocka_unit_test(a_50_tev_proton_keeps_its_mass),
        cmocka_unit_test(blocks_and_compression_do_not_change_the_text),
        cmocka_unit_test(bad_paths_are_refused_and_no_file_is_touched),
        cmocka_unit_test(a_closed_pipe_is_an_error_and_no_signal),
        cmocka_unit_test(a_file_that_cannot_grow_is_an_error_at_the_close_too),
        cmocka_unit_test(an_event_with_a_cycle_is_not_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
