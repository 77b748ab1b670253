/* history.h: the branchings by which a shower could have made a hard event from a core process. */
#ifndef SQUALL_MERGING_HISTORY_H
#define SQUALL_MERGING_HISTORY_H
#include "merging/clustering.h"
#include "merging/core.h"
#include "merging/resolution.h"

enum { HISTORY_MAX_STEPS = MERGING_MAX_JETS };

typedef enum {
    HISTORY_COMPLETE,    /* it ends in the core process */
    HISTORY_ELECTROWEAK, /* it ends in a QCD scattering, which has emitted the boson */
    HISTORY_INCOMPLETE   /* it ends where the clustering did */
} history_kind;

/* State 0 is the core, and step i, from 1 to n, makes state i of the one before. The states last
 * until the finder's next search. */
typedef struct {
    history_kind kind;
    bool ordered;
    int n;
    const parton_state *states[HISTORY_MAX_STEPS + 1];
    clustering steps[HISTORY_MAX_STEPS + 1];
    /* Where state i takes over: its step's t, or as much higher as a later step needs. */
    double t[HISTORY_MAX_STEPS + 1];
    core_point core;
} history;

/* What the searches need. It never changes. */
typedef struct {
    const core_process *core;
    const jet_measure *measure;
    const shower *radiation;
    clustering_rules clusterings;
    bool electroweak; /* whether a boson may be clustered */
} history_rules;

/* The states that a search looks at: so many partial histories of each length at most. */
enum { HISTORY_WIDTH = 16 };

typedef struct history_finder history_finder; /* one for each thread */

/* NULL when memory is out. `showers` is the thread's, and is used during a search. */
history_finder *history_finder_create(arena *memory, const history_rules *rules, core_work *cores,
                                      shower_work *showers);

/* Draws a history of the dipole shower for `state`, read from `source`, that has so many extra
 * jets. Its probability is the product of its dipoles and the core's |M|^2, among those that have
 * the fewest steps out of order. Where all have some, an ordered electroweak one is taken if there
 * is any. The cost grows as the square of the number of jets. */
void history_draw(history_finder *finder, const event *source, const parton_state *state, int jets,
                  rng_state *rng, history *out);

/* GeV: the scale for the shower of state i. */
double history_start(const history *past, int i);

/* Whether state i radiates at all before the next step. */
static inline bool history_has_room(const history *past, int i)
{
    return (i > 0 ? square(history_start(past, i)) : past->t[0]) > past->t[i + 1];
}

/* Sets out->t and out->ordered from the steps, for a core whose shower starts at this t. */
void history_set_scales(history *out, double core_start);

#endif
