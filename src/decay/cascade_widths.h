/* cascade_widths.h: the factors by which a cascade's virtual masses are accepted. At most 1. */
#ifndef SQUALL_DECAY_CASCADE_WIDTHS_H
#define SQUALL_DECAY_CASCADE_WIDTHS_H
#include "decay/cascade.h"

/* For the one boson of t > q W or H > gamma Z. */
double cascade_single_factor(const cascade_model *physics, const cascade_branch *branch,
                             double mass, double boson_mass);

#endif
