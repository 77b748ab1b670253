/* merged_files.h: hands the headers of Les Houches files to the merging, which lies above io. */
#ifndef SQUALL_RUN_MERGED_FILES_H
#define SQUALL_RUN_MERGED_FILES_H
#include "merging/merging.h"

/* `source` is from lhe_source_create, and becomes that of the merged events. */
squall_status merged_files_create(arena *memory, const settings *config,
                                  const standard_model *model, const pdf_set *pdf,
                                  const shower *radiation, event_source *source,
                                  const merging **out, squall_error *err);

#endif
