/* electroweak.h: the couplings of fermions to the electroweak bosons. */
#ifndef SQUALL_MODEL_ELECTROWEAK_H
#define SQUALL_MODEL_ELECTROWEAK_H
#include "model/model.h"

#include <math.h>

/* To the Z, in units of e, for the positive code of a quark or lepton and this sin^2(theta_W). */
static inline double electroweak_z_coupling(double sin2, int pdg, bool left_handed)
{
    const double isospin = !left_handed ? 0.0 : pdg % 2 == 0 ? 0.5 : -0.5;
    return (isospin - sin2 * pdg_fermion_charge3(pdg) / 3.0) / sqrt(sin2 * (1.0 - sin2));
}

/* The same for a photon, Z or W, the last without quark mixing. */
static inline double electroweak_coupling(const standard_model *model, int boson, int pdg,
                                          bool left_handed)
{
    return boson == PDG_Z   ? electroweak_z_coupling(model->sin2_theta_w, pdg, left_handed)
           : boson == PDG_W ? left_handed / sqrt(2.0 * model->sin2_theta_w)
                            : pdg_fermion_charge3(pdg) / 3.0;
}

#endif
