/* jade.h: the JADE algorithm (Z. Phys. C33 (1986) 23): y_ij = 2 E_i E_j (1 - cos theta) / E^2, with
 * E the energy of all that is clustered, and four-momenta that add. Its least distance need not be
 * between neighbours in angle, so it is not among those of jets.h. */
#ifndef SQUALL_ANALYSIS_JADE_H
#define SQUALL_ANALYSIS_JADE_H
#include "base/vec4.h"

typedef struct {
    vec4 p, ray;  /* the ray is light-like, with the energy and direction of p */
    double least; /* its distance from `nearest`, the nearest of those before it */
    int nearest;
} jade_object;

/* Sets scales[k] to the y of the step from k + 1 objects to k, for 0 < k < n. Both arrays have room
 * for n. */
void jade_cluster(const vec4 *p, int n, jade_object *objects, double *scales);

#endif
