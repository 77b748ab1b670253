/* topology.h: the shape of a subprocess, from its particles and the vertices of its diagrams.
 * All legs count as outgoing here, so an incoming quark is an antiquark. */
#ifndef SQUALL_LOOP_TOPOLOGY_H
#define SQUALL_LOOP_TOPOLOGY_H
#include "loop/loop.h"

typedef struct {
    int size;
    int leg[AMPLITUDE_MAX_LEGS];
} leg_list;

typedef struct {
    const standard_model *model;
    int n_legs, ew_order, alpha_s_power;
    bool effective_higgs, decay_chain;
    int pdg[AMPLITUDE_MAX_LEGS]; /* as outgoing */
    leg_list quarks, antiquarks, gluons, colourless;
    bool massive_quarks;
    /* If in every diagram one boson joins all the colourless legs to the rest: those bosons.
     * Otherwise, and with more than three coloured legs, none. */
    int n_carriers;
    amplitude_line carriers[3];
} loop_topology;

loop_topology topology_of(const standard_model *model, const loop_subprocess *subprocess);

typedef struct {
    char text[8 * AMPLITUDE_MAX_LEGS];
} topology_words;

/* Such as "u u~ > e+ e-", for messages. */
topology_words topology_name(const loop_topology *shape);

/* The code of the particle itself, whether it is incoming or outgoing. */
static inline int topology_physical_pdg(const loop_topology *shape, int leg)
{
    const int pdg = shape->pdg[leg];
    return leg < 2 ? species_of(&shape->model->particles, pdg)->anti_pdg : pdg;
}

static inline bool topology_has(const loop_topology *shape, int quark_pairs, int gluons)
{
    return shape->quarks.size == quark_pairs && shape->antiquarks.size == quark_pairs &&
           shape->gluons.size == gluons;
}

static inline bool topology_is_massless_lepton(const loop_topology *shape, int leg)
{
    return pdg_is_lepton(shape->pdg[leg]) && model_hard_mass(shape->model, shape->pdg[leg]) == 0.0;
}

/* Whether the coloured legs are massless and meet the others only through a photon, Z or W. */
bool topology_is_vector_current(const loop_topology *shape);

/* Whether they are massless and meet the others only through the Higgs-gluon vertex. */
bool topology_is_higgs_current(const loop_topology *shape);

#endif
