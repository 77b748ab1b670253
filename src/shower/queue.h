/* queue.h: the trial scale of every source of radiation, with the highest at hand.
 * The veto algorithm has no memory, so a trial stands until a branching touches its source.
 *
 * It is a tournament: each node of a binary tree holds the winner of its two children. That has the
 * logarithmic cost of a heap, and none of its branches, which random scales make unpredictable. */
#ifndef SQUALL_SHOWER_QUEUE_H
#define SQUALL_SHOWER_QUEUE_H
#include "base/maths.h"

#include <stdint.h>
#include <string.h>

enum { SHOWER_MAX_SOURCES = 1 << 14 };

/* The scale of a source that will not radiate. */
#define NO_TRIAL (-(double)INFINITY)

typedef struct {
    double log_t;
    int source;
} shower_trial;

/* Source s is node SHOWER_MAX_SOURCES + s, and the mother of node n is n / 2. Only the part of the
 * tree above the first 2^depth sources is in use; the rest is 0. Starts as {0}. */
typedef struct {
    int depth;
    uint64_t nodes[2 * SHOWER_MAX_SOURCES]; /* a rank that rises with log_t, ending in the source */
    double log_t[SHOWER_MAX_SOURCES];
} trial_queue;

static inline void queue_clear(trial_queue *queue)
{
    for (int level = 0; level <= queue->depth; level++)
        memset(queue->nodes + (SHOWER_MAX_SOURCES >> level), 0,
               sizeof queue->nodes[0] << (queue->depth - level));
    queue->depth = 0;
}

/* Gives a source its trial, in place of any that it had. */
static inline void queue_set(trial_queue *queue, int source, double log_t)
{
    for (; source >> queue->depth; queue->depth++)
        queue->nodes[SHOWER_MAX_SOURCES >> (queue->depth + 1)] =
            queue->nodes[SHOWER_MAX_SOURCES >> queue->depth];
    const int64_t rank = (int64_t)(max_of(log_t + 128.0, 0.0) * 0x1p40);
    uint64_t winner = (uint64_t)rank * SHOWER_MAX_SOURCES + (uint64_t)source;
    queue->log_t[source] = log_t;
    int node = SHOWER_MAX_SOURCES + source;
    for (int level = queue->depth; level > 0; level--, node >>= 1) {
        queue->nodes[node] = winner;
        winner = queue->nodes[node ^ 1] > winner ? queue->nodes[node ^ 1] : winner;
    }
    queue->nodes[node] = winner;
}

static inline shower_trial queue_top(const trial_queue *queue)
{
    const uint64_t winner = queue->nodes[SHOWER_MAX_SOURCES >> queue->depth];
    const int source = (int)(winner % SHOWER_MAX_SOURCES);
    return (shower_trial){winner >= SHOWER_MAX_SOURCES ? queue->log_t[source] : NO_TRIAL, source};
}

#endif
