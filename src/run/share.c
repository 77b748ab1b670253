#include "run/share.h"

#include "io/lhe_source.h"

static const double ROUNDING = 1e-7;

void share_add(share_sums *sums, double before, double after)
{
    share_append(sums, &(share_sums){1, after != 0.0, before, after, square(before), square(after),
                                     before * after, before != 0.0 ? after / before : 0.0});
}

void share_append(share_sums *sums, const share_sums *later)
{
    *sums = (share_sums){
        sums->trials + later->trials,   sums->kept + later->kept,
        sums->before + later->before,   sums->after + later->after,
        sums->before2 + later->before2, sums->after2 + later->after2,
        sums->product + later->product, later->before2 > 0.0 ? later->last : sums->last};
}

forced_share share_of(const share_sums *sums)
{
    const double mean = sums->before != 0.0 ? sums->after / sums->before : 0.0;
    const double spread = sums->after2 - 2.0 * mean * sums->product + mean * mean * sums->before2;
    if (spread <= square(ROUNDING) * sums->after2 || sums->before == 0.0)
        return (forced_share){sums->last, 0.0};
    return (forced_share){mean, sqrt(spread) / fabs(sums->before)};
}

squall_status trial_chain_create(trial_chain *trial, const chain *links, const char *who,
                                 arena *scratch, squall_error *err)
{
    *trial = (trial_chain){*links->config, *links};
    trial->config.seed = 0;
    trial->config.check = false;
    trial->links.config = &trial->config;
    if (!links->source.load)
        return SQUALL_OK;
    if (lhe_source_has_pipe(&trial->config))
        return settings_refuse(&trial->config, who, err,
                               "reads the first events twice, which only regular files allow");
    /* Forced decays would ask for trials again, and the source does not depend on them. */
    settings *plain = ARENA_NEW(scratch, settings, 1);
    chain *fresh = ARENA_NEW(scratch, chain, 1);
    if (!plain || !fresh)
        return error_no_memory(err);
    *plain = trial->config;
    plain->decay_force.size = 0;
    plain->memory = scratch;
    plain->ranks = NULL;
    TRY(chain_build(fresh, scratch, plain, 1, err));
    trial->links.source.object = fresh->source.object;
    return SQUALL_OK;
}
