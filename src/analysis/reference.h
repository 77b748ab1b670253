/* reference.h: finding the YODA file of a published measurement. */
#ifndef SQUALL_ANALYSIS_REFERENCE_H
#define SQUALL_ANALYSIS_REFERENCE_H
#include "config/settings.h"
#include "results/results.h"

/* Reads NAME.yoda or NAME.yoda.gz from the folders of the setting `reference_data`, or without
 * those, from where Rivet keeps it. */
squall_status reference_read(arena *memory, const settings *config, const char *name, results *out,
                             squall_error *err);

#endif
