/* subtraction.h: the real emission and its dipoles at a batch of points, at alpha_s = 1. */
#ifndef SQUALL_NLO_SUBTRACTION_H
#define SQUALL_NLO_SUBTRACTION_H
#include "nlo/merged_jets.h"
#include "nlo/real.h"
#include "nlo/resolve.h"
#include "nlo/scheme.h"

enum { ALL_LANES = (1 << BATCH_SIZE) - 1, ALL_TERMS = -1 };

typedef struct {
    batch_real subtracted, matched; /* S and D; 0 where the Born fails the cuts */
    batch_real to_kernel;           /* turns them into a kernel times the Born */
    batch_real t;
    batch_real ordered; /* with extra jets: |S| where t is below them, whatever the cuts */
    unsigned active;    /* a bit for each lane in which the scheme lets D differ from 0 */
    batch_vec4 p[MAX_LEGS];
    batch_real formulas[N_FORMULAS];
} term_values;

typedef struct {
    const integrand *f;
    const nlo_scheme *scheme;
    amplitude_work *amplitudes;
    jet_finder *finder;
    merged_jets merged;
    jet_lanes jets; /* of the last evaluation */
    bool exclusive; /* a further jet of a merged sample fails the cuts */

    /* Of the last evaluation. All are 0 in a lane that is too near a singularity to compute. */
    term_values *terms;
    batch_real real;                           /* R, or 0 where it fails the cuts */
    batch_real remainder;                      /* H */
    batch_real nearness;                       /* the least invariant of a singular pair, over s */
    batch_real formulas[N_FORMULAS], validity; /* of the real point */
} subtraction;

/* False when memory is out. */
bool subtraction_init(subtraction *work, arena *memory, const integrand *f,
                      const nlo_scheme *scheme, const real_catalogue *catalogue);

/* Looks only at `lanes`, of momenta in the frame's own. If one term is named, only its values and
 * the formulas are sure to be found. */
void subtraction_evaluate(subtraction *work, const real_process *real, const resolver *cuts,
                          const collision_frame *frame, const batch_vec4 *p, unsigned lanes,
                          int wanted);

#endif
