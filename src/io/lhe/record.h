/* record.h: from the rows of a Les Houches event to the hard event in the record. */
#ifndef SQUALL_IO_LHE_RECORD_H
#define SQUALL_IO_LHE_RECORD_H
#include "event/event.h"
#include "io/lhe/event.h"

/* Adds system 0, with its resonances, colours and scale, to a record fresh from event_begin.
 * Masses are still the file's, and momentum balances only as well as the file's digits allow.
 * The rows are changed on the way. */
squall_status lhe_record_fill(event *ev, lhe_event *parsed, const beam_pair *beams,
                              const standard_model *model, const lhe_text *text, squall_error *err);

#endif
