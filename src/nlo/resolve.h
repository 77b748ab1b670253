/* resolve.h: the cuts and scales of the Born process, at a point that has one parton more.
 *
 * The partons are clustered, and the hardest jets stand for the Born's. Photon isolation, HT and
 * the default scale see the partons themselves. */
#ifndef SQUALL_NLO_RESOLVE_H
#define SQUALL_NLO_RESOLVE_H
#include "hard/collision.h"
#include "jets/jets.h"

typedef struct {
    const integrand_part *born;
    integrand_part formulas; /* the Born's, reading the partons where they should */
    cut_rules rules_of_isolation;
    cut_set conditions, isolation;
} resolver;

/* NULL when memory is out, as for the next. */
const resolver *resolver_create(arena *memory, const integrand_part *born);
jet_finder *resolver_finder(arena *memory, const integrand *f);

/* Returns a bit for each of `lanes` that passes the cuts. The momenta are in the frame's own. */
unsigned resolver_apply(const resolver *self, const integrand *f, jet_finder *finder,
                        const collision_frame *frame, const batch_vec4 *p, unsigned lanes,
                        batch_real formulas[N_FORMULAS], batch_real *validity);

#endif
