/* divergence.h: finds the poles of a subprocess that the cuts leave open. */
#ifndef SQUALL_HARD_DIVERGENCE_H
#define SQUALL_HARD_DIVERGENCE_H
#include "hard/integrand.h"

/* Refuses the process, naming a cut that would help. `ranges` come from cuts_limits. */
squall_status divergence_check(const integrand *f, const integrand_part *part,
                               const mass2_range *ranges, squall_error *err);

#endif
