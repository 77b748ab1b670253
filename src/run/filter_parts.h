/* filter_parts.h: a filter as filter_read.c compiles it and filter.c applies it. */
#ifndef SQUALL_RUN_FILTER_PARTS_H
#define SQUALL_RUN_FILTER_PARTS_H
#include "config/expression.h"
#include "run/filter.h"

enum { FILTER_MAX_NAMES = 26, FILTER_MAX_CODES = 32 };

typedef enum { NAMES_SPECIES, NAMES_JETS, NAMES_TRACKS, NAMES_MISSING } name_kind;

/* What a name in a condition stands for. */
typedef struct {
    name_kind kind;
    int sign; /* of the particles' codes; 0 for either */
    int n_codes, codes[FILTER_MAX_CODES];
} filter_name;

typedef struct {
    const expression *formula;
    int least;    /* so many different particles must fit its first name */
    bool negated; /* it must not hold */
} filter_condition;

struct filter {
    const chain *links;
    int n_names, n_conditions;
    filter_name names[FILTER_MAX_NAMES];
    filter_condition *conditions;
};

#endif
