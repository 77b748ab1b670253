/* veto.h: what keeps the shower of a merged event from adding jets above the cut.
 *
 * Where a veto discards the event, its probability is applied by a trial shower, before anything
 * costly is done. The event's own shower is then repeated until it passes, which gives the same
 * distribution. */
#ifndef SQUALL_MERGING_VETO_H
#define SQUALL_MERGING_VETO_H
#include "merging/resolution.h"

typedef enum {
    VETO_FIRST,     /* the event, if its first branching makes a jet */
    VETO_ANY,       /* the event, if any branching does */
    VETO_UNMATCHED, /* the event, if its jets in the end are not its partons */
    SKIP_FIRST,     /* branchings that make a jet, until one has been made that does not */
    SKIP_ANY        /* all branchings that make a jet */
} veto_kind;

static inline bool veto_discards_events(veto_kind kind)
{
    return kind < SKIP_FIRST;
}

enum { VETO_MAX_PARTICLES = 256 };

/* For one thread. */
typedef struct {
    shower_guard guard;
    veto_kind kind;
    const merging_info *info;
    bool settled;   /* nothing that follows can change the verdict */
    double ceiling; /* the t of the last branching that SKIP_FIRST has refused */
    resolver jets;
    shower_particle particles[VETO_MAX_PARTICLES];
} jet_veto;

/* False when memory is out. */
bool veto_init(jet_veto *veto, arena *memory, veto_kind kind, const jet_measure *measure);

/* Becomes the guard of an event whose merging_info is set. `again` says that the last attempt at
 * the same event has not passed. */
void veto_watch(jet_veto *veto, event *ev, bool again);

/* Ends the watch, and gives the verdict on the shower, which VETO_UNMATCHED needs recorded. */
bool veto_passes(jet_veto *veto, event *ev);

#endif
