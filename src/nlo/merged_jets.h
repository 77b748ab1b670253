/* merged_jets.h: the merging cut at NLO, where the Born's partons become jets in its measure. */
#ifndef SQUALL_NLO_MERGED_JETS_H
#define SQUALL_NLO_MERGED_JETS_H
#include "hard/integrand.h"
#include "jets/jets.h"

typedef struct {
    const extra_jets *measure; /* its cut is 0 without merging */
    jet_finder *finder;
} merged_jets;

/* False when memory is out. */
bool merged_jets_init(merged_jets *self, arena *memory, const integrand *f);

/* Of `lanes`, those whose real point has at least the extra jets of the Born process. *further gets
 * those in which the emission is a jet too. The momenta are in the frame of the collision. */
unsigned merged_jets_count(const merged_jets *self, const integrand_part *born, const batch_vec4 *p,
                           unsigned lanes, unsigned *further);

/* A Born point with extra jets radiates below its softest: sets that scale in its formulas. */
void merged_jets_set_start(const merged_jets *self, const integrand_part *born, const batch_vec4 *p,
                           unsigned lanes, batch_real formulas[N_FORMULAS]);

#endif
