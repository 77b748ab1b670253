/* A zstd frame (RFC 8878) with a checksum, at the fastest level that codes single bytes too. */
#include "io/compress.h"

#include <zstd.h>

static void release_zstd(void *context)
{
    ZSTD_freeCCtx(context);
}

static void *create_zstd(arena *memory)
{
    ZSTD_CCtx *context = ZSTD_createCCtx();
    if (!context)
        return NULL;
    ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    return arena_adopt(memory, context, release_zstd);
}

static bool pack_zstd(void *work, const buffer *text, buffer *packed)
{
    const size_t room = ZSTD_compressBound(text->size);
    char *out = buffer_reserve(packed, room);
    if (!out)
        return false;
    const size_t size = ZSTD_compress2(work, out, room, text->data, text->size);
    if (ZSTD_isError(size))
        return false;
    buffer_commit(packed, out + size);
    return true;
}

const compression ZSTD_COMPRESSION = {".zst", create_zstd, pack_zstd};
