/* loops.h: the one-loop correction of one subprocess, for tests. */
#ifndef SQUALL_TESTS_LOOPS_H
#define SQUALL_TESTS_LOOPS_H
#include "loop/loop.h"
#include "support/amplitudes.h"

typedef struct {
    const standard_model *model;
    amplitude_request request;
    test_amplitude tree;
    const loop_set *loops;
} test_loop;

/* For "u u~ > e+ e- g" and the text of a card. A refusal is in testing_error. */
squall_status loops_try(const char *card, const char *process, test_loop *out);
test_loop loops_make(const char *card, const char *process);

/* The same for the request that is in `out`. */
squall_status loops_try_request(const char *card, test_loop *out);

#endif
