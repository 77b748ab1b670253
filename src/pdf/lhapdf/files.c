#include "pdf/lhapdf/files.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_FILE_MB = 256 };

char *file_name(arena *memory, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    char *name = length < 0 ? NULL : ARENA_NEW(memory, char, length + 1);
    if (name) {
        va_start(args, format);
        vsnprintf(name, length + 1, format, args);
        va_end(args);
    }
    return name;
}

bool file_exists(const char *path)
{
    struct stat facts;
    return path && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

squall_status file_read(arena *memory, const char *path, char **text, squall_error *err)
{
    struct stat facts;
    const bool exists = stat(path, &facts) == 0;
    if (exists && (!S_ISREG(facts.st_mode) || facts.st_size > MAX_FILE_MB << 20))
        return error_set(err, SQUALL_ERR_INPUT, "%s is not a plain file of up to %d MB", path,
                         MAX_FILE_MB);
    FILE *file = exists ? fopen(path, "rb") : NULL;
    if (!file)
        return error_set(err, SQUALL_ERR_INPUT, "cannot open %s: %s", path, strerror(errno));
    const size_t size = facts.st_size;
    *text = ARENA_NEW(memory, char, size + 1);
    const bool whole = *text && fread(*text, 1, size, file) == size;
    fclose(file);
    if (!*text)
        return error_no_memory(err);
    if (!whole || strlen(*text) != size)
        return error_set(err, SQUALL_ERR_INPUT, "%s cannot be read as text", path);
    return SQUALL_OK;
}

static squall_status add_folder(search_path *search, const char *folder, squall_error *err)
{
    if (!folder)
        return error_no_memory(err);
    if (search->size == SEARCH_MAX_FOLDERS)
        return error_set(err, SQUALL_ERR_INPUT, "the LHAPDF search path has over %d folders",
                         SEARCH_MAX_FOLDERS);
    search->folders[search->size++] = folder;
    return SQUALL_OK;
}

/* Moves past the colons before the next folder of a list, and returns the length of that. */
static int next_folder(const char **list)
{
    *list += strspn(*list, ":");
    return (int)strcspn(*list, ":");
}

static squall_status add_installations(arena *memory, search_path *search, squall_error *err)
{
    const char *list = getenv("PATH");
    for (int length; list && (length = next_folder(&list)) > 0; list += length)
        if (file_exists(file_name(memory, "%.*s/lhapdf-config", length, list)))
            TRY(add_folder(search, file_name(memory, "%.*s/../share/LHAPDF", length, list), err));
    TRY(add_folder(search, "/usr/local/share/LHAPDF", err));
    return add_folder(search, "/usr/share/LHAPDF", err);
}

squall_status search_path_read(arena *memory, search_path *out, squall_error *err)
{
    out->size = 0;
    const char *list = getenv("LHAPDF_DATA_PATH");
    if (!list)
        list = getenv("LHAPATH");
    if (!list)
        list = "";
    const bool closed = strlen(list) >= 2 && strcmp(list + strlen(list) - 2, "::") == 0;
    for (int length; (length = next_folder(&list)) > 0; list += length)
        TRY(add_folder(out, arena_text(memory, list, length), err));
    return closed ? SQUALL_OK : add_installations(memory, out, err);
}

const char *search_path_find(arena *memory, const search_path *search, const char *name)
{
    for (int i = 0; name && i < search->size; i++) {
        const char *path = file_name(memory, "%s/%s", search->folders[i], name);
        if (file_exists(path))
            return path;
    }
    return NULL;
}
