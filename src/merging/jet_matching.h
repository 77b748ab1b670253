/* jet_matching.h: the test of MLM, whether the jets of a showered event are those of its matrix
 * element. Alwall et al., arXiv:0706.2569, for ALPGEN's cones and MadEvent's kt jets. */
#ifndef SQUALL_MERGING_JET_MATCHING_H
#define SQUALL_MERGING_JET_MATCHING_H
#include "merging/resolution.h"

/* Looks at the partons that the shower of system 0 has just recorded, and at the cut in
 * ev->info.merging. The resolver's algorithm says whether jets are cones. */
bool jet_matching_passes(resolver *jets, const event *ev);

#endif
