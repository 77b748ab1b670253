#include "io/lhe/stream.h"

#include "base/maths.h"
#include "io/hdf5/lheh5.h"
#include "io/hdf5/spool.h"

#include <string.h>

enum { READ_SIZE = 1 << 16 };

struct lhe_stream {
    input *file;
    lheh5_reader *table; /* for an HDF5 file, in place of all below */
    buffer *window;
    lhe_text unread;    /* the part of the window that has not been handed out */
    char *cut, covered; /* where the last text was terminated, and what stood there */
    bool after_return;  /* the last byte read was a carriage return */
    bool exhausted;
    const char *failure; /* why the window is exhausted before the end of the file */
};

/* The tags that give a file its structure. */
typedef enum { INIT, INIT_END, EVENT, EVENT_END, GROUP, FILE_START, FILE_END, NO_MARK } mark;
static const char *const MARK_NAMES[NO_MARK] = {
    "init", "/init", "event", "/event", "eventgroup", "LesHouchesEvents", "/LesHouchesEvents"};

/* A carriage return ends a line; the line feed that may follow it becomes a blank. */
static void unify_line_ends(lhe_stream *stream, char *data, size_t size)
{
    if (!stream->after_return && !memchr(data, '\r', size))
        return;
    for (size_t i = 0; i < size; i++) {
        const char c = data[i];
        data[i] = c == '\r' ? '\n' : c == '\n' && stream->after_return ? ' ' : c;
        stream->after_return = c == '\r';
    }
}

/* Makes text of the bytes that have just been read to the end of the window. */
static void take_in(lhe_stream *stream, char *end, size_t got)
{
    const size_t size = strnlen(end, got);
    unify_line_ends(stream, end, size);
    end[size] = '\0';
    buffer_commit(stream->window, end + size);
    stream->failure = size < got ? "a zero byte: the file is damaged, binary or UTF-16"
                                 : input_failure(stream->file);
    stream->exhausted = got == 0 || stream->failure;
}

/* Drops what has been handed out and at least doubles the rest, unless a pipe pauses, so that
 * scanning it again each time takes linear time in all. False when memory is out. */
static bool widen(lhe_stream *stream)
{
    buffer *window = stream->window;
    window->size -= (size_t)(stream->unread.start - window->data);
    memmove(window->data, stream->unread.start, window->size);
    const size_t wanted = window->size + READ_SIZE;
    char *end = buffer_reserve(window, wanted);
    stream->unread.start = window->data;
    if (!end)
        return false;
    take_in(stream, end, input_read_some(stream->file, end, wanted));
    return true;
}

static mark next_mark(const char *at, lhe_tag *tag)
{
    for (; lhe_next_tag(at, tag); at = tag->end)
        for (int i = 0; i < NO_MARK; i++)
            if (tag->name.length == strlen(MARK_NAMES[i]) && span_is(tag->name, MARK_NAMES[i]))
                return (mark)i;
    return NO_MARK;
}

/* Finds the first mark that lies `skip` bytes or more into the unread text; NO_MARK at its end. */
static squall_status find_mark(lhe_stream *stream, size_t skip, size_t limit_mb, mark *found,
                               lhe_tag *tag, squall_error *err)
{
    const lhe_text *unread = &stream->unread;
    for (;;) {
        *found = next_mark(unread->start + skip, tag);
        const char *end =
            *found == NO_MARK ? stream->window->data + stream->window->size : tag->end;
        if ((size_t)(end - unread->start) > limit_mb << 20)
            return lhe_fault(unread, unread->start, err,
                             "more than %zu MB follow without the tag that should end them",
                             limit_mb);
        if (*found != NO_MARK)
            return SQUALL_OK;
        if (stream->exhausted)
            return stream->failure ? lhe_fault(unread, end, err, "%s", stream->failure) : SQUALL_OK;
        if (!widen(stream))
            return error_no_memory(err);
    }
}

static void advance(lhe_stream *stream, const char *to)
{
    stream->unread.line += lhe_count_lines(stream->unread.start, to);
    stream->unread.start = to;
}

static lhe_text hand_out(lhe_stream *stream, const char *end)
{
    const lhe_text text = stream->unread;
    advance(stream, end);
    stream->cut = stream->window->data + (end - stream->window->data);
    stream->covered = *stream->cut;
    *stream->cut = '\0';
    return text;
}

