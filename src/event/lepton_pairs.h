/* lepton_pairs.h: each charged lepton of the hard event belongs with one other lepton. A pair
 * radiates photons together, and the spins of its taus refer to its axis. */
#ifndef SQUALL_EVENT_LEPTON_PAIRS_H
#define SQUALL_EVENT_LEPTON_PAIRS_H
#include "event/event.h"

/* For a complete hard event. Partners leave one vertex; if there is a choice, those go together
 * whose mass is nearest to that of a boson. Fills in each pair's source. */
void lepton_pairs_find(event *ev, const standard_model *model);

/* The latest copies of the two leptons of pair k. The first is charged, and negative if both are.
 */
void lepton_pair_ends(const event *ev, int k, int ends[2]);

#endif
