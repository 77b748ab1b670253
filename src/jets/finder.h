/* finder.h: what a jet finder is made of. For this folder only. */
#ifndef SQUALL_JETS_FINDER_H
#define SQUALL_JETS_FINDER_H
#include "base/batch.h"
#include "jets/jets.h"

enum { JETS_NONE = -1 };

typedef struct {
    vec4 p;
    int parents[2]; /* JETS_NONE for a particle */
    int born, gone; /* the numbers of steps after which it first is, and no longer is, an object */
    int child;      /* JETS_NONE if it went to the beam */
} jet_node;

/* What is still being clustered sits in slots, eight to a batch. */
typedef struct {
    batch_real
        at[3]; /* rapidity and azimuth; for Durham, the direction. Infinite once it is gone */
    batch_real weight; /* times a squared separation, this gives a distance */
} jet_batch;

typedef struct {
    int node, strip;
    int partner, partner_node; /* the slot of the least distance, or JETS_NONE for the beam */
} jet_slot;

typedef struct {
    double distance;
    int slot;
} jet_candidate;

enum { JETS_MAX_STRIPS = 256 };

typedef void jet_clustering(jet_finder *finder, const vec4 *particles, int n, double pt_min);
SIMD_DECLARE(jet_clustering, jets_make_history);

struct jet_finder {
    jet_definition definition;
    jet_clustering *make_history;
    double beam_gap;
    int n, n_nodes;
    jet_node *nodes;
    double *scales; /* of each step */
    double flow[4]; /* the momentum of all that is left along x, -x, y and -y */

    jet_batch *batches, *unsorted;
    jet_slot *slots;
    int leaves; /* a tournament of the slots' distances, whose winner is number 1 */
    jet_candidate *tournament;

    /* Slots are in the order of strips of rapidity. A neighbour is within `reach` strips. */
    int n_strips, reach;
    double strips_per_rapidity;
    int first_slot[JETS_MAX_STRIPS + 1];
};

#endif
