/* built_in.h: the corrections that need no provider. */
#ifndef SQUALL_LOOP_BUILT_IN_H
#define SQUALL_LOOP_BUILT_IN_H
#include "loop/topology.h"

/* k[leg] are the momenta, all taken as outgoing. */
typedef loop_value built_in_function(const loop_topology *shape, const vec4 *k, double mu2);

/* Each returns the correction of a subprocess that it knows exactly, and NULL for any other. */
built_in_function *form_factor_match(const loop_topology *shape);
built_in_function *vector_jet_match(const loop_topology *shape);
built_in_function *higgs_jet_match(const loop_topology *shape);
built_in_function *massive_form_factor_match(const loop_topology *shape);
built_in_function *top_pair_match(const loop_topology *shape);

#endif
