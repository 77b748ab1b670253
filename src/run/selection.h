/* selection.h: what vetoes and reweights events between their stages: the card's filters and the
 * caller's callbacks. An event that a stage leaves without any weight then counts as vetoed too.
 *
 * A vetoed event is drawn again under the same index, unless it comes from a file. So the source's
 * cross section is multiplied by the share of the weights that survives (share.h). A run finds that
 * from its own trials. Event files need it beforehand, and get it from trials at start-up. */
#ifndef SQUALL_RUN_SELECTION_H
#define SQUALL_RUN_SELECTION_H
#include "run/filter.h"
#include "run/share.h"

#include <squall/steering.h>

struct squall_event {
    const event *record;
    bool vetoed;
};

typedef struct {
    squall_callback *call;
    void *context;
} stage_callback;

typedef struct {
    int ends[SQUALL_STAGES]; /* how many of the chain's stages come before each */
    const filter *filters[SQUALL_STAGES];
    stage_callback callbacks[SQUALL_STAGES];
    int repeats;     /* of all that follows SQUALL_STAGE_PARTONS */
    bool active;     /* anything vetoes or reweights */
    bool late;       /* the hard event alone does not tell the share */
    share_sums sums; /* of the trials at start-up; empty until they are needed */
} selection;

/* Without callbacks. The chain must outlast it. */
squall_status selection_create(selection *rules, const chain *links, arena *memory,
                               squall_error *err);

squall_status selection_set_callback(selection *rules, const chain *links, squall_stage after,
                                     stage_callback callback, squall_error *err);

/* Runs the trials at start-up, if that is still to do. All ranks take part. */
squall_status selection_measure(selection *rules, const chain *links, int threads,
                                squall_error *err);

/* Gives an event that was kept the cross section from those trials. */
void selection_normalize(const selection *rules, event *ev);

/* Gives a run's summary the share of its own trials or of those at start-up, whichever are more.
 * Returns the part of the cross section's error that is the run's own. */
double selection_summarize(const selection *rules, const share_sums *own,
                           squall_run_summary *summary);

#endif
