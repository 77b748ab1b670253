#include "io/input.h"

#include "base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

enum { RAW_ROOM = 1 << 16, FREE_BYTES = 16 << 20, MOST_EXPANSION = 200 };

/* A pipe that is silent for so long has paused. A busy one survives a stop, and can be read on. */
enum { PAUSE_MILLISECONDS = 100 };

/* It belongs to the thread, not to a file: a run's threads take turns at files that are opened
 * before the run and during it. */
static _Thread_local const atomic_bool *stop_flag;

struct input {
    int descriptor;
    /* Moves some bytes from `raw` to `data` and returns how many arrived. */
    size_t (*unpack)(input *file, char *data, size_t room);
    z_stream gzip;
    ZSTD_DCtx *zstd;
    bool inside_frame; /* the packed data must go on */
    const char *failure;
    bool limited;
    double overdue;        /* seconds of waiting since the stop */
    uint64_t taken, given; /* bytes in all, packed and unpacked */
    size_t used, size;
    char raw[RAW_ROOM];
};

void input_watch(const atomic_bool *stop)
{
    stop_flag = stop;
}

bool input_is_stopped(void)
{
    return stop_flag && *stop_flag;
}

/* Waits for bytes or the end, but no longer than a pause. */
static bool is_ready(input *file)
{
    const double start = clock_seconds(CLOCK_MONOTONIC);
    const int ready =
        poll(&(struct pollfd){.fd = file->descriptor, .events = POLLIN}, 1, PAUSE_MILLISECONDS);
    file->overdue =
        input_is_stopped() ? file->overdue + clock_seconds(CLOCK_MONOTONIC) - start : 0.0;
    return ready > 0;
}

/* Like read, but a stop ends the wait, with ECANCELED. */
static ssize_t read_until_stopped(input *file, char *data, size_t room)
{
    while (1e3 * file->overdue < 2 * PAUSE_MILLISECONDS || !input_is_stopped()) {
        if (!is_ready(file))
            continue;
        const ssize_t got = read(file->descriptor, data, room);
        if (got >= 0 || (errno != EINTR && errno != EAGAIN))
            return got;
    }
    errno = ECANCELED;
    return -1;
}

/* Appends to `raw`; false at the end or at a failure. */
static bool read_raw(input *file)
{
    if (file->used == file->size)
        file->used = file->size = 0;
    ssize_t got = read_until_stopped(file, file->raw + file->size, RAW_ROOM - file->size);
    if (got < 0)
        file->failure =
            errno == ECANCELED ? "reading was given up when a run was stopped" : strerror(errno);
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

static size_t read_up_to(input *file, char *data, size_t room, bool until_pause)
{
    size_t size = 0;
    while (size < room && !file->failure) {
        const size_t got = file->unpack(file, data + size, room - size);
        size += got;
        if (got > 0 || file->used < file->size || file->failure)
            continue;
        if (until_pause && size > 0 && !is_ready(file))
            break;
        if (!read_raw(file)) {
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

size_t input_read(input *file, char *data, size_t room)
{
    return read_up_to(file, data, room, false);
}

size_t input_read_some(input *file, char *data, size_t room)
{
    return read_up_to(file, data, room, true);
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
    /* A named pipe waits for its writer in the first read, which can be stopped. */
    file->descriptor =
        strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file->descriptor < 0)
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (!arena_adopt(memory, file, release) || !choose_unpacking(file))
        return error_no_memory(err);
    if (file->failure)
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, file->failure);
    *out = file;
    return SQUALL_OK;
}
