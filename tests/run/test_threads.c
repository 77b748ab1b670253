/* Whole runs through the public interface: the same events however they are shared out. */
#include "support/testing.h"

#include <squall/squall.h>

#include <stdio.h>
#include <string.h>

static const char LEP[] = "beams: e+ e-\nenergy: 91.2\nprocess: e+ e- > j j\n";
static const char TOP[] =
    "beams: p p\nenergy: 13000\nprocess: p p > t t~\nintegration.precision: 0.02\n";

static squall_generator *generator_for(const char *card, const char *events, int threads)
{
    squall_settings *config = squall_settings_create();
    squall_generator *generator;
    CHECK_OK(squall_settings_read_text(config, card, &testing_error));
    CHECK_OK(squall_settings_set(config, "events", events, &testing_error));
    CHECK_OK(squall_settings_set(config, "check", "true", &testing_error));
    CHECK_OK(squall_generator_create(config, threads, &generator, &testing_error));
    squall_settings_free(config);
    return generator;
}

static const char *run(const char *card, const char *events, uint64_t first, int threads)
{
    const char *path = testing_path("events.hepmc");
    squall_generator *generator = generator_for(card, events, threads);
    const squall_run_options options = {
        .first = first, .threads = threads, .n_outputs = 1, .outputs = &path};
    squall_run_summary summary;
    CHECK_OK(squall_generator_run(generator, &options, &summary, &testing_error));
    CHECK(summary.events == strtoull(events, NULL, 10) && summary.failed_events == 0);
    squall_generator_free(generator);
    return testing_read(path, NULL);
}

static const char *first_event(const char *text)
{
    const char *found = strstr(text, "\nE ");
    CHECK(found);
    return found;
}

static void check_sharing(const char *card, const char *all, uint64_t first, const char *rest)
{
    const char *whole = run(card, all, 0, 1);
    CHECK(strcmp(whole, run(card, all, 0, 3)) == 0);
    const char *tail = first_event(run(card, rest, first, 2));
    CHECK(strlen(tail) < strlen(first_event(whole)));
    CHECK(strcmp(whole + strlen(whole) - strlen(tail), tail) == 0);
}

TEST(lepton_events_do_not_depend_on_threads_or_start)
{
    check_sharing(LEP, "1000", 333, "667");
}

TEST(hadron_events_do_not_depend_on_threads_or_start)
{
    check_sharing(TOP, "100", 37, "63");
}

TEST(a_single_event_is_that_of_the_run_and_of_the_seed)
{
    squall_generator *generator = generator_for(LEP, "1", 1);
    const squall_event *ev;
    CHECK_OK(squall_generator_event(generator, 5, &ev, &testing_error));
    CHECK_OK(squall_generator_event(generator, 777, &ev, &testing_error));
    char line[64];
    snprintf(line, sizeof line, "\nE 777 %d %d\n", squall_event_vertex_count(ev),
             squall_event_particle_count(ev));
    squall_generator_free(generator);
    const char *text = run(LEP, "1", 777, 1);
    CHECK(strstr(text, line));
    char reseeded[256];
    snprintf(reseeded, sizeof reseeded, "%sseed: 2\n", LEP);
    CHECK(strcmp(strstr(text, "\nP "), strstr(run(reseeded, "1", 777, 1), "\nP ")) != 0);
}

static bool stop_once_started(void *context, uint64_t done, uint64_t total)
{
    (void)context, (void)total;
    return done == 0;
}

TEST(a_run_that_is_stopped_leaves_a_complete_file)
{
    const char *path = testing_path("stopped.hepmc");
    squall_generator *generator = generator_for(LEP, "1e12", 2);
    const squall_run_options options = {
        .threads = 2, .n_outputs = 1, .outputs = &path, .progress = stop_once_started};
    squall_run_summary summary;
    CHECK_OK(squall_generator_run(generator, &options, &summary, &testing_error));
    squall_generator_free(generator);
    size_t size;
    const char *text = testing_read(path, &size);
    uint64_t written = 0;
    for (size_t i = 1; i < size; i++)
        written += text[i - 1] == '\n' && text[i] == 'E';
    CHECK(written == summary.events && written > 0);
    CHECK(strstr(text + size - 64, "END_EVENT_LISTING"));
}

static const char *histograms(int threads)
{
    const char *path = testing_path("histograms.yoda");
    squall_generator *generator = generator_for(
        "beams: p p\nenergy: 13000\nprocess: p p > t t~\nintegration.precision: 0.02\n"
        "weights: {scales: 3-point, unweighted: false}\nanalyses: [top, jets, underlying-event]\n"
        "histograms: {x: 'm(j, j)', bins: [10, 0, 500]}\n",
        "100", threads);
    const squall_run_options options = {.threads = threads, .n_outputs = 1, .outputs = &path};
    squall_run_summary summary;
    CHECK_OK(squall_generator_run(generator, &options, &summary, &testing_error));
    squall_generator_free(generator);
    return testing_read(path, NULL);
}

TEST(histograms_do_not_depend_on_threads)
{
    const char *alone = histograms(1);
    CHECK(strstr(alone, "/user/m_j_j[MUR") && strcmp(alone, histograms(3)) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(histograms_do_not_depend_on_threads),
        cmocka_unit_test(lepton_events_do_not_depend_on_threads_or_start),
        cmocka_unit_test(hadron_events_do_not_depend_on_threads_or_start),
        cmocka_unit_test(a_single_event_is_that_of_the_run_and_of_the_seed),
        cmocka_unit_test(a_run_that_is_stopped_leaves_a_complete_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
