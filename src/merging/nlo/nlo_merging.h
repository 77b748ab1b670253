/* nlo_merging.h: merging with the first multiplicities at NLO, as the mixture sees it. Each has two
 * ingredients: tree-level events, which are given the rest of Bbar and their first emission here,
 * and the H events of nlo/local.h. */
#ifndef SQUALL_MERGING_NLO_MERGING_H
#define SQUALL_MERGING_NLO_MERGING_H
#include "merging/mixture.h"

/* Checks the settings and compiles the corrections of trees[0] and on. Sets self->nlo, and
 * remainders[k] for the *n multiplicities that have one. */
squall_status nlo_merging_create(arena *memory, mixture *self, integrand *const *trees,
                                 integrand **remainders, int *n, squall_error *err);

/* What is left to do once the ingredients give events. */
squall_status nlo_merging_complete(arena *memory, mixture *self, int threads, squall_error *err);

/* NULL when memory is out. */
nlo_merging_work *nlo_merging_work_create(const nlo_merging *self, merger_work *base,
                                          arena *memory);

/* For the event that `base` has read: the factor on its weight, with all vetoes applied. Where the
 * scheme also puts it into lower multiplicities, one of these places is drawn. */
double nlo_merging_weigh(nlo_merging_work *work, const ingredient *from, rng_state *rng);

/* Adds that factor's mean over the places to by_jets[the jets that each has]. */
void nlo_merging_expect(const nlo_merging_work *work, double *by_jets);

/* As merger_write. The weights get that of the first emission, which is rarely other than 1. */
void nlo_merging_write(nlo_merging_work *work, rng_state *rng, event *ev);

#endif
