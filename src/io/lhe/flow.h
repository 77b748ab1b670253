/* flow.h: colour tags for an event that has none and could have several flows. One is drawn by its
 * leading-colour weight in the Standard Model's tree amplitude of lowest electroweak order. */
#ifndef SQUALL_IO_LHE_FLOW_H
#define SQUALL_IO_LHE_FLOW_H
#include "base/tally.h"
#include "io/lhe/event.h"
#include "model/model.h"

/* A colour line is a gluon or a pair of quarks, and n lines have up to n! flows. */
enum { LHE_FLOW_MAX_LEGS = 12, LHE_FLOW_MAX_LINES = 6 };

typedef struct lhe_flows lhe_flows; /* for one thread */

/* NULL when memory is out. */
lhe_flows *lhe_flows_create(arena *memory, const settings *config, const standard_model *model,
                            tally *counts);

/* Sets the tags of the incoming and outgoing rows. Leaves an event alone if it has tags, no more
 * than three partons, or no such amplitude. */
squall_status lhe_flows_supply(lhe_flows *flows, lhe_event *parsed, rng_state *rng,
                               squall_error *err);

#endif
