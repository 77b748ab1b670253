#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

enum { RAW_ROOM = 1 << 16, FREE_BYTES = 16 << 20, MOST_EXPANSION = 200 };

struct input {
    int descriptor;
    /* Moves some bytes from `raw` to `data` and returns how many arrived. */
    size_t (*unpack)(input *file, char *data, size_t room);
    z_stream gzip;
    ZSTD_DCtx *zstd;
    bool inside_frame; /* the packed data must go on */
    const char *failure;
    bool limited;
    uint64_t taken, given; /* bytes in all, packed and unpacked */
    size_t used, size;
    char raw[RAW_ROOM];
};

/* Appends to `raw`; false at the end or at a failure. */
static bool read_raw(input *file)
{
    if (file->used == file->size)
        file->used = file->size = 0;
    ssize_t got;
    do
        got = read(file->descriptor, file->raw + file->size, RAW_ROOM - file->size);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        file->failure = strerror(errno);
    got = got < 0 ? 0 : got;
    file->size += (size_t)got;
    file->taken += (uint64_t)got;
    return got > 0;
}

static size_t unpack_plain(input *file, char *data, size_t room)
{
    const size_t n = file->size - file->used < room ? file->size - file->used : room;
    memcpy(data, file->raw + file->used, n);
    file->used += n;
    return n;
}

static size_t unpack_gzip(input *file, char *data, size_t room)
{
    z_stream *stream = &file->gzip;
    if (!file->inside_frame) {
        while (file->used < file->size && file->raw[file->used] == '\0')
            file->used++; /* padding may follow a member */
        if (file->used == file->size)
            return 0;
        inflateReset(stream);
    }
    stream->next_in = (const Bytef *)file->raw + file->used;
    stream->avail_in = (uInt)(file->size - file->used);
    stream->next_out = (Bytef *)data;
    stream->avail_out = (uInt)room;
    const int result = inflate(stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR)
        file->failure = "the gzip data are damaged";
    file->inside_frame = result != Z_STREAM_END;
    file->used = file->size - stream->avail_in;
    return room - stream->avail_out;
}

static size_t unpack_zstd(input *file, char *data, size_t room)
{
    if (!file->inside_frame && file->used == file->size)
        return 0;
    ZSTD_inBuffer from = {file->raw, file->size, file->used};
    ZSTD_outBuffer to = {.size = room};
    to.dst = data;
    const size_t result = ZSTD_decompressStream(file->zstd, &to, &from);
    if (ZSTD_isError(result))
        file->failure = "the zstd data are damaged";
    file->inside_frame = result != 0;
    file->used = from.pos;
    return to.pos;
}

size_t input_read(input *file, char *data, size_t room)
{
    size_t size = 0;
    while (size < room && !file->failure) {
        const size_t got = file->unpack(file, data + size, room - size);
        size += got;
        if (got == 0 && file->used == file->size && !file->failure && !read_raw(file)) {
            if (file->inside_frame && !file->failure)
                file->failure = "the compressed file is truncated";
            break;
        }
    }
    file->given += size;
    if (file->limited && file->given > FREE_BYTES && file->given > MOST_EXPANSION * file->taken)
        file->failure = "it unpacks to over 200 times its size, which no real file does";
    return size;
}

bool input_is_packed(const input *file)
{
    return file->unpack != unpack_plain;
}

void input_limit_expansion(input *file)
{
    file->limited = true;
}

const char *input_failure(const input *file)
{
    return file->failure;
}

static void release(void *object)
{
    input *file = object;
    if (file->unpack == unpack_gzip)
        inflateEnd(&file->gzip);
    ZSTD_freeDCtx(file->zstd);
    close(file->descriptor);
}

/* False when memory is out. */
static bool choose_unpacking(input *file)
{
    enum { GZIP_WINDOW = 15 + 16 };
    while (file->size < 4 && read_raw(file))
        continue;
    if (memcmp(file->raw, "\x1f\x8b", 2) == 0) {
        file->unpack = unpack_gzip;
        return inflateInit2(&file->gzip, GZIP_WINDOW) == Z_OK;
    }
    if (memcmp(file->raw, "\x28\xb5\x2f\xfd", 4) == 0) {
        file->unpack = unpack_zstd;
        file->zstd = ZSTD_createDCtx();
        return file->zstd != NULL;
    }
    file->unpack = unpack_plain;
    return true;
}

squall_status input_open(arena *memory, const char *path, input **out, squall_error *err)
{
    input *file = ARENA_NEW(memory, input, 1);
    if (!file)
        return error_no_memory(err);
    file->descriptor =
        strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (file->descriptor < 0)
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (!arena_adopt(memory, file, release) || !choose_unpacking(file))
        return error_no_memory(err);
    if (file->failure)
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, file->failure);
    *out = file;
    return SQUALL_OK;
}
