/* event_tree.h: an event as a tree that grows outward from the collision, laid out for a picture.
 *
 * A hadron of a string has many mothers. Here it hangs on the one that is nearest in direction. */
#ifndef SQUALL_REPORT_EVENT_TREE_H
#define SQUALL_REPORT_EVENT_TREE_H
#include "event/event.h"

typedef enum {
    STAGE_HARD,
    STAGE_FINAL_SHOWER,
    STAGE_INITIAL_SHOWER,
    STAGE_SECONDARY,
    STAGE_REMNANT,
    STAGE_HADRON,
    STAGE_DECAY,
    EVENT_STAGES
} event_stage;

/* A place by its angle, and a radius that is 1 for the last decay products. */
typedef struct {
    double radius, angle;
} polar;

static const double TREE_PARTON_RADIUS = 0.56, TREE_HADRON_RADIUS = 0.66;

/* A particle, together with the copies that only carry it on. */
typedef struct {
    bool drawn;
    event_stage stage;
    int parent, first_child, next_sibling; /* -1 for none */
    int last_copy;
    double weight; /* its share of the circle */
    int height;    /* the generations below it that are in its own ring */
    polar start, end;
} tree_branch;

typedef struct {
    tree_branch *branches; /* for each particle */
    polar *vertices;       /* where beams, scatterings and initial-state showers are */
    int n_leaves;
    int central_pdg; /* of a resonance that stands in the middle, or 0 */
} event_tree;

/* False when memory is out. */
bool event_tree_build(arena *memory, const event *ev, event_tree *out);

/* Whether it runs from a beam toward a scattering. */
static inline bool event_tree_is_incoming(const particle *entry)
{
    return entry->role == ROLE_INCOMING || entry->role == ROLE_SECONDARY_INCOMING ||
           entry->role == ROLE_INITIATOR || entry->role == ROLE_BEAM;
}

#endif
