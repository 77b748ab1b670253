/* clock.h: times in seconds, of which only differences mean anything. */
#ifndef SQUALL_BASE_CLOCK_H
#define SQUALL_BASE_CLOCK_H
#include <time.h>

/* CLOCK_MONOTONIC is the time on the wall; CLOCK_THREAD_CPUTIME_ID and CLOCK_PROCESS_CPUTIME_ID are
 * processor times. */
static inline double clock_seconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
