/* lhe_source.h: hard events from the Les Houches file that the setting `lhe` names, plain or
 * gzipped, read as a stream. Event N of the run is event N of the file, counted from 0. */
#ifndef SQUALL_IO_LHE_SOURCE_H
#define SQUALL_IO_LHE_SOURCE_H
#include "event/stage.h"

/* Reads the file up to its first event. The beams are the file's. The cross section to report is
 * the one in the last event of the run. A fault in the file is SQUALL_ERR_INPUT, with its line;
 * from `load`, the events that *count still covers are good. */
squall_status lhe_source_create(arena *memory, const settings *config, const standard_model *model,
                                event_source *out, squall_error *err);

#endif
