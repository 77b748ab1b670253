/* ranks.h: work that processes share. NULL stands for one process alone. Every rank must make the
 * same calls in the same order. */
#ifndef SQUALL_BASE_RANKS_H
#define SQUALL_BASE_RANKS_H
#include "base/error.h"

#include <squall/ranks.h>

static inline bool ranks_is_root(const squall_ranks *ranks)
{
    return !ranks || ranks->rank == 0;
}

/* The rank that does task i. */
static inline int ranks_owner(const squall_ranks *ranks, int i)
{
    return ranks ? i % ranks->size : 0;
}

static inline bool ranks_owns(const squall_ranks *ranks, int i)
{
    return !ranks || ranks_owner(ranks, i) == ranks->rank;
}

/* Gives all ranks the bytes that the owner of task i has. */
static inline void ranks_share(const squall_ranks *ranks, int i, void *data, size_t bytes)
{
    if (ranks)
        ranks->broadcast(ranks->context, ranks_owner(ranks, i), data, bytes);
}

/* The same for each of n items, which are the results of tasks 0 to n - 1. */
static inline void ranks_share_each(const squall_ranks *ranks, void *items, int n, size_t size)
{
    for (int i = 0; i < n; i++)
        ranks_share(ranks, i, (char *)items + (size_t)i * size, size);
}

/* Gives all ranks the first failure that any of them has. */
squall_status ranks_agree(const squall_ranks *ranks, squall_status status, squall_error *err);

#endif
