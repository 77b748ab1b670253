/* normalization.h: the cross section of a Les Houches file, as known after each of its events. */
#ifndef SQUALL_IO_LHE_NORMALIZATION_H
#define SQUALL_IO_LHE_NORMALIZATION_H
#include "io/lhe/event.h"
#include "io/lhe/header.h"

/* Starts as zeros. */
typedef struct {
    bool from_weights; /* their sum over that of the trials; otherwise the init blocks' value */
    double events, trials, sum, sum_abs, sum_squares;
    double stated, stated_error; /* the init blocks' values, averaged over the events */
} lhe_normalization;

typedef struct {
    double cross_section, cross_section_error, weight_unit; /* as in event_info */
    double weight_factor; /* to be applied to all of this event's weights */
} lhe_estimate;

/* Takes in the next event, with the header of its own file. */
lhe_estimate lhe_normalization_add(lhe_normalization *sums, const lhe_header *header,
                                   const lhe_summary *summary);

#endif
