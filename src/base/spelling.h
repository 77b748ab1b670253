/* spelling.h: finding the valid name that a mistyped one was meant to be. */
#ifndef SQUALL_BASE_SPELLING_H
#define SQUALL_BASE_SPELLING_H

/* Insertions, deletions, changes and swaps of neighbours that turn a into b, blind to letter case.
 * Only the first 63 characters count. */
int spelling_distance(const char *a, const char *b);

/* The index of the nearest of n > 0 names. */
int spelling_nearest(const char *word, const char *const *names, int n);

#endif
