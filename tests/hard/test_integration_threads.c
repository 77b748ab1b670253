/* An integration is the same on any number of threads, and from the cache. */
#include "support/processes.h"

#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static double gluon_energy(const event *ev)
{
    return processes_momentum(ev, PDG_GLUON).e;
}

/* A number that depends on the grids and maxima, through the events. */
static double fingerprint(const char *cache, double y_cut, int threads)
{
    char card[1024];
    snprintf(card, sizeof card,
             LEP_CARD "process: e+ e- > j j j\njets: {y_cut: %g}\n"
                      "integration: {precision: 0.02, cache: '%s'}",
             y_cut, cache);
    event_source source;
    CHECK_OK(processes_source(card, threads, &source));
    return source.cross_section + processes_integrate(&source, 20, 0, gluon_energy).value;
}

TEST(threads_change_nothing)
{
    CHECK(fingerprint("none", 0.01, 1) == fingerprint("none", 0.01, 3));
}

static ino_t identity_of(const char *path)
{
    struct stat status;
    CHECK(stat(path, &status) == 0);
    return status.st_ino;
}

TEST(the_cache_is_used_only_when_whole_and_for_the_same_card)
{
    const char *folder = testing_path("kept");
    const double expected = fingerprint("none", 0.01, 1);
    CHECK(fingerprint(folder, 0.01, 1) == expected);
    glob_t files;
    CHECK(glob(testing_path("kept/*"), 0, NULL, &files) == 0 && files.gl_pathc == 1);
    const char *path = files.gl_pathv[0];
    const ino_t first = identity_of(path);
    CHECK(fingerprint(folder, 0.01, 2) == expected && identity_of(path) == first);
    CHECK(fingerprint(folder, 0.02, 1) == fingerprint("none", 0.02, 1));

    FILE *file = fopen(path, "r+");
    CHECK(file && fseek(file, 48, SEEK_SET) == 0 && fputs("damage", file) >= 0 &&
          fclose(file) == 0);
    CHECK(fingerprint(folder, 0.01, 1) == expected && identity_of(path) != first);
    CHECK(truncate(path, 100) == 0 && fingerprint(folder, 0.01, 1) == expected);
    globfree(&files);
}

/* So few points pass the cut that those which go into the key cannot tell the cards apart. */
static double radiating(const char *cache, int least_mass)
{
    char card[1024];
    snprintf(card, sizeof card,
             "beams: e+ e-\nenergy: 250\nprocess: e+ e- > mu+ mu-\ncuts: ['eta(mu-) > 5']\n"
             "beam_radiation: true\nbeam_radiation_min_mass: %d\n"
             "integration: {precision: 0.05, cache: '%s'}",
             least_mass, cache);
    event_source source;
    CHECK_OK(processes_source(card, 1, &source));
    return source.cross_section;
}

TEST(the_cache_knows_the_radiation_of_the_beams)
{
    const char *folder = testing_path("radiating");
    CHECK(radiating(folder, 120) > radiating(folder, 240));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_change_nothing),
        cmocka_unit_test(the_cache_is_used_only_when_whole_and_for_the_same_card),
        cmocka_unit_test(the_cache_knows_the_radiation_of_the_beams),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
