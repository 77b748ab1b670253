/* splitting.h: the partons of a singlet get constituent masses, and its gluons split. */
#ifndef SQUALL_HADRON_CLUSTER_SPLITTING_H
#define SQUALL_HADRON_CLUSTER_SPLITTING_H
#include "hadron/cluster/cluster.h"

typedef struct {
    vec4 p[EVENT_MAX_PARTICLES];
    double m[EVENT_MAX_PARTICLES];
} constituent_shells;

/* The constituents enter the record and take over the colour tags. A singlet that is too light for
 * them stays as it is, to be one cluster. */
void splitting_record(const cluster_parameters *model, const singlet *system, event *ev,
                      constituent_shells *room, rng_state *rng);

#endif
