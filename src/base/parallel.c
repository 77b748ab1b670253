#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    void (*task)(void *context, int thread, int i);
    void *context;
    int n_tasks;
    atomic_int next_task, next_thread;
} team;

static void *work(void *shared)
{
    team *all = shared;
    const int thread = atomic_fetch_add(&all->next_thread, 1);
    for (int i; (i = atomic_fetch_add(&all->next_task, 1)) < all->n_tasks;)
        all->task(all->context, thread, i);
    return NULL;
}

void parallel_for(int threads, int n_tasks, void (*task)(void *context, int thread, int i),
                  void *context)
{
    team all = {task, context, n_tasks, 0, 0};
    pthread_t others[PARALLEL_MAX_THREADS];
    int started = 0;
    while (started + 1 < threads && started + 1 < n_tasks && started + 1 < PARALLEL_MAX_THREADS &&
           pthread_create(&others[started], NULL, work, &all) == 0)
        started++;
    work(&all);
    for (int i = 0; i < started; i++)
        pthread_join(others[i], NULL);
}
