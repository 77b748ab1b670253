/* string_model.h: Lund string fragmentation, as a hadronization model.
 * Andersson, Gustafson, Ingelman and Sjostrand, Phys. Rept. 97 (1983) 31. */
#ifndef SQUALL_HADRON_STRING_STRING_MODEL_H
#define SQUALL_HADRON_STRING_STRING_MODEL_H
#include "hadron/hadron_model.h"

extern const hadron_model STRING_MODEL;

#endif
