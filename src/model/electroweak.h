/* electroweak.h: the couplings of fermions to the Z boson. */
#ifndef SQUALL_MODEL_ELECTROWEAK_H
#define SQUALL_MODEL_ELECTROWEAK_H
#include "model/model.h"

#include <math.h>

/* In units of e, for the positive code of a quark or lepton. */
static inline double electroweak_z_coupling(const standard_model *model, int pdg, bool left_handed)
{
    const double sin2 = model->sin2_theta_w;
    const double isospin = !left_handed ? 0.0 : pdg % 2 == 0 ? 0.5 : -0.5;
    return (isospin - sin2 * pdg_fermion_charge3(pdg) / 3.0) / sqrt(sin2 * (1.0 - sin2));
}

#endif
