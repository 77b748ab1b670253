/* exact.h: a branching of one of a decay's two products, as correction_kernel needs it. */
#ifndef SQUALL_SHOWER_JET_EXACT_H
#define SQUALL_SHOWER_JET_EXACT_H
#include "dipole/ordering.h"
#include "shower/jet/jet.h"

/* The squared masses before the branching. */
typedef struct {
    double total2, emitter2, spectator2;
} jet_pair;

static inline bool jet_corrects_production(const jet_shower *jets)
{
    const correction_kind kind = jets->system->exact.kind;
    return kind == CORRECT_QUARKS_TO_VECTOR || kind == CORRECT_QUARKS_TO_HIGGS ||
           kind == CORRECT_GLUONS_TO_HIGGS;
}

static inline bool jet_corrects_decay(const jet_shower *jets)
{
    return jets->system->exact.kind != CORRECT_NOTHING && !jet_corrects_production(jets);
}

static inline jet_pair jet_pair_of(const jet_group *group, int leg)
{
    return (jet_pair){square(group->mass), group->members[leg].m2, group->members[1 - leg].m2};
}

/* Fills in the invariants, for the emitted parton's light-cone fraction with respect to the
 * spectator. Returns the Jacobian that makes correction_kernel a density in ln Q^2 and that
 * fraction; 0 outside the phase space. */
static inline double jet_place(const jet_pair *pair, const jet_branching *branching, double share,
                               dipole_point *at)
{
    *at = (dipole_point){.type = DIPOLE_FF,
                         .mi2 = branching->m2[0],
                         .mj2 = branching->m2[1],
                         .mk2 = pair->spectator2,
                         .mij2 = pair->emitter2};
    const double pt2 = jet_pt2(branching->virtuality + pair->emitter2, branching->m2, share);
    if (!(pt2 > 0.0 && share > 0.0 && share < 1.0))
        return 0.0;
    const double q2 = pair->total2 - pair->emitter2 - pair->spectator2;
    return dipole_place_final(at, q2, pt2, share) * share * (1.0 - share) * branching->virtuality /
           pt2;
}

#endif
