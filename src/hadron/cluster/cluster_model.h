/* cluster_model.h: the cluster model. Gluons are forced to split, so that every colour line joins
 * two constituents into a cluster. Heavy clusters undergo fission, the others decay to two hadrons
 * by phase space and spin, and the lightest become one. arXiv:1411.4085, section 6.2. */
#ifndef SQUALL_HADRON_CLUSTER_CLUSTER_MODEL_H
#define SQUALL_HADRON_CLUSTER_CLUSTER_MODEL_H
#include "hadron/hadron_model.h"

extern const hadron_model CLUSTER_MODEL;

#endif
