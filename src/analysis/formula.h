/* formula.h: expressions over the objects of a finished event. For this folder only. */
#ifndef SQUALL_ANALYSIS_FORMULA_H
#define SQUALL_ANALYSIS_FORMULA_H
#include "analysis/observer.h"
#include "config/expression.h"

/* The names of objects. Lists are by falling pT. */
enum { OBJECT_JET, OBJECT_B_JET, OBJECT_TRACK, OBJECT_MISSING, OBJECT_ALL, OBJECT_NAMES = 21 };
extern const char *const formula_object_names[OBJECT_NAMES];

enum { FORMULA_MAX_CUTS = 16 };

/* What a user's histogram shows. */
typedef struct {
    const expression *x;
    bool counts; /* x is count(NAME), and its first slot has the name */
    int n_cuts;
    const expression *cuts[FORMULA_MAX_CUTS];
    expression_evaluator *evaluate;
} formula_set;

#endif
