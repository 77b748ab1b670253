/* queue.h: the trial scale of every source of radiation, in a heap with the highest on top.
 * The veto algorithm has no memory, so a trial stands until a branching touches its source. */
#ifndef SQUALL_SHOWER_QUEUE_H
#define SQUALL_SHOWER_QUEUE_H
#include <math.h>

enum { SHOWER_MAX_SOURCES = 1 << 14 };

/* The scale of a source that will not radiate. */
#define NO_TRIAL (-(double)INFINITY)

typedef struct {
    double log_t;
    int source;
} shower_trial;

typedef struct {
    int size;
    shower_trial heap[SHOWER_MAX_SOURCES + 2]; /* from index 1 */
    int place[SHOWER_MAX_SOURCES];             /* of each source; 0 for one without a trial */
} trial_queue;

void queue_clear(trial_queue *queue);

/* Gives a source its trial, in place of any that it had. */
void queue_set(trial_queue *queue, int source, double log_t);

static inline shower_trial queue_top(const trial_queue *queue)
{
    return queue->size > 0 ? queue->heap[1] : (shower_trial){NO_TRIAL, 0};
}

#endif
