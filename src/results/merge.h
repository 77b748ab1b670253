/* merge.h: the results of several runs of one card, as one run of all their events would have them.
 *
 * Every value is a sum over events divided by a norm: a luminosity, a count or an area. Both add
 * up. A run's luminosity is its sum of weights over its cross section. */
#ifndef SQUALL_RESULTS_MERGE_H
#define SQUALL_RESULTS_MERGE_H
#include "base/error.h"
#include "results/results.h"

/* For n > 0 files that Squall has written, merged ones too. Refuses those whose cards differ in
 * more than seed and input file, and those that have events in common. */
squall_status merge_yoda_files(arena *memory, const char *const *paths, int n, results *out,
                               squall_error *err);

#endif
