#include "support/testing.h"

#include "config/card.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>

squall_error testing_error;
static arena memory;

/* No test may touch the user's integration cache, nor be served from an earlier run's. */
__attribute__((constructor)) static void hide_cache(void)
{
    setenv("XDG_CACHE_HOME", testing_path("cache"), 1);
}

void testing_fail(const char *file, int line, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vprint_error(format, args);
    va_end(args);
    print_error("\n");
    _fail(file, line);
    abort();
}

void testing_near(const char *file, int line, const char *what, double value, double expected,
                  double tolerance)
{
    if (!(fabs(value - expected) <= tolerance))
        testing_fail(file, line, "%s is %.12g, not %.12g +- %.3g", what, value, expected,
                     tolerance);
}

void testing_refused(const char *file, int line, squall_status status, const char *words)
{
    if (status == SQUALL_OK)
        testing_fail(file, line, "accepted; expected an error with '%s'", words);
    if (!strstr(testing_error.message, words))
        testing_fail(file, line, "'%s' does not say '%s'", testing_error.message, words);
}

void testing_event(const char *file, int line, const event *ev)
{
    static event_checker *checker;
    if (!checker)
        checker = event_checker_create(&memory, testing_model());
    if (event_check(checker, ev, &testing_error) != SQUALL_OK)
        testing_fail(file, line, "event %ld: %s", (long)ev->info.index, testing_error.message);
}

arena *testing_memory(void)
{
    return &memory;
}

const settings *testing_settings(const char *card)
{
    settings *config = ARENA_NEW(&memory, settings, 1);
    CHECK(config);
    CHECK_OK(settings_init(config, &memory, &testing_error));
    CHECK_OK(card_read_text(config, card, "card", &testing_error));
    return config;
}

const standard_model *testing_model(void)
{
    static const standard_model *model;
    if (!model)
        CHECK_OK(model_create(&memory, testing_settings(""), &model, &testing_error));
    return model;
}

beam_pair testing_beams(int first, int second, double sqrt_s)
{
    beam_pair beams;
    CHECK_OK(beams_make(&beams, testing_model(), (int[]){first, second},
                        (double[]){0.5 * sqrt_s, 0.5 * sqrt_s}, &testing_error));
    return beams;
}

event *testing_new_event(void)
{
    event *ev = event_create(&memory);
    CHECK(ev);
    return ev;
}

static char folder[256];

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk)
{
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *testing_path(const char *name)
{
    if (!*folder) {
        const char *temporary = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/squall-XXXXXX", temporary ? temporary : "/tmp");
        CHECK(mkdtemp(folder));
        atexit(remove_folder);
    }
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = ARENA_NEW(&memory, char, size);
    CHECK(path);
    snprintf(path, size, "%s/%s", folder, name);
    return path;
}

const char *testing_file(const char *name, const char *text)
{
    const char *path = testing_path(name);
    FILE *file = fopen(path, "wb");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
    return path;
}

const char *testing_read(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    CHECK(file && fseek(file, 0, SEEK_END) == 0);
    const size_t length = (size_t)ftell(file);
    rewind(file);
    char *text = ARENA_NEW(&memory, char, length + 1);
    CHECK(text && fread(text, 1, length, file) == length);
    fclose(file);
    if (size)
        *size = length;
    return text;
}

uint64_t tally_total(const tally *counts, const char *word)
{
    uint64_t total = 0;
    for (int i = 0; i < counts->size; i++)
        if (strstr(counts->causes[i], word))
            total += counts->counts[i];
    return total;
}

int testing_count_final(const event *ev)
{
    int n = 0;
    for (int i = 0; i < ev->n_particles; i++)
        n += event_is_final(ev, i);
    return n;
}

vec4 testing_massless(double pt, double y, double phi)
{
    return (vec4){pt * cosh(y), pt * cos(phi), pt * sin(phi), pt * sinh(y)};
}

const char *testing_repeated(const char *head, const char *piece, int times)
{
    char *text = ARENA_NEW(testing_memory(), char, strlen(head) + times * strlen(piece) + 1);
    CHECK(text);
    char *end = stpcpy(text, head);
    for (int i = 0; i < times; i++)
        end = stpcpy(end, piece);
    return text;
}
