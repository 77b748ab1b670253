/* mixture.h: all that the setting `lhe` names, as one sequence of events.
 *
 * Separate samples are counted first. They then take turns in proportion to their sizes, so that
 * any stretch of the run is a fair mixture, with weights in pb that average to the sum of their
 * cross sections. */
#ifndef SQUALL_IO_LHE_MIXTURE_H
#define SQUALL_IO_LHE_MIXTURE_H
#include "io/lhe/sample.h"

enum { LHE_MAX_SAMPLES = 200 };

typedef struct {
    lhe_sample *events;
    double size, taken;
    double weight_unit;
} lhe_ingredient;

typedef struct {
    int n_samples;
    lhe_ingredient samples[LHE_MAX_SAMPLES];
    double size, cross_section, cross_section_error; /* of separate samples only */
} lhe_mixture;

/* The mixture starts as zeros. */
squall_status lhe_mixture_open(lhe_mixture *mixture, arena *memory, const settings *config,
                               const standard_model *model, squall_error *err);

squall_status lhe_mixture_next(lhe_mixture *mixture, lhe_item *item, squall_error *err);

#endif
