/* junction.h: strings with junctions, after Sjostrand and Skands, hep-ph/0212264.
 *
 * Two legs of a junction are fragmented from their free ends inwards, until they have spent their
 * energy in the junction's rest frame. The two quarks that are left form a diquark, which carries
 * the baryon number and is the end of an ordinary string along the third leg. */
#ifndef SQUALL_HADRON_STRING_JUNCTION_H
#define SQUALL_HADRON_STRING_JUNCTION_H
#include "hadron/string/iteration.h"

/* Adds the hadrons of those legs to the list, and gives the string that remains. With `merge`,
 * meant for systems that are too light for this, the two legs become the diquark as they are. False
 * if a leg that ends on an antidiquark cannot get rid of it. */
bool string_junction_reduce(string_work *work, const singlet *system, bool merge, hadron_list *out,
                            string_piece *piece, rng_state *rng);

#endif
