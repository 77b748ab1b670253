/* collision.h: what a batch of points needs besides its amplitude: the laboratory frame, scales,
 * the coupling and densities. */
#ifndef SQUALL_HARD_COLLISION_H
#define SQUALL_HARD_COLLISION_H
#include "hard/integrand.h"

/* How the rest frame of the points lies in the laboratory. */
typedef struct {
    batch_real x[2];     /* by leg */
    batch_real boost;    /* the factor on E + pz */
    batch_real mirrored; /* 1 if leg 0 comes from the second beam: half a turn about x follows */
} collision_frame;

typedef void collision_locator(const integrand *f, const phasespace_points *points,
                               collision_frame *frame);
SIMD_DECLARE(collision_locator, collision_locate);

typedef void collision_booster(const collision_frame *frame, const batch_vec4 *p, int n,
                               batch_vec4 *lab);
SIMD_DECLARE(collision_booster, collision_boost);

/* The scales and the bias. `validity` is 1 where all are positive numbers, and NaN elsewhere. */
typedef void collision_evaluator(const integrand *f, const integrand_part *part,
                                 const batch_vec4 *lab, batch_real formulas[N_FORMULAS],
                                 batch_real *validity);
SIMD_DECLARE(collision_evaluator, collision_formulas);

void collision_coupling(const integrand *f, const batch_real *scale, batch_real *alpha_s);

/* x f of the beam that a leg comes from, by the pdf_index of the leg's own flavour. */
void collision_densities(const integrand *f, const collision_frame *frame, int leg,
                         const batch_real *x, const batch_real *scale, batch_real xf[PDF_ROOM]);

/* The code of the beam that a leg comes from. */
static inline int collision_beam(const integrand *f, const collision_frame *frame, int leg,
                                 int lane)
{
    return f->beams.pdg[leg ^ (int)frame->mirrored.lane[lane]];
}

#endif
