/* event_ranges.h: which events a result holds, so that none is counted twice. As text a range is
 * SAMPLE:FIRST-END, without END itself. The sample is a hash of the seed and the input file. */
#ifndef SQUALL_RESULTS_EVENT_RANGES_H
#define SQUALL_RESULTS_EVENT_RANGES_H
#include "base/arena.h"
#include "base/error.h"

#include <stdint.h>

typedef struct {
    uint64_t sample, first, end;
    const char *path;
} event_range;

typedef struct {
    int size, room;
    event_range *items;
} event_ranges; /* starts as {0} */

/* The text for one run. `input` is "" without a file. NULL when memory is out. */
const char *event_range_text(arena *memory, int64_t seed, const char *input, uint64_t first,
                             uint64_t end);

/* `path` names the text's file in messages, and must outlast the ranges. */
squall_status event_ranges_add(event_ranges *ranges, const char *text, const char *path,
                               arena *memory, squall_error *err);

/* Joins those that touch, and refuses those that overlap. */
squall_status event_ranges_write(event_ranges *ranges, arena *memory, const char **text,
                                 squall_error *err);

/* A line that only one of two cards has, or NULL. Those that pick the sample do not count, nor
 * those that leave its physics alone. */
const char *card_difference(const char *a, const char *b);

#endif
