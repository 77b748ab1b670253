/* divergence.h: finds the singularities that the cuts leave open, and the cuts to close them. */
#ifndef SQUALL_HARD_DIVERGENCE_H
#define SQUALL_HARD_DIVERGENCE_H
#include "hard/integrand.h"

enum { DIVERGENCE_MAX_TEXT = 256 };

typedef struct {
    char finding[DIVERGENCE_MAX_TEXT]; /* the first; empty if there is none */
    char conditions[DIVERGENCE_MAX_TEXT];
    const char *jets, *isolation;
} divergence_report; /* starts as {0} */

/* Adds one subprocess to the report. `ranges` come from cuts_limits. */
void divergence_check(const integrand *f, const integrand_part *part, const mass2_range *ranges,
                      divergence_report *report);

/* Refuses the process if anything was found. */
squall_status divergence_verdict(const settings *config, const divergence_report *report,
                                 squall_error *err);

#endif
