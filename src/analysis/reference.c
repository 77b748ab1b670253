#include "analysis/reference.h"

#include "base/maths.h"
#include "results/document.h"
#include "results/yoda.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Lists of folders in the environment, and the way from each to Rivet's files. The last two are
 * where `make validate` installs it. */
static const struct {
    const char *variable, *below;
} PLACES[] = {{"RIVET_DATA_PATH", "."},
              {"RIVET_REF_PATH", "."},
              {"RIVET_ANALYSIS_PATH", "."},
              {"PATH", "../share/Rivet"},
              {"SQUALL_PEERS", "rivet/share/Rivet"},
              {"HOME", ".cache/squall-peers/rivet/share/Rivet"}};

static bool find_in(const char *folders, const char *below, const char *name,
                    char path[REFERENCE_PATH_ROOM])
{
    static const char *const ENDINGS[] = {".yoda", ".yoda.gz"};
    while (folders && *folders) {
        const int length = (int)strcspn(folders, ":");
        for (int i = 0; i < COUNT_OF(ENDINGS) && length > 0; i++) {
            snprintf(path, REFERENCE_PATH_ROOM, "%.*s/%s/%s%s", length, folders, below, name,
                     ENDINGS[i]);
            if (access(path, F_OK) == 0)
                return true;
        }
        folders += length + (folders[length] == ':');
    }
    return false;
}

bool reference_find(const text_list *folders, const char *name, char path[REFERENCE_PATH_ROOM])
{
    for (int i = 0; i < folders->size; i++)
        if (find_in(folders->items[i], ".", name, path))
            return true;
    for (int i = 0; i < COUNT_OF(PLACES) && folders->size == 0; i++)
        if (find_in(getenv(PLACES[i].variable), PLACES[i].below, name, path))
            return true;
    return false;
}

squall_status reference_read(arena *memory, const settings *config, const char *name, results *out,
                             squall_error *err)
{
    const text_list *folders = &config->reference_data;
    char path[REFERENCE_PATH_ROOM];
    if (reference_find(folders, name, path))
        return yoda_read(memory, path, out, err);
    return error_set(err, SQUALL_ERR_INPUT, "there is no %s.yoda or .yoda.gz %s", name,
                     folders->size ? "in the folders of `reference_data`"
                                   : "to take the bins from; it comes with Rivet: install that, or "
                                     "name the folder in `reference_data`");
}
