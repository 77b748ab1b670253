/* arena.h: memory that is freed all at once. Whatever is made at start-up lives in one, so objects
 * need no free function and error paths need no clean-up. An arena belongs to one thread. */
#ifndef SQUALL_BASE_ARENA_H
#define SQUALL_BASE_ARENA_H
#include <stddef.h>

typedef struct arena_block arena_block;
typedef struct {
    arena_block *last;
} arena; /* starts as {0} */

/* Zeroed and aligned to a cache line; NULL when memory is out. Pages of a large block cost nothing
 * until they are touched, so a workspace may reserve room for the largest event. */
void *arena_alloc(arena *memory, size_t count, size_t size);
#define ARENA_NEW(memory, type, count) ((type *)arena_alloc(memory, count, sizeof(type)))

/* A terminated copy of the first `length` characters. */
char *arena_text(arena *memory, const char *text, size_t length);

/* Has release(object) called by arena_free, for files and the like. If memory is out, calls it at
 * once and returns NULL; otherwise returns object. */
void *arena_adopt(arena *memory, void *object, void (*release)(void *));

void arena_free(arena *memory); /* leaves it empty and usable */

#endif
