/* nlo.h: next-to-leading order in QCD, at fixed order or matched to the shower: see scheme.h. */
#ifndef SQUALL_NLO_NLO_H
#define SQUALL_NLO_NLO_H
#include "hard/integrand.h"
#include "loop/loop.h"

/* Raises a leading-order integrand to the card's `accuracy`. */
squall_status nlo_extend(arena *memory, integrand *f, squall_error *err);

/* Part i of an integrand has the correction first + i of the set. */
typedef struct {
    const loop_set *set;
    int first;
} nlo_loops;

/* The corrections of n leading-order integrands, as one set, since a provider starts only once. */
squall_status nlo_loops_create(arena *memory, integrand *const *trees, int n, nlo_loops *out,
                               squall_error *err);

/* Raises an integrand to NLO with corrections that have been made for it, or for its like. */
squall_status nlo_extend_with(arena *memory, integrand *f, nlo_loops loops, squall_error *err);

/* Whether the card asks for partons at fixed order, which no later stage can take. */
bool nlo_is_fixed_order(const settings *config);

#endif
