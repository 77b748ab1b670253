#include "shower/queue.h"

void queue_clear(trial_queue *queue)
{
    for (; queue->size > 0; queue->size--)
        queue->place[queue->heap[queue->size].source] = 0;
}

static void put(trial_queue *queue, int at, shower_trial trial)
{
    queue->heap[at] = trial;
    queue->place[trial.source] = at;
}

/* Fills the hole at `at`, moving it up or down to where the trial belongs. */
static void settle(trial_queue *queue, int at, shower_trial trial)
{
    shower_trial *heap = queue->heap;
    for (; at > 1 && heap[at / 2].log_t < trial.log_t; at /= 2)
        put(queue, at, heap[at / 2]);
    heap[queue->size + 1].log_t = NO_TRIAL;
    for (int child = 2 * at; child <= queue->size; child = 2 * at) {
        child += heap[child + 1].log_t > heap[child].log_t;
        if (heap[child].log_t <= trial.log_t)
            break;
        put(queue, at, heap[child]);
        at = child;
    }
    put(queue, at, trial);
}

void queue_set(trial_queue *queue, int source, double log_t)
{
    const int at = queue->place[source];
    if (log_t > NO_TRIAL) {
        settle(queue, at ? at : ++queue->size, (shower_trial){log_t, source});
    } else if (at) {
        queue->place[source] = 0;
        const shower_trial last = queue->heap[queue->size--];
        if (at <= queue->size)
            settle(queue, at, last);
    }
}
