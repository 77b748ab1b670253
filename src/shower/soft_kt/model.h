/* model.h: the dipole shower that is ordered in the transverse momentum of the soft limit, after
 * Dire: Hoeche and Prestel, arXiv:1506.05057.
 *
 * t = s_ij s_jk / Q^2 is the same for both ends of a line, and 1 - z = s_jk / Q^2, where Q^2 is
 * s_ij + s_jk + s_ik for two final partons, s_ik + s_jk for a final emitter and an initiator, and
 * as in dipole/ordering.h for an initial emitter. */
#ifndef SQUALL_SHOWER_SOFT_KT_MODEL_H
#define SQUALL_SHOWER_SOFT_KT_MODEL_H
#include "shower/dipole/scheme.h"

extern const shower_model soft_kt_shower;

/* These variables, which the antenna shower has too. */
bool soft_kt_place(const dipole_end *end, dipole_place *place);

#endif
