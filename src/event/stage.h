/* stage.h: the links of the chain that makes an event: one source, then stages.
 *
 * Each is an object that never changes after start-up and that all threads share, and a workspace
 * for each thread. An event never depends on which ones a workspace has made before. */
#ifndef SQUALL_EVENT_STAGE_H
#define SQUALL_EVENT_STAGE_H
#include "base/rng.h"
#include "base/tally.h"
#include "event/event.h"

typedef struct {
    const char *name; /* also names its random stream */
    const void *object;
    /* NULL when memory is out. The stage counts its trouble in `counts`. */
    void *(*create_work)(const void *object, arena *memory, tally *counts);
    /* False if it cannot finish this event, after counting why. The record may be left in any
     * state: the chain starts again from the hard event with new random numbers. */
    bool (*apply)(void *work, event *ev, rng_state *rng);
} stage;

typedef struct {
    void *object;
    beam_pair beams;
    int n_weights;
    const char *const *weight_names; /* the first is "Weight" */
    /* pb, as known at start-up. That of a file may change as it is read: see event_info. */
    double cross_section, cross_section_error;
    double weight_unit; /* as in event_info; 0 for a file */
    const char *notice; /* a warning for the user about these events, or NULL */
    void *(*create_work)(const void *object, arena *memory, tally *counts);
    /* For a source that reads in sequence, otherwise NULL. Loads the events from `first` on into
     * the workspace, up to SOURCE_MAX_LOAD of them, and lowers *count if the input ends or fails
     * before that. Calls come one at a time, and may skip forward but not back. */
    squall_status (*load)(void *object, void *work, uint64_t first, int *count, squall_error *err);
    /* Adds the hard event, as system 0, to a record fresh from event_begin, whose index says which.
     * Its incoming particles have no birth vertex. False if it cannot, after counting why. */
    bool (*generate)(void *work, event *ev, rng_state *rng);
    /* Likewise adds the next event of the last one's group; see event_info. NULL without groups. */
    void (*generate_partner)(void *work, event *ev, rng_state *rng);
    /* Both NULL unless events are cheaper when drawn together. The first draws SOURCE_SET_SIZE
     * independent ones into the workspace. The second is like generate, for the one whose place is
     * the index modulo that size. Each may be taken again, also after a call of generate. */
    void (*draw_set)(void *work, rng_state *rng);
    bool (*take_from_set)(void *work, event *ev);
    /* May be NULL. Asked when generate has failed: an error if the input itself is at fault, which
     * ends the run after the events before this one. */
    squall_status (*fault)(const void *work, squall_error *err);
} event_source;

enum { SOURCE_MAX_LOAD = 64, SOURCE_SET_SIZE = 16 };

/* A hadronization model: its stage, and the same physics for the decays that go through partons. */
typedef struct {
    stage stage;
    /* Turns one colour singlet, given in order from its triplet end, into two or more hadrons of
     * the same total momentum, filling in their pdg, p and m. `work` comes from the stage. Returns
     * how many, or 0 if it cannot. */
    int (*fragment)(void *work, const particle *partons, int n, particle *hadrons, int room,
                    rng_state *rng);
} hadronizer;

#endif
