/* qcd.h: the constants of QCD. */
#ifndef SQUALL_MODEL_QCD_H
#define SQUALL_MODEL_QCD_H

#include "base/maths.h"
#include "model/pdg.h"

#define QCD_NC 3.0
#define QCD_CA 3.0
#define QCD_CF (4.0 / 3.0)
#define QCD_TR 0.5

/* The coupling at the Z mass, where neither the card nor a PDF gives one. */
#define QCD_ALPHA_S_MZ 0.118

/* A scale at which the coupling is larger is too near the Landau pole. */
#define QCD_LARGEST_ALPHA_S 3.0

/* T^2 of a quark or a gluon; 0 for any other particle. */
static inline double qcd_casimir(int pdg)
{
    return pdg == PDG_GLUON ? QCD_CA : pdg_is_quark(pdg) ? QCD_CF : 0.0;
}

/* K, the two-loop term of soft emission, as in alpha_s (1 + K alpha_s / 2 pi). Catani, Webber and
 * Marchesini, Nucl. Phys. B349 (1991) 635. */
static inline double qcd_soft_correction(int flavours)
{
    return QCD_CA * (67.0 / 18.0 - PI * PI / 6.0) - 10.0 / 9.0 * QCD_TR * flavours;
}

#endif
