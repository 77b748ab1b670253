/* stream.h: a Les Houches file cut into its header and its events, through a window that is no
 * larger than the largest of them needs. Each text is valid until the next call. */
#ifndef SQUALL_IO_LHE_STREAM_H
#define SQUALL_IO_LHE_STREAM_H
#include "base/arena.h"
#include "io/lhe/text.h"

enum { LHE_MAX_HEADER_MB = 32, LHE_MAX_EVENT_MB = 1 };

typedef struct lhe_stream lhe_stream;

/* Also gives the header: all up to the end of the init block. */
squall_status lhe_stream_open(arena *memory, const char *path, lhe_stream **out, lhe_text *header,
                              squall_error *err);

/* The next event, from its opening tag to its closing one. After the last event of a complete file
 * the text starts at NULL; a file that just stops is an error. */
squall_status lhe_stream_next(lhe_stream *stream, lhe_text *text, squall_error *err);

/* After the last event: the header of a further file that is joined to the end of this one, whose
 * events then follow. It starts at NULL if there is none. */
squall_status lhe_stream_follow(lhe_stream *stream, lhe_text *header, squall_error *err);

#endif
