#include "base/ranks.h"

squall_status ranks_agree(const squall_ranks *ranks, squall_status status, squall_error *err)
{
    if (!ranks)
        return status;
    squall_error first = status == SQUALL_OK ? (squall_error){0} : *err;
    if (ranks->rank > 0)
        ranks->send(ranks->context, 0, &first, sizeof first);
    for (int from = 1; from < ranks->size && ranks->rank == 0; from++) {
        squall_error other;
        ranks->receive(ranks->context, from, &other, sizeof other);
        if (first.status == SQUALL_OK && other.status != SQUALL_OK)
            error_set(&first, other.status, "rank %d: %s", from, other.message);
    }
    ranks_share(ranks, 0, &first, sizeof first);
    if (first.status != SQUALL_OK)
        *err = first;
    return first.status;
}
