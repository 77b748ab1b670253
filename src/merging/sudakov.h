/* sudakov.h: the analytic Sudakov factors of CKKW, at next-to-leading logarithms. */
#ifndef SQUALL_MERGING_SUDAKOV_H
#define SQUALL_MERGING_SUDAKOV_H
#include "merging/history.h"

typedef struct {
    int pdg;
    double mass;
    bool initial;
} sudakov_line;

/* Delta(low, high): the probability that a parton made at the scale `high` has no branching that is
 * resolved at `low`, both in GeV. */
double sudakov_factor(const shower *radiation, sudakov_line line, double low, double high);

/* The product over all lines of a kt history, internal and external, down to `low`. Without a
 * shower the coupling is 1. */
double sudakov_of_history(const shower *radiation, const history *past, double low);

#endif
