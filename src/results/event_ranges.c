#include "results/event_ranges.h"

#include "base/hash.h"
#include "base/maths.h"
#include "results/document.h"

#include <inttypes.h>
#include <stdlib.h>

#define RANGE_FORMAT "%016" PRIx64 ":%" PRIu64 "-%" PRIu64
enum { RANGE_ROOM = 64 };

const char *event_range_text(arena *memory, int64_t seed, const char *input, uint64_t first,
                             uint64_t end)
{
    const uint64_t sample = hash_add_bytes((uint64_t)seed, input, strlen(input));
    return document_format(memory, RANGE_FORMAT, sample, first, end);
}

squall_status event_ranges_add(event_ranges *ranges, const char *text, const char *path,
                               arena *memory, squall_error *err)
{
    for (char *rest; *text; text = rest + strspn(rest, " ")) {
        event_range range = {.sample = strtoull(text, &rest, 16), .path = path};
        const bool has_first = *rest == ':';
        range.first = has_first ? strtoull(rest + 1, &rest, 10) : 0;
        if (!has_first || *rest != '-' || (range.end = strtoull(rest + 1, &rest, 10)) < range.first)
            return error_set(err, SQUALL_ERR_INPUT, "%s: cannot read its range of events", path);
        if (ranges->size == ranges->room) {
            ranges->room = 2 * ranges->room + 16;
            event_range *items = ARENA_NEW(memory, event_range, ranges->room);
            if (!items)
                return error_no_memory(err);
            for (int i = 0; i < ranges->size; i++)
                items[i] = ranges->items[i];
            ranges->items = items;
        }
        ranges->items[ranges->size] = range;
        ranges->size += range.end > range.first;
    }
    return SQUALL_OK;
}

static int by_start(const void *one, const void *other)
{
    const event_range *a = one, *b = other;
    return a->sample != b->sample ? (a->sample > b->sample) - (a->sample < b->sample)
                                  : (a->first > b->first) - (a->first < b->first);
}

squall_status event_ranges_write(event_ranges *ranges, arena *memory, const char **text,
                                 squall_error *err)
{
    char *out = ARENA_NEW(memory, char, (size_t)ranges->size *RANGE_ROOM + 1);
    if (!out)
        return error_no_memory(err);
    *text = out;
    if (ranges->size > 0)
        qsort(ranges->items, (size_t)ranges->size, sizeof *ranges->items, by_start);
    for (int i = 0, start = 0; i < ranges->size; i++) {
        const event_range *range = &ranges->items[i], *next = range + 1;
        const bool goes_on = i + 1 < ranges->size && next->sample == range->sample;
        if (goes_on && next->first < range->end)
            return error_set(err, SQUALL_ERR_INPUT,
                             "%s and %s both hold event %" PRIu64
                             "; give each job its own range with --first, or its own seed",
                             range->path, next->path, next->first);
        if (goes_on && next->first == range->end)
            continue;
        out += snprintf(out, RANGE_ROOM, "%s" RANGE_FORMAT, start > 0 ? " " : "", range->sample,
                        ranges->items[start].first, range->end);
        start = i + 1;
    }
    return SQUALL_OK;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static const char *line_missing_from(const char *card, const char *other)
{
    static const char *const IDLE[] = {"#",
                                       "seed:",
                                       "lhe:",
                                       "events:",
                                       "first:",
                                       "check:",
                                       "simd:",
                                       "integration.cache:",
                                       "integration.seed:",
                                       "integration.precision:",
                                       "filter.trials:",
                                       "filter.patience:"};
    for (const char *line = card; *line; line = next_line(line)) {
        bool found = false;
        for (int i = 0; i < COUNT_OF(IDLE); i++)
            found |= strncmp(line, IDLE[i], strlen(IDLE[i])) == 0;
        for (const char *each = other; *each && !found; each = next_line(each))
            found = strncmp(each, line, (size_t)(next_line(line) - line)) == 0;
        if (!found)
            return line;
    }
    return NULL;
}

const char *card_difference(const char *a, const char *b)
{
    const char *line = line_missing_from(a, b);
    return line ? line : line_missing_from(b, a);
}
