#include "run/selection.h"

#include "run/forced_decays.h"
#include "run/pipeline.h"

#include <inttypes.h>
#include <string.h>

/* However rare they are, the trials at start-up go on until so many have been kept. */
enum { LEAST_KEPT = 100 };

/* The place of the first stage with this name; `otherwise` if there is none. */
static int place_of(const chain *links, const char *name, int otherwise)
{
    for (int i = 0; i < links->n_stages; i++)
        if (strcmp(links->stages[i].name, name) == 0)
            return i;
    return otherwise;
}

static void find_ends(int ends[SQUALL_STAGES], const chain *links)
{
    ends[SQUALL_STAGE_FINAL] = links->n_stages;
    ends[SQUALL_STAGE_HADRONS] = place_of(links, "decays", ends[SQUALL_STAGE_FINAL]);
    ends[SQUALL_STAGE_PARTONS] = place_of(links, "hadronization", ends[SQUALL_STAGE_HADRONS]);
    ends[SQUALL_STAGE_SHOWERED] = place_of(links, "remnants", ends[SQUALL_STAGE_PARTONS]);
    ends[SQUALL_STAGE_HARD] = links->n_hard_stages;
}

static void review(selection *rules, const chain *links)
{
    rules->sums = (share_sums){0};
    rules->late = false;
    for (int at = SQUALL_STAGE_HARD + 1; at < SQUALL_STAGES; at++)
        rules->late |= rules->filters[at] || rules->callbacks[at].call;
    rules->active = rules->late || rules->filters[SQUALL_STAGE_HARD] ||
                    rules->callbacks[SQUALL_STAGE_HARD].call;
    rules->late |= rules->active && links->config->decay_force.size > 0;
}

static const char GROUPS[] = "at fixed NLO a veto would part events from their counter-events";

static squall_status refuse_idle_settings(const selection *rules, const chain *links,
                                          squall_error *err)
{
    const settings *config = links->config;
    if (rules->active && links->source.generate_partner)
        return settings_refuse(config, "filter", err, "%s; use `cuts`", GROUPS);
    if (rules->repeats > 1 && !rules->filters[SQUALL_STAGE_FINAL])
        return settings_refuse(config, "filter.repeat", err, "needs filter.hadrons");
    if (rules->repeats > 1 && rules->ends[SQUALL_STAGE_PARTONS] == links->n_stages)
        return settings_refuse(config, "filter.repeat", err,
                               "has no effect without hadronization or decays");
    bool jets = false;
    for (int at = 0; at < SQUALL_STAGES; at++)
        jets |= rules->filters[at] && filter_uses_jets(rules->filters[at]);
    if (!jets && settings_given(config, "filter.jets"))
        return settings_refuse(config, "filter.jets", err, "no filter names j or HT");
    return SQUALL_OK;
}

squall_status selection_create(selection *rules, const chain *links, arena *memory,
                               squall_error *err)
{
    const settings *config = links->config;
    *rules = (selection){.repeats = (int)config->filter_repeat};
    find_ends(rules->ends, links);
    const struct {
        squall_stage after;
        const char *key;
        text_list conditions;
    } wanted[] = {{SQUALL_STAGE_HARD, "filter.hard", config->filter_hard},
                  {SQUALL_STAGE_PARTONS, "filter.partons", config->filter_partons},
                  {SQUALL_STAGE_FINAL, "filter.hadrons", config->filter_hadrons}};
    for (int i = 0; i < COUNT_OF(wanted); i++)
        if (wanted[i].conditions.size > 0 &&
            filter_create(memory, links, wanted[i].conditions,
                          wanted[i].after == SQUALL_STAGE_FINAL, &rules->filters[wanted[i].after],
                          err) != SQUALL_OK)
            return settings_blame(config, wanted[i].key, err);
    review(rules, links);
    return refuse_idle_settings(rules, links, err);
}

squall_status selection_set_callback(selection *rules, const chain *links, squall_stage after,
                                     stage_callback callback, squall_error *err)
{
    if ((unsigned)after >= SQUALL_STAGES)
        return error_set(err, SQUALL_ERR_SETTING, "there is no stage %d", (int)after);
    if (callback.call && links->source.generate_partner)
        return error_set(err, SQUALL_ERR_SETTING, "there are no callbacks: %s", GROUPS);
    rules->callbacks[after] = callback;
    review(rules, links);
    return SQUALL_OK;
}

/* A fault in a file ends the trials; the run itself reports it when it gets there. */
static squall_status run_trials(const selection *rules, const chain *links, int threads,
                                share_sums *sums, arena *scratch, squall_error *err)
{
    const settings *config = links->config;
    pipeline_job job = {.count = (uint64_t)config->filter_trials,
                        .threads = threads,
                        .rules = rules,
                        .ranks = config->ranks,
                        .trials_only = true};
    trial_chain trial;
    pipeline *line = NULL;
    squall_status status = trial_chain_create(&trial, links, "filter", scratch, err);
    if (status == SQUALL_OK && !(line = pipeline_create(&trial.links, &job, scratch)))
        status = error_no_memory(err);
    TRY(ranks_agree(job.ranks, status, err));
    for (;;) {
        pipeline_result found;
        status = ranks_agree(job.ranks, pipeline_run(line, &found, scratch, err), err);
        ranks_share(job.ranks, 0, &found, sizeof found);
        share_append(sums, &found.sums.selected);
        if (status != SQUALL_OK && (status != SQUALL_ERR_INPUT || sums->kept == 0))
            return status;
        if (found.end < job.first + job.count || sums->kept >= LEAST_KEPT ||
            found.end >= (sums->kept + 1) * (uint64_t)config->filter_patience)
            return SQUALL_OK;
        job.first = found.end;
        job.count = found.end / 2 + 1;
    }
}

squall_status selection_measure(selection *rules, const chain *links, int threads,
                                squall_error *err)
{
    if (!rules->active || rules->sums.kept > 0)
        return SQUALL_OK;
    arena scratch = {0};
    share_sums sums = {0};
    const squall_status status = run_trials(rules, links, threads, &sums, &scratch, err);
    arena_free(&scratch);
    TRY(status);
    if (sums.kept == 0)
        return settings_refuse(links->config, "filter", err,
                               "none of %" PRIu64 " trial events was kept%s", sums.trials,
                               links->source.load ? "" : "; a rare one needs more filter.patience");
    rules->sums = sums;
    return SQUALL_OK;
}

void selection_normalize(const selection *rules, event *ev)
{
    const share_sums *sums = &rules->sums;
    const forced_share share = share_of(sums);
    event_info *info = &ev->info;
    info->weight_unit = (info->weight_unit != 0.0 ? info->weight_unit : info->cross_section) *
                        (double)sums->kept / ((double)sums->trials * rules->repeats);
    forced_decays_scale(&share, &info->cross_section, &info->cross_section_error);
}

double selection_summarize(const selection *rules, const share_sums *own,
                           squall_run_summary *summary)
{
    squall_cross_section *sigma = &summary->cross_section, *in_files = &summary->in_event_files;
    const double before = sigma->value;
    *in_files = *sigma;
    if (!rules->active)
        return 0.0;
    summary->trials = own->trials;
    const forced_share early = share_of(&rules->sums);
    const bool is_own = own->trials > rules->sums.trials;
    const forced_share share = is_own ? share_of(own) : early;
    forced_decays_scale(&share, &sigma->value, &sigma->error);
    forced_decays_scale(rules->sums.trials > 0 ? &early : &share, &in_files->value,
                        &in_files->error);
    return is_own ? fabs(before) * share.error : 0.0;
}
