/* lhe_source.h: hard events from the Les Houches files that the setting `lhe` names, read as a
 * stream. Event N of the run is event N of the input, counted from 0. */
#ifndef SQUALL_IO_LHE_SOURCE_H
#define SQUALL_IO_LHE_SOURCE_H
#include "event/stage.h"
#include "io/lhe/header.h"

/* Reads the file up to its first event. The beams are the file's. The cross section to report is
 * the one in the last event of the run. A fault in the file is SQUALL_ERR_INPUT, with its line;
 * from `load`, the events that *count still covers are good. The settings must outlast it. */
squall_status lhe_source_create(arena *memory, const settings *config, const standard_model *model,
                                event_source *out, squall_error *err);

/* The model that later stages must use: the given one, or one with the file's spectrum. */
const standard_model *lhe_source_model(const event_source *source);

/* The header, with its text, of the first file of each sample; NULL beyond the last. There is one
 * sample unless `lhe_samples` is separate. */
const lhe_header *lhe_source_header(const event_source *source, int sample);

/* Whether this output is among the inputs; and whether any file of events can be read only once. */
bool lhe_source_reads(const settings *config, const char *path);
bool lhe_source_has_pipe(const settings *config);

#endif
