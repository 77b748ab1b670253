/* files.h: finding the files of LHAPDF sets, and reading them into memory. */
#ifndef SQUALL_PDF_LHAPDF_FILES_H
#define SQUALL_PDF_LHAPDF_FILES_H
#include "base/arena.h"
#include "base/error.h"

#include <stdbool.h>

enum { SEARCH_MAX_FOLDERS = 64 };

typedef struct {
    int size;
    const char *folders[SEARCH_MAX_FOLDERS];
} search_path;

/* The folders of LHAPDF_DATA_PATH, or if that is unset of LHAPATH. Then, unless the list ends in
 * "::", share/LHAPDF of any LHAPDF whose lhapdf-config is in PATH, of /usr/local and of /usr. */
squall_status search_path_read(arena *memory, search_path *out, squall_error *err);

/* The path of the first file of that relative name; NULL if there is none. */
const char *search_path_find(arena *memory, const search_path *search, const char *name);

/* As sprintf, into an arena; NULL when memory is out. */
char *file_name(arena *memory, const char *format, ...) PRINTF_LIKE(2);

bool file_exists(const char *path); /* false for a folder and for NULL */

/* The whole text, terminated. */
squall_status file_read(arena *memory, const char *path, char **text, squall_error *err);

#endif
