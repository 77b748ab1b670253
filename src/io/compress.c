#include "io/compress.h"

#include <string.h>
#include <strings.h>

static bool ends_in(const char *path, size_t length, const char *ending)
{
    const size_t size = strlen(ending);
    return length >= size && strncasecmp(path + length - size, ending, size) == 0;
}

const compression *compression_of_path(const char *path)
{
    return ends_in(path, strlen(path), GZIP_COMPRESSION.ending)   ? &GZIP_COMPRESSION
           : ends_in(path, strlen(path), ZSTD_COMPRESSION.ending) ? &ZSTD_COMPRESSION
                                                                  : NULL;
}

bool compression_path_has_ending(const char *path, const char *ending)
{
    const compression *packing = compression_of_path(path);
    return ends_in(path, strlen(path) - (packing ? strlen(packing->ending) : 0), ending);
}
