/* resolution.h: the scales at which an e+e- event falls into more jets, without the jets.
 *
 * JADE has y_ij = 2 E_i E_j (1 - cos theta) / E^2 (Z. Phys. C33 (1986) 23), with E the energy of
 * all that is clustered, and four-momenta that add. Durham has min(E_i^2, E_j^2) for E_i E_j.
 * JADE's least distance need not be between neighbours in angle, which jets.h relies on. This looks
 * at whole rows of distances instead, which for a hundred particles is also the faster way. */
#ifndef SQUALL_ANALYSIS_RESOLUTION_H
#define SQUALL_ANALYSIS_RESOLUTION_H
#include "base/batch.h"

/* Eight objects. Each knows the nearest of those before it. */
typedef struct {
    batch_vec4 ray; /* the energy, and the direction as a unit vector */
    batch_real least, nearest;
    vec4 p[BATCH_SIZE];
} resolution_batch;

/* Sets scales[k] to the y of the step from k + 1 objects to k, for 0 < k < n. `work` has room for
 * n / BATCH_SIZE + 1. */
typedef void resolution_finder(const vec4 *p, int n, bool jade, resolution_batch *work,
                               double *scales);
SIMD_DECLARE(resolution_finder, resolution_find);

#endif
