/* resonance_tree.h: keeping decay products with their resonance.
 *
 * Resonances decay in the hard event, before any shower. Showers and primordial kT then move a
 * resonance and change its colour but leave its products behind, until these functions are called.
 */
#ifndef SQUALL_EVENT_RESONANCE_TREE_H
#define SQUALL_EVENT_RESONANCE_TREE_H
#include "event/event.h"

enum { RESONANCE_MAX_PRODUCTS = 32 };

/* Lists the particles born at a vertex, up to RESONANCE_MAX_PRODUCTS; returns how many. */
int resonance_products(const event *ev, int at, int products[RESONANCE_MAX_PRODUCTS]);

/* Boosts the direct products of resonance i to its momentum and gives them its colours. */
void resonance_carry_products(event *ev, int i);

/* The same for every resonance, from the top down. */
void resonance_carry_all(event *ev);

/* Gives the hard event's leptons and quarks the masses that later stages use, and makes the
 * incoming particles massless, keeping every resonance's mass and the total momentum, which is made
 * to balance exactly. Where the masses do not fit into that, hadron beams give a little more, at
 * the same rapidity. False if that does not help. */
bool resonance_restore_masses(event *ev, const standard_model *model);

#endif
