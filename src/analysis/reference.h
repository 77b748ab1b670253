/* reference.h: finding the YODA file of a published measurement. */
#ifndef SQUALL_ANALYSIS_REFERENCE_H
#define SQUALL_ANALYSIS_REFERENCE_H
#include "config/settings.h"
#include "results/results.h"

enum { REFERENCE_PATH_ROOM = 4096 };

/* Looks for NAME.yoda or NAME.yoda.gz in the folders, or if there are none, where Rivet keeps it.
 */
bool reference_find(const text_list *folders, const char *name, char path[REFERENCE_PATH_ROOM]);

/* The folders are those of the setting `reference_data`. */
squall_status reference_read(arena *memory, const settings *config, const char *name, results *out,
                             squall_error *err);

#endif
