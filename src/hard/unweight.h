/* unweight.h: events from a process that has been integrated. */
#ifndef SQUALL_HARD_UNWEIGHT_H
#define SQUALL_HARD_UNWEIGHT_H
#include "event/stage.h"
#include "hard/variations.h"
#include "hard/weights.h"

/* `samples` has the weights that the integration of each subprocess found. */
squall_status unweight_source_create(arena *memory, const integrand *f,
                                     const variation_list *variations, const weight_sample *samples,
                                     event_source *out, squall_error *err);

#endif
