/* document.h: text files that are read or written whole. */
#ifndef SQUALL_RESULTS_DOCUMENT_H
#define SQUALL_RESULTS_DOCUMENT_H
#include "base/arena.h"
#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

/* The contents, unpacked and terminated. They may be changed, and last as long as the arena. */
squall_status document_read(arena *memory, const char *path, char **text, squall_error *err);

/* Cuts the next line off *rest, without the blanks around it. NULL at the end. */
char *document_next_line(char **rest);

/* Blind to letter case. */
bool document_ends_in(const char *path, const char *ending);

/* Writes what `print` prints, packed if the path ends in .gz or .zst. The file is not touched
 * before the text is complete. `print` returns false if memory ran out. */
squall_status document_write(const char *path, bool (*print)(FILE *out, const void *content),
                             const void *content, squall_error *err);

/* Formats into the arena; NULL when memory is out. */
char *document_format(arena *memory, const char *format, ...) PRINTF_LIKE(2);

#endif
