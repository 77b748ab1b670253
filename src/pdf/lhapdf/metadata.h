/* metadata.h: the YAML keys that describe a member, gathered from several files. */
#ifndef SQUALL_PDF_LHAPDF_METADATA_H
#define SQUALL_PDF_LHAPDF_METADATA_H
#include "base/arena.h"
#include "base/error.h"

#include <stdbool.h>

typedef struct metadata_entry metadata_entry;

typedef struct {
    arena *memory;
    const char *home; /* the file to blame for a missing key */
    const metadata_entry *latest;
} metadata;

/* Adds the keys of a text, which override those that are there. */
squall_status metadata_add(metadata *keys, const char *path, const char *text, size_t length,
                           squall_error *err);

bool metadata_has(const metadata *keys, const char *key);

/* Whether the value is that word, in any letter case. */
bool metadata_is(const metadata *keys, const char *key, const char *word);

/* These leave *value alone if the key is missing. A real one may not be negative. */
squall_status metadata_real(const metadata *keys, const char *key, double *value,
                            squall_error *err);
squall_status metadata_integer(const metadata *keys, const char *key, int min, int max, int *value,
                               squall_error *err);

/* A list that must be there. */
squall_status metadata_reals(const metadata *keys, const char *key, double **values, int *size,
                             squall_error *err);

/* Fails as "FILE:LINE: key is 'value', but must be <expected>", or says that it is missing. */
squall_status metadata_refuse(const metadata *keys, const char *key, const char *expected,
                              squall_error *err);

#endif
