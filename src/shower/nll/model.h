/* model.h: the shower whose recoil leaves earlier emissions alone. See docs/shower-nll.md. */
#ifndef SQUALL_SHOWER_NLL_MODEL_H
#define SQUALL_SHOWER_NLL_MODEL_H
#include "shower/work.h"

extern const shower_model nll_shower;

#endif
