/* independent_model.h: independent fragmentation, after Field and Feynman, Nucl. Phys. B136
 * (1978) 1.
 *
 * Every parton makes its own jet, which knows nothing of the colour flow. A gluon fragments as a
 * quark of random flavour.
 *
 * Flavour is restored by the last and softest hadron of a jet: that of a gluon takes up the
 * antiquark that the gluon before it has left, and that of the last quark of a singlet takes up
 * what the others have left. Momentum is restored by scaling the three-momenta of all the jets of a
 * singlet alike, in its rest frame, which keeps their directions and so adds no string effect. */
#ifndef SQUALL_HADRON_INDEPENDENT_INDEPENDENT_MODEL_H
#define SQUALL_HADRON_INDEPENDENT_INDEPENDENT_MODEL_H
#include "hadron/hadron_model.h"

extern const hadron_model INDEPENDENT_MODEL;

#endif
