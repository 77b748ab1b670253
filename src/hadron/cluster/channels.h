/* channels.h: the pairs of hadrons that a cluster can decay to.
 *
 * A pair of quarks or diquarks from the vacuum forms one hadron with each end. A channel has the
 * weight of that pair, times the spin and flavour weights of both hadrons, times their momentum in
 * the cluster's rest frame, which is two-body phase space. */
#ifndef SQUALL_HADRON_CLUSTER_CHANNELS_H
#define SQUALL_HADRON_CLUSTER_CHANNELS_H
#include "hadron/flavour.h"
#include "hadron/hadron_list.h"

typedef struct {
    const species *kinds[2];
} channel_hadrons;

/* The channels of a triplet and an antitriplet, by rising threshold. */
typedef struct {
    int n;
    double *thresholds;
    double *cumulative; /* weights without phase space */
    channel_hadrons *hadrons;
} channel_table;

typedef struct {
    channel_table of[FLAVOUR_SLOTS][FLAVOUR_SLOTS]; /* for the first slot up to the second; the rest
                                                       are their antiparticles */
} channel_tables;

/* False when memory is out. */
bool channels_build(channel_tables *tables, arena *memory, const flavour_weights *weights,
                    const species_table *particles);

/* The mass of the lightest pair. */
static inline double channels_threshold(const channel_tables *tables, int first, int second)
{
    const int a = flavour_slot(first), b = flavour_slot(second);
    return (a <= b ? &tables->of[a][b] : &tables->of[b][a])->thresholds[0];
}

/* Sets the codes and masses of a pair for a cluster whose mass m is above the threshold. pair[0]
 * holds the first end. */
void channels_draw(const channel_tables *tables, int first, int second, double m, hadron pair[2],
                   rng_state *rng);

#endif
