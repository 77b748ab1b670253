/* model.h: the shower with DGLAP kernels that is ordered in transverse momentum, after Sjostrand
 * and Skands, hep-ph/0408302.
 *
 * A final parton has t = z (1 - z) times its virtuality, where z is its share of the energy in the
 * rest frame of its dipole, and its colour partner recoils. An initiator has t = (1 - z) times its
 * virtuality, where z is the ratio of the squared masses of its system, all of which recoils. */
#ifndef SQUALL_SHOWER_PT_MODEL_H
#define SQUALL_SHOWER_PT_MODEL_H
#include "shower/work.h"

extern const shower_model pt_shower;

#endif
