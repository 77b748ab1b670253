/* nlo.h: next-to-leading order in QCD, at fixed order or matched to the shower: see scheme.h. */
#ifndef SQUALL_NLO_NLO_H
#define SQUALL_NLO_NLO_H
#include "hard/integrand.h"

/* Raises a leading-order integrand to the card's `accuracy`. */
squall_status nlo_extend(arena *memory, integrand *f, squall_error *err);

/* Whether the card asks for partons at fixed order, which no later stage can take. */
bool nlo_is_fixed_order(const settings *config);

#endif
