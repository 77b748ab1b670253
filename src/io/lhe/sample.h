/* sample.h: the events of one sample, whose parts may be several files, or files joined end to end.
 * One file is open at a time. */
#ifndef SQUALL_IO_LHE_SAMPLE_H
#define SQUALL_IO_LHE_SAMPLE_H
#include "io/lhe/normalization.h"

typedef struct {
    lhe_text text;            /* valid until the next one; it starts at NULL after the last */
    const lhe_header *header; /* of its own file; lasts with the arena */
    lhe_estimate estimate;
} lhe_item;

typedef struct lhe_sample lhe_sample;

/* Reads the first file's header, and those of all others that can be read twice. Unless `trusted`,
 * a part whose cross section does not agree with the first one's is refused. */
squall_status lhe_sample_open(arena *memory, text_list paths, bool trusted,
                              const standard_model *model, lhe_sample **out, squall_error *err);

/* That of the first file, with its text. */
const lhe_header *lhe_sample_header(const lhe_sample *sample);

squall_status lhe_sample_next(lhe_sample *sample, lhe_item *item, squall_error *err);

#endif
