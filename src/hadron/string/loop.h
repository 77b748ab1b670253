/* loop.h: closed strings of gluons. */
#ifndef SQUALL_HADRON_STRING_LOOP_H
#define SQUALL_HADRON_STRING_LOOP_H
#include "hadron/string/iteration.h"

/* Opens the loop by a first break. False if it is too light to have a place for one. */
bool string_loop_open(string_work *work, const singlet *loop, string_piece *piece, rng_state *rng);

#endif
