/* testing.h: what every test includes: cmocka, and checks that print the values when they fail. */
#ifndef SQUALL_TESTS_TESTING_H
#define SQUALL_TESTS_TESTING_H
#include "event/check.h"
#include "event/stage.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Unlike cmocka's own assertions, this is known not to return, which the analyzer needs. */
_Noreturn void testing_fail(const char *file, int line, const char *format, ...) PRINTF_LIKE(3);
void testing_near(const char *file, int line, const char *what, double value, double expected,
                  double tolerance);
void testing_refused(const char *file, int line, squall_status status, const char *words);
void testing_event(const char *file, int line, const event *ev);

#define CHECK(condition)                                                                           \
    ((condition) ? (void)0 : testing_fail(__FILE__, __LINE__, "%s", #condition))
#define CHECK_NEAR(value, expected, tolerance)                                                     \
    testing_near(__FILE__, __LINE__, #value, value, expected, tolerance)
#define CHECK_RELATIVE(value, expected, tolerance)                                                 \
    CHECK_NEAR(value, expected, fabs(expected) * (tolerance))

/* For calls that are given &testing_error. */
extern squall_error testing_error;
#define CHECK_OK(call)                                                                             \
    ((call) == SQUALL_OK ? (void)0 : testing_fail(__FILE__, __LINE__, "%s", testing_error.message))
#define CHECK_REFUSED(call, words) testing_refused(__FILE__, __LINE__, call, words)

/* The event check. */
#define CHECK_EVENT(ev) testing_event(__FILE__, __LINE__, ev)

/* Lasts until the program ends, as does all that the functions below return. */
arena *testing_memory(void);

/* The defaults, changed by the text of a card. */
const settings *testing_settings(const char *card);
const standard_model *testing_model(void); /* the default one */
beam_pair testing_beams(int first, int second, double sqrt_s);
event *testing_new_event(void);
int testing_count_final(const event *ev);
vec4 testing_massless(double pt, double y, double phi);

/* `head`, and then `piece` so many times. */
const char *testing_repeated(const char *head, const char *piece, int times);

/* A path in a temporary folder that is removed at the end; and one with the given text in it. */
const char *testing_path(const char *name);
const char *testing_file(const char *name, const char *text);

/* The contents of a file, terminated; `size` may be NULL. */
const char *testing_read(const char *path, size_t *size);

/* The count over all causes that contain `word`. */
uint64_t tally_total(const tally *counts, const char *word);

#endif
