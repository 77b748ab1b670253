/* shapes.h: the axes of an event in e+e- annihilation. */
#ifndef SQUALL_ANALYSIS_SHAPES_H
#define SQUALL_ANALYSIS_SHAPES_H
#include "base/vec4.h"

/* Three values, falling, and their axes as unit vectors. */
typedef struct {
    double values[3];
    vec4 axes[3];
} event_axes;

/* Thrust, major and minor: max of sum |p.n| / sum |p|, over all n, then over those normal to the
 * first, then normal to both (Farhi, Phys. Rev. Lett. 39 (1977) 1587). The maxima are sought as in
 * Pythia 6 (hep-ph/0603175, section 15.2.2) and Rivet, by iteration from the three hardest momenta.
 * That ends at a local maximum in a few events. `scratch` has room for n. */
event_axes shapes_thrust(const vec4 *p, int n, vec4 *scratch);

/* The eigenvalues and axes of sum p_a p_b / sum p^2 (Bjorken and Brodsky, Phys. Rev. D1 (1970)
 * 1416). */
event_axes shapes_sphericity(const vec4 *p, int n);

/* C = 3 (l1 l2 + l2 l3 + l3 l1) and D = 27 l1 l2 l3, from the eigenvalues of
 * sum p_a p_b / |p| / sum |p| (Parisi, Phys. Lett. B74 (1978) 65). */
void shapes_c_and_d(const vec4 *p, int n, double *c, double *d);

#endif
