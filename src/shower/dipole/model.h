/* model.h: the Catani-Seymour dipole shower, after Schumann and Krauss, arXiv:0709.1027. */
#ifndef SQUALL_SHOWER_DIPOLE_MODEL_H
#define SQUALL_SHOWER_DIPOLE_MODEL_H
#include "shower/dipole/scheme.h"

extern const shower_model dipole_shower;

/* The parts of its scheme, which others borrow. The density is a positive share of the eikonal for
 * any masses, and is right for any placing that has the exact Jacobian. */
bool dipole_model_place(const dipole_end *end, dipole_place *place);
double dipole_model_density(const dipole_end *end, const dipole_place *place, splitting kind);
bool dipole_model_move(const dipole_end *end, const dipole_point *at, double cos_phi,
                       double sin_phi, dipole_motion *motion);

#endif
