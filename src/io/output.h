/* output.h: event files. Workers format and compress blocks of events; the writer only puts the
 * blocks in order:
 *
 *     any thread:     output_append for each event, then output_seal
 *     one at a time:  output_write
 *
 * The text of an event depends on that event alone. Each block is compressed by itself, so the
 * bytes of a compressed file also depend on where blocks end: keep that apart from the number of
 * threads.
 */
#ifndef SQUALL_IO_OUTPUT_H
#define SQUALL_IO_OUTPUT_H
#include "event/event.h"
#include "io/buffer.h"

/* What a file says about its run. */
typedef struct {
    beam_pair beams;
    int n_weights;
    const char *const *weight_names;
    double cross_section, cross_section_error; /* pb, as known at start-up */
    const char *version;
    const char *settings; /* a card that repeats the run; may be NULL */
    const char *slha;     /* the spectrum that the hard events need, or NULL */
} run_description;

typedef struct output output;
typedef struct output_formatter output_formatter; /* for one output and one thread */
typedef struct output_block output_block;         /* sealed bytes; may pass between threads */

/* Refuses an unknown ending, naming the valid ones, and a place that cannot be written.
 * Touches no file. */
squall_status output_check_path(const char *path, squall_error *err);

/* Whether this output needs the hard event: see output_append. */
bool output_needs_hard_event(const output *file);

/* The ending picks the format: .hepmc, .hepmc2, .lhe, .lheh5 or .h5, each also with .gz or .zst;
 * "-" is HepMC3 on standard output. This touches no file, and is enough to format and seal blocks.
 * The path must outlast the output. */
squall_status output_create(arena *memory, const char *path, const run_description *run,
                            output **out, squall_error *err);

/* Creates or truncates the file and writes its header; a named pipe waits here for its reader. Only
 * after this may it be written or closed. Freeing the arena releases the file, but only
 * output_close completes it. */
squall_status output_start(output *file, squall_error *err);

/* All that a sealed block holds, so that another process can fill a block of its own with it. */
buffer *output_block_bytes(output_block *block);

/* Both give NULL when memory is out. A block may be sealed again and again, by any formatter. */
output_formatter *output_formatter_create(const output *file, arena *memory);
output_block *output_block_create(arena *memory);

/* Adds one event to the formatter's text: the finished one for HepMC, and for Les Houches files
 * `hard`, the same event as it stood before any shower. A failure is reported by output_seal. */
void output_append(output_formatter *formatter, const event *finished, const event *hard);

/* Replaces the block's contents by all that was appended since the last seal, which may be nothing.
 */
squall_status output_seal(output_formatter *formatter, output_block *block, squall_error *err);

/* SQUALL_ERR_OUTPUT for a full disk or a closed pipe; SIGPIPE is not raised. */
squall_status output_write(output *file, const output_block *block, squall_error *err);

/* Writes the footer and closes the file. Fails if any write has failed. */
squall_status output_close(output *file, squall_error *err);

#endif
