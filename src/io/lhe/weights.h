/* weights.h: the extra weights of a Les Houches file. The first event decides which there are,
 * since headers declare weights that never come and omit ones that do. */
#ifndef SQUALL_IO_LHE_WEIGHTS_H
#define SQUALL_IO_LHE_WEIGHTS_H
#include "base/arena.h"
#include "base/tally.h"
#include "event/event.h"
#include "io/lhe/text.h"

/* Entry 0 is the nominal weight. */
typedef struct {
    int size;
    const char *ids[EVENT_MAX_WEIGHTS]; /* as in the file; NULL for an entry of a <weights> list */
    const char *names[EVENT_MAX_WEIGHTS]; /* as in our output */
    int first_listed, n_listed;           /* where the entries of that list go */
    bool list_ignored; /* the events have a list that nothing explains, beside named weights */
    int n_declared;
    const char *declared[EVENT_MAX_WEIGHTS]; /* the header's names for the list */
    bool declared_for_list;                  /* they come from <weightinfo>, not <initrwgt> */
} lhe_weights;

/* Two steps at start-up: the header, then the text that follows the first event's particles. */
squall_status lhe_weights_declare(lhe_weights *weights, arena *memory, const lhe_text *header,
                                  squall_error *err);
squall_status lhe_weights_discover(lhe_weights *weights, arena *memory, const lhe_text *text,
                                   const char *extras, squall_error *err);

/* Fills values[1] onwards. One that this event lacks is set to values[0], and one that the first
 * event lacked is left out; both are counted. */
squall_status lhe_weights_read(const lhe_weights *weights, const lhe_text *text, const char *extras,
                               double *values, tally *counts, squall_error *err);

#endif
