/* subprocess.h: the flavour channels of a process, gathered by the amplitude that they share. */
#ifndef SQUALL_HARD_SUBPROCESS_H
#define SQUALL_HARD_SUBPROCESS_H
#include "hard/flavours.h"
#include "model/beams.h"

typedef struct subprocess {
    amplitude_request request; /* with the flavours of the first channel */
    uint64_t key;
    flavour_channel *channels;
    struct subprocess *next;
} subprocess;

typedef struct {
    const settings *config;
    const standard_model *model;
    const process *parsed;
    amplitude_compiler *compiler;
    const amplitude_request
        *order; /* whose electroweak order and vertices to take; NULL to choose */
} subprocess_context;

/* Sets the ew_orders of the channels, and the order and kind of vertices in `common`. Higgs-gluon
 * vertices are used only if there is no diagram without. Refuses a process that has none at all. */
squall_status subprocess_choose_order(const subprocess_context *context, flavour_channel *channels,
                                      amplitude_request *common, squall_error *err);

/* `named_labels` has a bit for each label that cuts or scales use: particles that those tell apart
 * are not gathered. Channels that the beams cannot open are left out. */
squall_status subprocess_list(arena *memory, const subprocess_context *context,
                              const beam_pair *beams, uint64_t named_labels, subprocess **first,
                              squall_error *err);

#endif
