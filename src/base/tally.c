#include "base/tally.h"

#include <string.h>

void tally_count(tally *counts, const char *cause)
{
    int i = 0;
    while (i < counts->size && counts->causes[i] != cause)
        i++;
    if (i == TALLY_MAX_CAUSES)
        return;
    if (i == counts->size)
        counts->causes[counts->size++] = cause;
    counts->counts[i]++;
}

static void add_in_order(tally *sum, const char *cause, uint64_t count)
{
    int i = 0;
    while (i < sum->size && strcmp(sum->causes[i], cause) < 0)
        i++;
    if (i < sum->size && strcmp(sum->causes[i], cause) == 0) {
        sum->counts[i] += count;
    } else if (sum->size < TALLY_MAX_CAUSES) {
        for (int j = sum->size++; j > i; j--) {
            sum->causes[j] = sum->causes[j - 1];
            sum->counts[j] = sum->counts[j - 1];
        }
        sum->causes[i] = cause;
        sum->counts[i] = count;
    }
}

void tally_merge(tally *sum, const tally *part)
{
    for (int i = 0; i < part->size; i++)
        add_in_order(sum, part->causes[i], part->counts[i]);
}
