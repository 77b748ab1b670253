#include "io/compress.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

static void release_gzip(void *stream)
{
    deflateEnd(stream);
}

/* Events are mostly random digits, in which a search for repeats finds little. */
static void *create_gzip(arena *memory)
{
    enum { GZIP_WINDOW = 15 + 16, MEMORY_LEVEL = 8 };
    z_stream *stream = ARENA_NEW(memory, z_stream, 1);
    if (!stream ||
        deflateInit2(stream, 1, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL, Z_HUFFMAN_ONLY) != Z_OK)
        return NULL;
    return arena_adopt(memory, stream, release_gzip);
}

static bool pack_gzip(void *work, const buffer *text, buffer *packed)
{
    z_stream *stream = work;
    if (deflateReset(stream) != Z_OK)
        return false;
    const size_t room = deflateBound(stream, text->size);
    stream->next_in = (const Bytef *)text->data;
    stream->avail_in = (uInt)text->size;
    stream->next_out = (Bytef *)buffer_reserve(packed, room);
    stream->avail_out = (uInt)room;
    if (!stream->next_out || room != stream->avail_out || deflate(stream, Z_FINISH) != Z_STREAM_END)
        return false;
    buffer_commit(packed, (const char *)stream->next_out);
    return true;
}

const compression GZIP_COMPRESSION = {".gz", create_gzip, pack_gzip};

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
