/* yoda.h: the text format of YODA (Buckley et al., arXiv:2312.15070), which Rivet uses. */
#ifndef SQUALL_RESULTS_YODA_H
#define SQUALL_RESULTS_YODA_H
#include "base/error.h"
#include "results/results.h"

/* Whether the path ends in .yoda, perhaps with .gz or .zst. */
bool yoda_is_meant(const char *path);

/* Reads the histograms, profiles, estimates and scatters of one variable, as YODA 1 and 2 write
 * them, and passes over all else. Paths under /REF are measurements. */
squall_status yoda_read(arena *memory, const char *path, results *out, squall_error *err);

/* Writes the blocks of YODA 1, which YODA 2 reads too. */
squall_status yoda_write(const char *path, const results *all, squall_error *err);

#endif
