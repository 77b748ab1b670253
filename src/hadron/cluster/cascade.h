/* cascade.h: from one cluster to its hadrons, by fission and two-body decay. */
#ifndef SQUALL_HADRON_CLUSTER_CASCADE_H
#define SQUALL_HADRON_CLUSTER_CASCADE_H
#include "hadron/cluster/cluster.h"
#include "hadron/hadron_model.h"

/* Fills the list with two or more hadrons. Here p is in any frame, and the first end points along
 * `axis`. FRAGMENT_TOO_LIGHT if the cluster is to be one hadron. */
fragment_result cluster_cascade(const cluster_parameters *model, const cluster *primary, vec4 axis,
                                hadron_list *out, rng_state *rng);

#endif
