/* compress.h: packing a block of text as one gzip member or one zstd frame. Both formats define a
 * sequence of these as the sequence of their contents, so threads can pack blocks independently. */
#ifndef SQUALL_IO_COMPRESS_H
#define SQUALL_IO_COMPRESS_H
#include "io/buffer.h"

typedef struct {
    const char *ending;
    /* NULL if no workspace is needed. Gives NULL when memory is out. */
    void *(*create_work)(arena *memory);
    /* Appends to `packed`; the text is not empty. False when memory is out. */
    bool (*pack)(void *work, const buffer *text, buffer *packed);
} compression;

extern const compression GZIP_COMPRESSION, ZSTD_COMPRESSION;

/* What a path's ending asks for; NULL for none. */
const compression *compression_of_path(const char *path);

/* Whether a path ends in this way, in any letter case, before that of its compression. */
bool compression_path_has_ending(const char *path, const char *ending);

#endif
