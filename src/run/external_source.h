/* external_source.h: `process: external`, whose hard events the calling program hands in. */
#ifndef SQUALL_RUN_EXTERNAL_SOURCE_H
#define SQUALL_RUN_EXTERNAL_SOURCE_H
#include "event/stage.h"

bool external_source_is_meant(const settings *config);

/* It makes no event itself, and says so as its fault. */
event_source external_source(const beam_pair *beams);

#endif
