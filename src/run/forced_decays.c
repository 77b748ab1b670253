#include "run/forced_decays.h"

#include "decay/pattern.h"
#include "run/external_source.h"
#include "run/worker.h"

/* Trials end once a share is known to this relative error. The t, W, Z and H of a process are the
 * same in every event, so a few trials tell; hadrons and the events of a file differ. */
static const double PRECISION = 0.002;
enum { LEAST_TRIALS_OF_PROCESS = 16, LEAST_TRIALS = 1000 };

void forced_decays_scale(const forced_share *share, double *cross_section, double *error)
{
    *error = hypot(*error * share->mean, *cross_section * share->error);
    *cross_section *= share->mean;
}

static bool move_share(void *workspace, event *ev, rng_state *rng)
{
    (void)rng;
    const forced_share *share = *(const forced_share **)workspace;
    for (int i = 0; i < ev->n_weights; i++)
        ev->weights[i] /= share->mean;
    ev->info.weight_unit *= share->mean;
    forced_decays_scale(share, &ev->info.cross_section, &ev->info.cross_section_error);
    return true;
}

static void *create_work(const void *share, arena *memory, tally *counts)
{
    (void)counts;
    const void **work = ARENA_NEW(memory, const void *, 1);
    if (work)
        *work = share;
    return work;
}

stage forced_decays_stage(const forced_share *share)
{
    return (stage){"forced decays", share, create_work, move_share};
}

static bool is_precise(const share_sums *sums)
{
    const forced_share share = share_of(sums);
    return share.mean > 0.0 && share.error <= PRECISION * share.mean;
}

/* A fault in a file ends the trials; the run itself reports it when it gets there. */
static void run_trials(worker *maker, int64_t least, share_sums sums[2])
{
    squall_error ignored;
    for (int64_t n = 0; n < maker->links->config->decay_force_trials; n++) {
        if (n >= least && is_precise(&sums[0]) && is_precise(&sums[1]))
            return;
        int count = 1;
        bool completed;
        if (worker_load(maker, (uint64_t)n, &count, &ignored) != SQUALL_OK || count == 0 ||
            worker_make(maker, (uint64_t)n, &completed, &ignored) != SQUALL_OK)
            return;
        if (completed) {
            share_add(&sums[0], maker->from_source->weights[0], maker->hard->weights[0]);
            share_add(&sums[1], maker->hard->weights[0], maker->finished->weights[0]);
        }
    }
}

static squall_status measure(const chain *links, bool hadrons, arena *scratch, share_sums sums[2],
                             squall_error *err)
{
    trial_chain trial;
    TRY(trial_chain_create(&trial, links, "decays.force", scratch, err));
    worker *maker =
        worker_create(&trial.links, hadrons ? WORKER_FINISHED_AND_HARD : WORKER_HARD, scratch);
    if (!maker)
        return error_no_memory(err);
    run_trials(maker, hadrons || links->source.load ? LEAST_TRIALS : LEAST_TRIALS_OF_PROCESS, sums);
    return SQUALL_OK;
}

squall_status forced_decays_measure(chain *links, arena *memory, squall_error *err)
{
    decay_patterns patterns;
    TRY(patterns_read(&patterns, memory, links->config, &links->model->particles, err));
    links->forced[FORCED_HARD] = links->forced[FORCED_LATE] = (forced_share){1.0, 0.0};
    if (patterns.force.n == 0 || external_source_is_meant(links->config))
        return SQUALL_OK;
    bool wanted[2] = {false, false};
    for (int k = 0; k < patterns.force.n; k++)
        wanted[decay_is_resonance(patterns.force.items[k].parent->pdg) ? FORCED_HARD
                                                                       : FORCED_LATE] = true;
    arena scratch = {0};
    share_sums sums[2] = {{.last = 1.0}, {.last = 1.0}};
    const squall_status status = measure(links, wanted[FORCED_LATE], &scratch, sums, err);
    arena_free(&scratch);
    TRY(status);
    for (int i = FORCED_HARD; i <= FORCED_LATE; i++) {
        const forced_share share = links->forced[i] = share_of(&sums[i]);
        if (!(share.mean > 0.0))
            return settings_refuse(links->config, "decays.force", err,
                                   "none of the trial events can have the forced decays; a rare "
                                   "signal needs more decays.force_trials");
        if (wanted[i] && share.mean == 1.0 && !links->source.notice)
            links->source.notice =
                i == FORCED_HARD
                    ? "decays.force changed no decay of t, W, Z or H in the trial events; it does "
                      "not apply to those that the process or the file has already decayed"
                    : "decays.force changed no decay of a hadron or lepton in the trial events";
    }
    return SQUALL_OK;
}
