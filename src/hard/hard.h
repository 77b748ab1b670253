/* hard.h: the source of events for a card that has a `process`. */
#ifndef SQUALL_HARD_HARD_H
#define SQUALL_HARD_HARD_H
#include "event/stage.h"
#include "hard/integrand.h"

/* Integrates, on this many threads; the result does not depend on their number. */
squall_status hard_source_create(arena *memory, integrand *f, int threads, event_source *out,
                                 squall_error *err);

#endif
