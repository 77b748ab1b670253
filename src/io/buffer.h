/* buffer.h: bytes that grow at the end. Room is kept when a buffer is emptied, so that the event
 * loop stops allocating once it has met its largest block. */
#ifndef SQUALL_IO_BUFFER_H
#define SQUALL_IO_BUFFER_H
#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    char *data;
    size_t size, capacity;
    bool failed; /* memory ran out at some time */
} buffer;

/* Empty, and freed with the arena. NULL when memory is out. */
buffer *buffer_create(arena *memory);

/* The end of the contents, with room for `more` bytes after it; NULL when memory is out. */
char *buffer_reserve(buffer *bytes, size_t more);

/* Takes in what was written into reserved room, up to `end`. */
static inline void buffer_commit(buffer *bytes, const char *end)
{
    bytes->size = (size_t)(end - bytes->data);
}

void buffer_append(buffer *bytes, const char *data, size_t size);
void buffer_append_text(buffer *bytes, const char *text);

#endif
