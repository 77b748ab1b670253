/* merged_jets.h: the merging cut at NLO.
 *
 * Radiation moves jets across the cut both ways, and the shower of the multiplicity below already
 * moves them up. So a real emission belongs to a multiplicity as its Born points do: by the share
 * that those above the cut have among the dipoles whose emission is softer than their jets. Only
 * where there is no such dipole, or the emission is a jet itself, do its own jets decide. */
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

/* A bit for each lane whose real point has: */
typedef struct {
    unsigned near;    /* the extra jets of the Born process, at a third of the cut */
    unsigned enough;  /* those jets at the cut */
    unsigned further; /* its emission as a jet too */
} jet_lanes;

/* Looks only at `lanes`. The momenta are in the frame of the collision. */
jet_lanes merged_jets_count(const merged_jets *self, const integrand_part *born,
                            const batch_vec4 *p, unsigned lanes);

/* A Born point with extra jets radiates below its softest: sets that scale in its formulas. */
void merged_jets_set_start(const merged_jets *self, const integrand_part *born, const batch_vec4 *p,
                           unsigned lanes, batch_real formulas[N_FORMULAS]);

#endif
