/* parallel.h: independent tasks, shared among threads. For start-up work. */
#ifndef SQUALL_BASE_PARALLEL_H
#define SQUALL_BASE_PARALLEL_H

enum { PARALLEL_MAX_THREADS = 256 };

/* Calls task(context, thread, i) once for each i below n_tasks, and returns when all are done. The
 * caller is one of the threads, which count from 0. If the system refuses a thread, the others do
 * its share. */
void parallel_for(int threads, int n_tasks, void (*task)(void *context, int thread, int i),
                  void *context);

#endif
