/* probe.h: points that lie at a singularity of the amplitude, to ask the cuts about. */
#ifndef SQUALL_HARD_PROBE_H
#define SQUALL_HARD_PROBE_H
#include "hard/integrand.h"

typedef enum {
    SINGULAR_MASS,  /* the final legs have the given mass: collinear if that is 0 */
    SINGULAR_BEAM,  /* the one final leg runs along the incoming leg `side` */
    SINGULAR_SOFT,  /* the one final leg has no energy */
    SINGULAR_SMALL, /* the whole collision has no energy */
} singularity_kind;

typedef struct {
    singularity_kind kind;
    uint32_t legs;
    double mass;
    int side;
} singularity;

/* Whether some point at the singularity passes the cuts, among a thousand that are flat but for the
 * mass windows in `ranges`, which come from cuts_limits. */
bool probe_passes_cuts(const integrand *f, const cut_set *cuts, const mass2_range *ranges,
                       singularity where);

#endif