static squall_status refuse_mark(const lhe_stream *stream, mark found, const lhe_tag *tag,
                                 mark expected, squall_error *err)
{
    const lhe_text *unread = &stream->unread;
    if (found == NO_MARK)
        return lhe_fault(unread, unread->start + strlen(unread->start), err,
                         "the file is truncated: it ends without <%s>", MARK_NAMES[expected]);
    if (found == GROUP)
        return lhe_fault(unread, tag->start, err,
                         "<eventgroup> holds fixed-order events and counter-events, which cannot "
                         "be showered");
    return lhe_fault(unread, tag->start, err, "found <%s> before <%s>", MARK_NAMES[found],
                     MARK_NAMES[expected]);
}

static squall_status read_header(lhe_stream *stream, lhe_text *header, squall_error *err)
{
    static const mark expected[] = {FILE_START, INIT, INIT_END};
    lhe_tag tag = {.end = stream->unread.start};
    for (int i = 0; i < COUNT_OF(expected); i++) {
        mark found;
        const size_t skip = (size_t)(tag.end - stream->unread.start);
        TRY(find_mark(stream, skip, i == 0 ? 1 : LHE_MAX_HEADER_MB, &found, &tag, err));
        if (found != FILE_START && i == 0)
            return lhe_fault(&stream->unread, stream->unread.start, err,
                             "not a Les Houches event file: there is no <LesHouchesEvents> tag");
        if (found != expected[i])
            return refuse_mark(stream, found, &tag, expected[i], err);
    }
    *header = hand_out(stream, tag.end);
    return SQUALL_OK;
}

squall_status lhe_stream_open(arena *memory, const char *path, lhe_stream **out, lhe_text *header,
                              squall_error *err)
{
    lhe_stream *stream = ARENA_NEW(memory, lhe_stream, 1);
    buffer *window = buffer_create(memory);
    char *start = window ? buffer_reserve(window, READ_SIZE) : NULL;
    if (!stream || !start)
        return error_no_memory(err);
    *start = '\0';
    stream->window = window;
    stream->unread = (lhe_text){strcmp(path, "-") == 0 ? "standard input" : path, start, 1, false};
    TRY(input_open(memory, path, &stream->file, err));
    *out = stream;
    window->size = input_read(stream->file, start, strlen(HDF5_SIGNATURE));
    start[window->size] = '\0';
    if (strcmp(start, HDF5_SIGNATURE) == 0) {
        hdf5_file *file;
        TRY(spool_open_input(memory, path, stream->file, window, &file, err));
        return lheh5_open(memory, stream->unread.path, file, &stream->table, header, err);
    }
    take_in(stream, start, window->size);
    return read_header(stream, header, err);
}

squall_status lhe_stream_next(lhe_stream *stream, lhe_text *text, squall_error *err)
{
    if (stream->table)
        return lheh5_next(stream->table, text, err);
    text->start = NULL;
    if (stream->cut)
        *stream->cut = stream->covered;
    stream->cut = NULL;

    mark found;
    lhe_tag tag;
    TRY(find_mark(stream, 0, LHE_MAX_EVENT_MB, &found, &tag, err));
    if (found == FILE_END) {
        advance(stream, tag.end);
        return SQUALL_OK;
    }
    if (found != EVENT)
        return refuse_mark(stream, found, &tag, found == EVENT_END ? EVENT : FILE_END, err);
    advance(stream, tag.start);
    TRY(find_mark(stream, (size_t)(tag.end - tag.start), LHE_MAX_EVENT_MB, &found, &tag, err));
    if (found != EVENT_END)
        return refuse_mark(stream, found, &tag, EVENT_END, err);
    *text = hand_out(stream, tag.end);
    return SQUALL_OK;
}

/* Reading to the very end lets a compressed file's checksum be tested. */
squall_status lhe_stream_follow(lhe_stream *stream, lhe_text *header, squall_error *err)
{
    header->start = NULL;
    if (stream->table)
        return SQUALL_OK;
    mark found;
    lhe_tag tag;
    TRY(find_mark(stream, 0, LHE_MAX_HEADER_MB, &found, &tag, err));
    if (found == NO_MARK)
        return SQUALL_OK;
    if (found != FILE_START)
        return lhe_fault(&stream->unread, tag.start, err, "found <%s> after </LesHouchesEvents>",
                         MARK_NAMES[found]);
    advance(stream, tag.start);
    return read_header(stream, header, err);
}
