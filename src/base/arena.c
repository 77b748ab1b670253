#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

struct arena_block {
    arena_block *previous;
    void (*release)(void *);
    void *object;
};

void *arena_alloc(arena *memory, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        return NULL;
    /* Whole lines, so that no two threads' workspaces ever share one. */
    const size_t bytes = (count * size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    arena_block *block = calloc(1, sizeof *block + CACHE_LINE + bytes);
    if (!block)
        return NULL;
    block->previous = memory->last;
    memory->last = block;
    char *start = (char *)(block + 1);
    return start + (CACHE_LINE - (uintptr_t)start % CACHE_LINE) % CACHE_LINE;
}

char *arena_text(arena *memory, const char *text, size_t length)
{
    char *copy = arena_alloc(memory, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void *arena_adopt(arena *memory, void *object, void (*release)(void *))
{
    if (!arena_alloc(memory, 0, 0)) {
        release(object);
        return NULL;
    }
    memory->last->release = release;
    memory->last->object = object;
    return object;
}

void arena_free(arena *memory)
{
    while (memory->last) {
        arena_block *block = memory->last;
        memory->last = block->previous;
        if (block->release)
            block->release(block->object);
        free(block);
    }
}
