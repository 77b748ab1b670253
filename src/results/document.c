#include "results/document.h"

#include "io/compress.h"
#include "io/input.h"
#include "io/sink.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { CHUNK_BYTES = 1 << 18, MAX_BYTES = 1 << 30 };

squall_status document_read(arena *memory, const char *path, char **text, squall_error *err)
{
    input *file;
    TRY(input_open(memory, path, &file, err));
    input_limit_expansion(file);
    buffer *bytes = buffer_create(memory);
    for (size_t got = CHUNK_BYTES; got == CHUNK_BYTES; bytes->size += got) {
        char *room = bytes ? buffer_reserve(bytes, CHUNK_BYTES + 1) : NULL;
        if (!room)
            return error_no_memory(err);
        got = input_read(file, room, CHUNK_BYTES);
        room[got] = '\0';
        if (strlen(room) < got)
            return error_set(err, SQUALL_ERR_INPUT, "%s is not a text file", path);
        if (bytes->size > MAX_BYTES)
            return error_set(err, SQUALL_ERR_INPUT, "%s holds over 1 GB of text", path);
    }
    if (input_failure(file))
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, input_failure(file));
    *text = bytes->data;
    return SQUALL_OK;
}

char *document_next_line(char **rest)
{
    char *line = *rest, *end = line + strcspn(line, "\n");
    if (*line == '\0')
        return NULL;
    *rest = *end ? end + 1 : end;
    while (end > line && isspace((unsigned char)end[-1]))
        end--;
    *end = '\0';
    return line + strspn(line, " \t");
}

bool document_ends_in(const char *path, const char *ending)
{
    const size_t length = strlen(path), size = strlen(ending);
    return length >= size && strcasecmp(path + length - size, ending) == 0;
}

static squall_status write_text(arena *memory, const char *path, const buffer *text,
                                squall_error *err)
{
    const compression *packing = compression_of_path(path);
    if (packing) {
        buffer *packed = buffer_create(memory);
        void *work = packing->create_work ? packing->create_work(memory) : NULL;
        if (!packed || (packing->create_work && !work) || !packing->pack(work, text, packed))
            return error_no_memory(err);
        text = packed;
    }
    sink *file;
    TRY(sink_open(memory, path, &file, err));
    TRY(sink_write(file, text->data, text->size, err));
    return sink_close(file, err);
}

squall_status document_write(const char *path, bool (*print)(FILE *out, const void *content),
                             const void *content, squall_error *err)
{
    char *printed = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&printed, &size);
    if (!out)
        return error_no_memory(err);
    bool complete = print(out, content) && !ferror(out);
    complete &= fclose(out) == 0;
    arena memory = {0};
    buffer *text = complete ? buffer_create(&memory) : NULL;
    if (text)
        buffer_append(text, printed, size);
    free(printed);
    const squall_status status =
        text && !text->failed ? write_text(&memory, path, text, err) : error_no_memory(err);
    arena_free(&memory);
    return status;
}

char *document_format(arena *memory, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
    va_end(args);
    char *text = ARENA_NEW(memory, char, size);
    va_start(args, format);
    if (text)
        vsnprintf(text, size, format, args);
    va_end(args);
    return text;
}
