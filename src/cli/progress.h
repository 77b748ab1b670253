/* progress.h: the progress of a run on standard error, and its orderly end on a signal. */
#ifndef SQUALL_CLI_PROGRESS_H
#define SQUALL_CLI_PROGRESS_H
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool silent, started, on_terminal, explained;
    double start, next_line; /* seconds */
} progress_display;          /* starts as {0}, but for `silent` */

double progress_clock(void);

/* Lets SIGINT and SIGTERM end the start-up even if they were ignored, as SIGINT is in the
 * background of a script. */
void progress_heed_signals(void);

/* The callback of squall_run_options: a bar on a terminal, and ever rarer lines elsewhere. From its
 * first call on, SIGINT and SIGTERM end the run with complete files; a second one kills it. */
bool progress_update(void *context, uint64_t done, uint64_t total);

void progress_clear(const progress_display *display);

/* The signal that ended the run, or 0. */
int progress_signal(void);

#endif
