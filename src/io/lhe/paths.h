/* paths.h: the files that the setting `lhe` names: entries parted by commas, each a path or a
 * pattern such as run_*.lhe.gz. */
#ifndef SQUALL_IO_LHE_PATHS_H
#define SQUALL_IO_LHE_PATHS_H
#include "config/settings.h"

enum { LHE_MAX_FILES = 100000 };

typedef struct {
    text_list all;
    int n_entries;
    text_list *entries; /* the stretch of `all` that each one stands for */
} lhe_paths;

squall_status lhe_paths_expand(arena *memory, const char *setting, lhe_paths *out,
                               squall_error *err);

/* Whether this is standard input, a pipe or the like, which can be read only once. */
bool lhe_path_is_pipe(const char *path);

#endif
