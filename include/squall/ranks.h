/* ranks.h: one generator that several processes share, with the results of one process alone.
 * The library knows nothing of MPI: the caller says how bytes travel. */
#ifndef SQUALL_RANKS_H
#define SQUALL_RANKS_H
#include <squall/squall.h>

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The calls come from any thread, but one at a time. Both ends give the same number of bytes, and
 * messages between two ranks must keep their order. A call that cannot succeed must not return. */
typedef struct squall_ranks {
    int rank, size;
    void *context;
    void (*send)(void *context, int to, const void *data, size_t bytes);
    void (*receive)(void *context, int from, void *data, size_t bytes);
    void (*broadcast)(void *context, int from, void *data, size_t bytes);
} squall_ranks;

/* As squall_generator_create. Every rank makes this call with the same settings, and later the same
 * calls of squall_generator_run, _cross_section and _set_energy. Rank 0 alone writes files and has
 * the summary and the errors of a run. The other calls stay within one rank. */
squall_status squall_generator_create_shared(const squall_settings *config, int threads,
                                             const squall_ranks *ranks, squall_generator **out,
                                             squall_error *err);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
