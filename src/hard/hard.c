#include "hard/hard.h"

#include "base/ranks.h"
#include "hard/cache.h"
#include "hard/integrate.h"
#include "hard/unweight.h"

/* Small integrations of 2 > 2 processes are cached only if the card asks for it. */
enum { QUICK_TRIALS = 100000 };

/* Rank 0 alone reads and writes the cache. */
static bool recall(const cache_entry *entry, integrand *f, weight_sample *samples)
{
    const squall_ranks *ranks = f->config->ranks;
    bool found = ranks_is_root(ranks) && cache_read(entry, f, samples);
    ranks_share(ranks, 0, &found, sizeof found);
    for (int i = 0; found && i < f->n_parts; i++) {
        ranks_share(ranks, 0, &samples[i], sizeof *samples);
        integrate_share_space(f, i, 0);
    }
    return found;
}

static squall_status recall_or_integrate(integrand *f, int threads, weight_sample *samples,
                                         const char **notice, squall_error *err)
{
    cache_entry entry;
    TRY(cache_locate(f, &entry, err));
    if (recall(&entry, f, samples))
        return SQUALL_OK;
    TRY(integrate(f, threads, samples, err));
    if (!ranks_is_root(f->config->ranks))
        return SQUALL_OK;
    int64_t trials = 0;
    for (int i = 0; i < f->n_parts; i++)
        trials += samples[i].trials;
    const bool chosen = settings_given(f->config, "integration.cache");
    const bool was_quick = f->parsed.n_legs <= 4 && !f->method && trials < QUICK_TRIALS;
    if ((chosen || !was_quick) && !cache_write(&entry, f, samples) && chosen)
        *notice = "integration.cache: the folder cannot be written, so the integration is not kept";
    return SQUALL_OK;
}

squall_status hard_source_create(arena *memory, integrand *f, int threads, event_source *out,
                                 squall_error *err)
{
    variation_list variations = {.size = 1};
    if (f->merged_precision == 0.0)
        TRY(variations_create(memory, f, &variations, err));
    weight_sample *samples = ARENA_NEW(memory, weight_sample, f->n_parts);
    if (!samples)
        return error_no_memory(err);
    const char *notice = NULL;
    TRY(recall_or_integrate(f, threads, samples, &notice, err));
    TRY(unweight_source_create(memory, f, &variations, samples, out, err));
    out->notice = notice;
    return SQUALL_OK;
}
