/* input.h: the bytes of a file, pipe or standard input, unpacked if they begin as gzip or zstd. */
#ifndef SQUALL_IO_INPUT_H
#define SQUALL_IO_INPUT_H
#include "base/arena.h"
#include "base/error.h"

#include <stdatomic.h>
#include <stdbool.h>

typedef struct input input;

/* "-" is standard input. The file is closed with the arena. */
squall_status input_open(arena *memory, const char *path, input **out, squall_error *err);

/* Gives fewer than `room` bytes only at the end or at a failure; all of the room may be written to.
 */
size_t input_read(input *file, char *data, size_t room);

/* The same, but also gives fewer when a pipe pauses. Gives none only at the end or at a failure. */
size_t input_read_some(input *file, char *data, size_t room);

/* Once this flag is set, an input that keeps the calling thread waiting fails, for good. The flag
 * must outlast the thread. */
void input_watch(const atomic_bool *stop);
bool input_is_stopped(void);

bool input_is_packed(const input *file);

/* For readers that have no other bound on what they take in: from now on, reading fails once the
 * bytes are over 16 MB and over 200 times the packed ones. Real events shrink less than tenfold. */
void input_limit_expansion(input *file);

/* Why reading has stopped before the end, or NULL. */
const char *input_failure(const input *file);

#endif
