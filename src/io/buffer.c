#include "io/buffer.h"

#include <stdlib.h>
#include <string.h>

static void release(void *object)
{
    free(((buffer *)object)->data);
}

buffer *buffer_create(arena *memory)
{
    buffer *bytes = ARENA_NEW(memory, buffer, 1);
    return bytes ? arena_adopt(memory, bytes, release) : NULL;
}

char *buffer_reserve(buffer *bytes, size_t more)
{
    if (more >= bytes->capacity - bytes->size) {
        const size_t capacity = 2 * (bytes->size + more) + 1;
        char *data = realloc(bytes->data, capacity);
        if (!data) {
            bytes->failed = true;
            return NULL;
        }
        bytes->data = data;
        bytes->capacity = capacity;
    }
    return bytes->data + bytes->size;
}

void buffer_append(buffer *bytes, const char *data, size_t size)
{
    char *end = buffer_reserve(bytes, size);
    if (end) {
        memcpy(end, data, size);
        bytes->size += size;
    }
}

void buffer_append_text(buffer *bytes, const char *text)
{
    buffer_append(bytes, text, strlen(text));
}
