/* reconnection.h: colour reconnection of clusters.
 *
 * Each cluster in turn meets a random share of the others: those whose colour happens to match. It
 * exchanges antiquarks with the one for which that lowers the sum of the two masses most. Clusters
 * from one and the same scattering stay as they are at LEP, and the two quarks of a gluon, being an
 * octet, never join. */
#ifndef SQUALL_HADRON_CLUSTER_RECONNECTION_H
#define SQUALL_HADRON_CLUSTER_RECONNECTION_H
#include "base/rng.h"
#include "config/settings.h"
#include "event/event.h"
#include "model/model.h"

typedef struct {
    const standard_model *particles;
    double chance;      /* that two clusters meet */
    double least_width; /* of a resonance whose products take part */
} cluster_reconnection;

typedef struct cluster_reconnection_work cluster_reconnection_work;

/* NULL when memory is out. */
cluster_reconnection_work *cluster_reconnection_work_create(arena *memory);

/* Changes the anticolours of the constituents, which are all particles from `first` on. */
void cluster_reconnect(const cluster_reconnection *model, cluster_reconnection_work *work,
                       event *ev, int first, rng_state *rng);

#endif
