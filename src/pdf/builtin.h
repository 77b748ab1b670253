/* builtin.h: the sets that need no files, since they are evolved from their input at start-up. */
#ifndef SQUALL_PDF_BUILTIN_H
#define SQUALL_PDF_BUILTIN_H
#include "pdf/dglap.h"

enum { BUILTIN_SETS = 2 };
extern const dglap_problem builtin_sets[BUILTIN_SETS];

#endif
