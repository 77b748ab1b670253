/* tree.h: from trees of masses and fractions to partons. */
#ifndef SQUALL_SHOWER_JET_TREE_H
#define SQUALL_SHOWER_JET_TREE_H
#include "shower/jet/jet.h"

/* A node without daughters. The roots of all legs and steps always fit. */
static inline int jet_add_node(jet_shower *jets, double m2)
{
    jets->nodes[jets->n_nodes] = (jet_node){.m2 = m2, .daughters = SHOWER_NONE};
    return jets->n_nodes++;
}

/* Gives a node the two daughters of a branching, and returns the first. SHOWER_NONE, and the event
 * is lost, if there is no room. */
int jet_branch_node(jet_shower *jets, int node, const jet_branching *branching);

/* Turns a parton into its jet. There must be room for as many more partons as there are nodes. */
void jet_grow(jet_shower *jets, int parton, jet_tree tree);

/* Lets a parton emit the jet of a step. */
void jet_grow_step(jet_shower *jets, int emitter, const jet_step *step);

/* Finds group->rescaled: the three-momenta times one factor, with the masses of the legs' nodes.
 * False if these do not fit. */
bool jet_group_rescale(const jet_shower *jets, jet_group *group);

/* Gives the legs' partons those momenta, and moves the group's further member. */
void jet_group_recoil(jet_shower *jets, const jet_group *group);

#endif
