#include "io/hdf5/spool.h"

#include "io/lhe/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PIECE = 1 << 20 };

static squall_status make_file(char path[PATH_MAX], squall_error *err)
{
    const char *folder = getenv("TMPDIR");
    snprintf(path, PATH_MAX, "%s/squall-XXXXXX", folder && *folder ? folder : P_tmpdir);
    const int descriptor = mkstemp(path);
    if (descriptor < 0)
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot make the temporary file %s: %s", path,
                         strerror(errno));
    close(descriptor);
    return SQUALL_OK;
}

/* Reading stops at a failure, which is for the caller to report. */
squall_status spool_deliver(arena *memory, input *bytes, const compression *packing,
                            sink *destination, squall_error *err)
{
    buffer *piece = buffer_create(memory), *packed = buffer_create(memory);
    void *work = packing && packing->create_work ? packing->create_work(memory) : NULL;
    if (!piece || !packed || !buffer_reserve(piece, PIECE) ||
        (packing && packing->create_work && !work))
        return error_no_memory(err);
    while ((piece->size = input_read(bytes, piece->data, PIECE)) > 0) {
        packed->size = 0;
        if (packing && !packing->pack(work, piece, packed))
            return error_no_memory(err);
        const buffer *ready = packing ? packed : piece;
        TRY(sink_write(destination, ready->data, ready->size, err));
    }
    return sink_close(destination, err);
}

static squall_status open_copy(arena *memory, const char *copy, const char *name, input *source,
                               const buffer *start, hdf5_file **out, squall_error *err)
{
    sink *destination;
    TRY(sink_open(memory, copy, &destination, err));
    TRY(sink_write(destination, start->data, start->size, err));
    TRY(spool_deliver(memory, source, NULL, destination, err));
    if (input_failure(source))
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", name, input_failure(source));
    return hdf5_open(memory, copy, name, false, out, err);
}

squall_status spool_open_input(arena *memory, const char *path, input *source, const buffer *start,
                               hdf5_file **out, squall_error *err)
{
    TRY(hdf5_library_load(path, err));
    if (!input_is_packed(source) && !lhe_path_is_pipe(path))
        return hdf5_open(memory, path, path, false, out, err);
    char copy[PATH_MAX];
    TRY(make_file(copy, err));
    input_limit_expansion(source);
    const squall_status status = open_copy(memory, copy, path, source, start, out, err);
    unlink(copy);
    return status;
}

squall_status spool_create(arena *memory, const char *name, hdf5_file **file, input **bytes,
                           squall_error *err)
{
    char path[PATH_MAX];
    TRY(make_file(path, err));
    squall_status status = input_open(memory, path, bytes, err);
    if (status == SQUALL_OK)
        status = hdf5_open(memory, path, name, true, file, err);
    unlink(path);
    return status;
}
