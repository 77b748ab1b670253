/* model.h: the antenna shower, after Vincia (Giele, Kosower and Skands, arXiv:1102.2126; Fischer,
 * Prestel, Ritzmann and Skands, arXiv:1605.06142) or Ariadne (Gustafson and Pettersson, Nucl. Phys.
 * B 306 (1988) 746).
 *
 * A colour line emits a gluon as a whole, by one antenna function and one map from two momenta to
 * three. Its two ends are only two channels in which that is sampled: they have the same t, that of
 * soft_kt/model.h, and each has its own Casimir and its own collinear term. */
#ifndef SQUALL_SHOWER_ANTENNA_MODEL_H
#define SQUALL_SHOWER_ANTENNA_MODEL_H
#include "shower/work.h"

extern const shower_model antenna_shower;

#endif
