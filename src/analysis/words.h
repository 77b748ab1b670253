/* words.h: one line of a declaration: plain words, and pairs such as pt_min=0.5 or title="a b". */
#ifndef SQUALL_ANALYSIS_WORDS_H
#define SQUALL_ANALYSIS_WORDS_H
#include "base/arena.h"
#include "base/error.h"

#include <stdbool.h>

enum { WORDS_MAX = 32 };

typedef struct {
    int n_plain, n_pairs;
    const char *plain[WORDS_MAX], *keys[WORDS_MAX], *values[WORDS_MAX];
} words;

/* Inside double quotes a quote is doubled. A word that starts with # ends the line. */
squall_status words_parse(arena *memory, const char *line, words *out, squall_error *err);

/* NULL if the key is not there. */
const char *words_value(const words *line, const char *key);

/* Adds the pairs of `more`, which replace those of the same keys. */
squall_status words_override(words *line, const words *more, squall_error *err);

/* Reads up to `room` finite numbers, parted by blanks or commas. Returns how many, or -1. */
int words_numbers(const char *text, double *values, int room);

/* The place of a word in a list that is parted by blanks, or -1. */
int words_index(const char *list, const char *word);

#endif
