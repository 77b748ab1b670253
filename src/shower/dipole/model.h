/* model.h: the Catani-Seymour dipole shower, after Schumann and Krauss, arXiv:0709.1027. */
#ifndef SQUALL_SHOWER_DIPOLE_MODEL_H
#define SQUALL_SHOWER_DIPOLE_MODEL_H
#include "shower/work.h"

extern const shower_model dipole_shower;

#endif
