/* iteration.h: fragmenting a string from both ends, until two last hadrons join them. */
#ifndef SQUALL_HADRON_STRING_ITERATION_H
#define SQUALL_HADRON_STRING_ITERATION_H
#include "hadron/string/string_end.h"

/* The string between two ends. */
typedef struct {
    string_end ends[2];
    vec4 p;
    int lap; /* for a loop, its number of partons: the second end is so far ahead; otherwise 0 */
} string_piece;

/* The string of two or more partons, on the workspace's edges. */
string_piece string_piece_open(string_work *work, strand line);

/* One attempt. Adds to the list only if it succeeds. */
fragment_result string_iterate(string_work *work, const string_piece *piece, hadron_list *out,
                               rng_state *rng);

#endif
