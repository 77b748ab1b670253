/* radiation.h: photons from the charged leptons in a decay of a hadron or lepton. */
#ifndef SQUALL_DECAY_RADIATION_H
#define SQUALL_DECAY_RADIATION_H
#include "decay/mode.h"

/* Appends the photons to the products. See photons_radiate for `least_energy`. */
void decay_radiate(decay_products *products, const species *photon, double least_energy,
                   rng_state *rng);

#endif
