/* cache.h: keeps the result of an integration in a file, named by a hash of all that it depends on.
 * A file is complete or absent, so jobs may share a folder; a damaged one is ignored. */
#ifndef SQUALL_HARD_CACHE_H
#define SQUALL_HARD_CACHE_H
#include "hard/integrand.h"
#include "hard/weights.h"

enum { CACHE_MAX_PATH = 4096 };

typedef struct {
    uint64_t key;
    char path[CACHE_MAX_PATH]; /* empty if there is no cache */
} cache_entry;

/* For an integrand that has not been adapted yet. */
squall_status cache_locate(const integrand *f, cache_entry *entry, squall_error *err);

/* Restores the adapted phase spaces and the samples. False, with nothing changed, if it cannot. */
bool cache_read(const cache_entry *entry, integrand *f, weight_sample *samples);

/* False if the file cannot be written. */
bool cache_write(const cache_entry *entry, const integrand *f, const weight_sample *samples);

#endif
