/* sink.h: a file, pipe or standard output that takes bytes and never loses any in silence. */
#ifndef SQUALL_IO_SINK_H
#define SQUALL_IO_SINK_H
#include "base/arena.h"
#include "base/error.h"

#include <stdbool.h>

typedef struct sink sink;

/* Whether sink_open is likely to succeed, without touching the file. "-" is standard output. */
squall_status sink_check(const char *path, squall_error *err);

/* Creates or truncates the file. It is closed with the arena at the latest. */
squall_status sink_open(arena *memory, const char *path, sink **out, squall_error *err);

/* After one failure every later call fails in the same way. A closed pipe raises no signal. */
squall_status sink_write(sink *file, const char *data, size_t size, squall_error *err);
squall_status sink_close(sink *file, squall_error *err);

/* Whether two outputs lead to one file, which need not exist yet. */
bool sink_same_file(const char *a, const char *b);

/* Whether the output leads to the input, for which "-" is standard input. */
bool sink_overwrites(const char *output, const char *input);

#endif
