/* tally.h: counts of recurring trouble (a retry, an overestimate exceeded), by cause.
 * Each thread has its own; they are merged for the closing summary. */
#ifndef SQUALL_BASE_TALLY_H
#define SQUALL_BASE_TALLY_H
#include <stdint.h>

enum { TALLY_MAX_CAUSES = 128 };

typedef struct {
    int size;
    const char *causes[TALLY_MAX_CAUSES];
    uint64_t counts[TALLY_MAX_CAUSES];
} tally; /* starts as {0} */

/* `cause` is a string literal for the user, "stage: what happened". Causes are told apart by
 * address, so no text is compared here. */
void tally_count(tally *counts, const char *cause);

/* Adds `part` to `sum`, which ends with equal texts joined and in alphabetical order. */
void tally_merge(tally *sum, const tally *part);

#endif
