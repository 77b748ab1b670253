#include "io/lhe/paths.h"

#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool lhe_path_is_pipe(const char *path)
{
    struct stat file;
    return strcmp(path, "-") == 0 || (stat(path, &file) == 0 && !S_ISREG(file.st_mode));
}

static squall_status add_path(arena *memory, const char *path, const char **items, int *size,
                              squall_error *err)
{
    if (*size == LHE_MAX_FILES)
        return error_set(err, SQUALL_ERR_INPUT, "a run reads at most %d files", LHE_MAX_FILES);
    items[*size] = arena_text(memory, path, strlen(path));
    return items[(*size)++] ? SQUALL_OK : error_no_memory(err);
}

/* A pattern that nothing matches stays as it is, to be reported as a missing file. */
static squall_status add_entry(arena *memory, const char *entry, const char **items, int *size,
                               squall_error *err)
{
    glob_t found;
    if (access(entry, F_OK) == 0 || glob(entry, 0, NULL, &found) != 0)
        return add_path(memory, entry, items, size, err);
    squall_status status = SQUALL_OK;
    for (size_t i = 0; i < found.gl_pathc && status == SQUALL_OK; i++)
        status = add_path(memory, found.gl_pathv[i], items, size, err);
    globfree(&found);
    return status;
}

squall_status lhe_paths_expand(arena *memory, const char *setting, lhe_paths *out,
                               squall_error *err)
{
    const char **items = ARENA_NEW(memory, const char *, LHE_MAX_FILES);
    *out = (lhe_paths){{0, items}, 0, ARENA_NEW(memory, text_list, strlen(setting) + 1)};
    if (!items || !out->entries)
        return error_no_memory(err);
    const char *separators = access(setting, F_OK) == 0 ? "" : ",";
    do {
        const size_t length = strcspn(setting, separators);
        const char *entry = arena_text(memory, setting, length);
        const int first = out->all.size;
        TRY(entry ? add_entry(memory, entry, items, &out->all.size, err) : error_no_memory(err));
        out->entries[out->n_entries++] = (text_list){out->all.size - first, items + first};
        setting += length + strspn(setting + length, ", ");
    } while (*setting);
    return SQUALL_OK;
}
