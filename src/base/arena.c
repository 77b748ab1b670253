#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

/* The padding of a block would hide a small overrun from the fuzzers. */
#ifdef __has_feature
#if __has_feature(address_sanitizer) && __has_feature(coverage_sanitizer)
#include <sanitizer/asan_interface.h>
#define FENCE_OFF(start, end) __asan_poison_memory_region(start, (size_t)((end) - (start)))
#endif
#endif
#ifndef FENCE_OFF
#define FENCE_OFF(start, end) ((void)0)
#endif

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
    char *room = (char *)(block + 1);
    char *start = room + (CACHE_LINE - (uintptr_t)room % CACHE_LINE) % CACHE_LINE;
    FENCE_OFF(room, start);
    FENCE_OFF(start + count * size, room + CACHE_LINE + bytes);
    return start;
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
