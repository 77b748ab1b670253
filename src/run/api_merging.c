/* api_merging.c: the public call for the multiplicities of a merged sample. */
#include "run/api.h"

bool squall_generator_multiplicity(const squall_generator *generator, int jets,
                                   squall_multiplicity *out)
{
    merging_share rows[MERGING_MAX_JETS + 1];
    const merging *merged = generator->now->links.merged;
    if (!merged || jets < 0 || jets >= merging_shares(merged, rows))
        return false;
    const merging_share row = rows[jets];
    *out =
        (squall_multiplicity){row.share, row.efficiency, row.start_seconds, row.seconds_per_event};
    return true;
}
