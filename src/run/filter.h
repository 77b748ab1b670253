/* filter.h: conditions that an event must meet, such as "2 x pt(mu) > 4" or "no |B+|".
 * A condition holds if it does for some choice of different particles for its names. */
#ifndef SQUALL_RUN_FILTER_H
#define SQUALL_RUN_FILTER_H
#include "run/chain.h"

typedef struct filter filter;           /* never changes, so threads share it */
typedef struct filter_work filter_work; /* for one thread */

/* `hadrons` says whether it looks at hadrons or at partons. */
squall_status filter_create(arena *memory, const chain *links, text_list conditions, bool hadrons,
                            const filter **out, squall_error *err);

bool filter_uses_jets(const filter *self);

/* NULL when memory is out. */
filter_work *filter_work_create(const filter *self, arena *memory);

bool filter_passes(filter_work *work, const event *ev);

#endif
