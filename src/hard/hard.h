/* hard.h: the source of events for a card that has a `process`. */
#ifndef SQUALL_HARD_HARD_H
#define SQUALL_HARD_HARD_H
#include "event/stage.h"
#include "pdf/pdf.h"

/* Integrates the process, on this many threads; the result does not depend on their number.
 * `pdf` is NULL with lepton beams. */
squall_status hard_source_create(arena *memory, const settings *config, const standard_model *model,
                                 const beam_pair *beams, const pdf_set *pdf, int threads,
                                 event_source *out, squall_error *err);

#endif
