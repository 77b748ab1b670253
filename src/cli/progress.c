#include "progress.h"

#include <squall/squall.h>

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };
static const double FIRST_LINE_SECONDS = 10.0, LONGEST_SILENCE = 600.0;

/* `timeout` and batch systems send one signal twice: to the process and to its group. */
static const double SAME_SIGNAL_SECONDS = 0.5;

/* A run that takes longer than this to end says so. */
static const double SLOW_END_SECONDS = 1.0;

static atomic_int caught_signal;
static _Atomic double caught_at;

/* The first signal lets the run complete its files, and a later one ends it at once. */
static void catch_signal(int number)
{
    const double now = progress_clock();
    if (!caught_signal) {
        caught_at = now;
        caught_signal = number;
    } else if (now - caught_at > SAME_SIGNAL_SECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void install_handlers(void)
{
    struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

void progress_heed_signals(void)
{
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
}

int progress_signal(void)
{
    return caught_signal;
}

double progress_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void describe(char *text, size_t room, double done, uint64_t total, double elapsed)
{
    if (total == SQUALL_UNKNOWN_COUNT || done == 0.0) {
        snprintf(text, room, "%.0f events, %.0f/s", done, done / elapsed);
        return;
    }
    const long left = (long)(((double)total - done) * elapsed / done + 0.5);
    snprintf(text, room, "%.0f of %.0f events, %.0f/s, %ld:%02ld:%02ld left", done, (double)total,
             done / elapsed, left / 3600, left / 60 % 60, left % 60);
}

static void draw_bar(const char *text, uint64_t done, uint64_t total)
{
    char bar[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = (double)i * (double)total < (double)BAR_WIDTH * (double)done ? '#' : '-';
    if (total == SQUALL_UNKNOWN_COUNT)
        fprintf(stderr, "\r%s\033[K", text);
    else
        fprintf(stderr, "\r[%s] %s\033[K", bar, text);
}

static void explain_slow_end(progress_display *display)
{
    if (display->explained || !caught_signal || progress_clock() - caught_at < SLOW_END_SECONDS)
        return;
    display->explained = true;
    progress_clear(display);
    fputs(
        "squall: still completing the files, or waiting for the reader of a pipe; a second signal "
        "ends the run at once and leaves them incomplete\n",
        stderr);
}

bool progress_update(void *context, uint64_t done, uint64_t total)
{
    progress_display *display = context;
    if (!display->started) {
        *display = (progress_display){.silent = display->silent,
                                      .started = true,
                                      .on_terminal = !display->silent && isatty(STDERR_FILENO),
                                      .start = progress_clock(),
                                      .next_line = FIRST_LINE_SECONDS};
        install_handlers();
        return true;
    }
    explain_slow_end(display);
    const double elapsed = progress_clock() - display->start;
    char text[128];
    describe(text, sizeof text, (double)done, total, elapsed);
    if (display->on_terminal) {
        draw_bar(text, done, total);
    } else if (!display->silent && elapsed >= display->next_line) {
        fprintf(stderr, "%s\n", text);
        display->next_line += elapsed < LONGEST_SILENCE ? elapsed : LONGEST_SILENCE;
    }
    return caught_signal == 0;
}

void progress_clear(const progress_display *display)
{
    if (display->on_terminal)
        fputs("\r\033[K", stderr);
}
