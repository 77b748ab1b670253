/* dalitz_weight.h: squared matrix elements of three-body decays, over the Dalitz plot. */
#ifndef SQUALL_DECAY_DALITZ_WEIGHT_H
#define SQUALL_DECAY_DALITZ_WEIGHT_H
#include "decay/mode.h"

/* For the shapes V-A, pole, heavy-quark, vector and slopes; in no particular normalisation. */
double dalitz_weight(const decay_mode *mode, const dalitz_box *box, const dalitz_point *point);

/* No point of the plot has a greater weight. */
double dalitz_weight_bound(const decay_mode *mode, const dalitz_box *box);

/* The share of the weight of a heavy-quark decay in which its vector meson has helicity 0. */
double dalitz_longitudinal_share(const decay_mode *mode, const dalitz_box *box,
                                 const dalitz_point *point);

#endif
