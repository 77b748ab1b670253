/* jets.h: sequential recombination, in which four-momenta add.
 *
 * With hadron beams d_ij = min(pT_i^2p, pT_j^2p) (dy^2 + dphi^2) / R^2 and d_iB = pT_i^2p, where
 *   p =  1  kT: Catani et al., Nucl. Phys. B406 (1993) 187; Ellis and Soper, hep-ph/9305266
 *   p =  0  Cambridge/Aachen: Dokshitzer et al., hep-ph/9707323; Wobisch, Wengler, hep-ph/9907280
 *   p = -1  anti-kT: Cacciari, Salam and Soyez, arXiv:0802.1189.
 * Durham has no beam, and y_ij = 2 min(E_i^2, E_j^2) (1 - cos theta) / E^2 with E the energy of all
 * that is clustered: Catani et al., Phys. Lett. B269 (1991) 432. */
#ifndef SQUALL_JETS_JETS_H
#define SQUALL_JETS_JETS_H
#include "base/arena.h"
#include "base/vec4.h"

#include <stdbool.h>

typedef enum { JETS_KT, JETS_CAMBRIDGE, JETS_ANTI_KT, JETS_DURHAM } jet_algorithm;

typedef struct {
    jet_algorithm algorithm;
    double radius; /* positive; Durham has none */
} jet_definition;

typedef struct {
    vec4 p;
    int node; /* in the history, where the particles are nodes 0 to n - 1 */
} jet;

/* The workspace of one thread, which holds the history of its last clustering. */
typedef struct jet_finder jet_finder;

/* For up to `capacity` particles at a time. NULL when memory is out. */
jet_finder *jets_create(arena *memory, jet_definition definition, int capacity);

/* Clusters 0 <= n <= capacity particles to the end. The calls below read the result, and their
 * `out` needs room for n. */
void jets_cluster(jet_finder *finder, const vec4 *particles, int n);

/* Stops once no further jet can reach pt_min, which with anti-kT is early. Only the inclusive jets
 * from that pT on, and what they are made of, may be read. */
void jets_cluster_above(jet_finder *finder, const vec4 *particles, int n, double pt_min);

/* The jets with pT >= pt_min, by falling pT; returns their number. Not for Durham. */
int jets_inclusive(const jet_finder *finder, double pt_min, jet *out);

/* What was left when there were `count` objects, by falling pT, or energy for Durham. Returns the
 * lesser of count and n. Not for anti-kT. */
int jets_exclusive(const jet_finder *finder, int count, jet *out);

/* The d, or Durham's y, of the step from count + 1 objects to count: 0 if there were never so many.
 * So n partons are all resolved when jets_merging_scale(finder, n - 1) is above the cut. */
double jets_merging_scale(const jet_finder *finder, int count);

/* The number of objects left when the next step would be the first above `cut`. */
int jets_count_resolved(const jet_finder *finder, double cut);

/* The two that were joined into a jet, the harder first. False if it is one particle. */
bool jets_parents(const jet_finder *finder, jet of, jet out[2]);

/* The indices of the particles in a jet, in no special order; returns their number. */
int jets_constituents(const jet_finder *finder, const jet *of, int *out);

#endif
