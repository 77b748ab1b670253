/* lhe_files.h: small Les Houches files put together in a test, and what the source makes of them.
 */
#ifndef SQUALL_TESTS_LHE_FILES_H
#define SQUALL_TESTS_LHE_FILES_H
#include "support/testing.h"

/* The first four lines of a file, up to and with the init block's first row. */
#define LHE_PROTONS(strategy_and_processes)                                                        \
    "<LesHouchesEvents version=\"3.0\">\n<header></header>\n<init>\n"                              \
    "2212 2212 500 500 0 0 21000 21000 " strategy_and_processes "\n"
#define LHE_END "</LesHouchesEvents>\n"

/* Five rows: u u~ > Z > mu- mu+, all massless but the Z. */
#define LHE_DRELL_YAN_ROWS                                                                         \
    "2 -1 0 0 101 0 0 0 50 50 0 0 9\n"                                                             \
    "-2 -1 0 0 0 101 0 0 -50 50 0 0 9\n"                                                           \
    "23 2 1 2 0 0 0 0 0 100 100 0 9\n"                                                             \
    "13 1 3 3 0 0 30 0 40 50 0 0 9\n"                                                              \
    "-13 1 3 3 0 0 -30 0 -40 50 0 0 9\n"
#define LHE_DRELL_YAN(process_and_weight, extras)                                                  \
    "<event>\n5 " process_and_weight " 91 0.0078 0.118\n" LHE_DRELL_YAN_ROWS extras "</event>\n"

enum { LHE_EVENTS_KEPT = 4 };

typedef struct {
    squall_status status; /* with its message in testing_error */
    event_source source;
    int n_events, n_failed;
    event *events[LHE_EVENTS_KEPT]; /* the first ones; overwritten by the next reading */
    event *last;
    tally counts;
} lhe_reading;

/* Reads from event `first` to the end or the first fault, and checks every event. */
lhe_reading testing_read_lhe_file(const char *path, uint64_t first);
lhe_reading testing_read_lhe(const char *text);

/* With every `old` replaced; there must be one. */
const char *testing_replace(const char *text, const char *old, const char *replacement);

#endif
