#include "run/worker.h"

#include <inttypes.h>

/* An event that a stage cannot finish starts again from the same hard event, since drawing a new
 * one would bias the hard process toward what is easy to finish. */
enum { MAX_ATTEMPTS = 50 };

/* Each further trial of an index has the streams of a seed this far on, beyond those of any card.
 */
static const uint64_t SEED_STRIDE = 0x9e3779b97f4a7c15U;

typedef enum { KEPT, VETOED, FAILED } outcome;

worker *worker_create(const chain *links, worker_goal goal, arena *memory)
{
    worker *self = ARENA_NEW(memory, worker, 1);
    if (!self)
        return NULL;
    self->links = links;
    self->goal = goal;
    self->set = NO_SET;
    self->source_work = links->source.create_work(links->source.object, memory, &self->counts);
    self->source_purpose = rng_purpose("source");
    for (int i = 0; i < links->n_stages; i++) {
        const stage *link = &links->stages[i];
        self->stage_work[i] = link->create_work(link->object, memory, &self->counts);
        self->stage_purpose[i] = rng_purpose(link->name);
        if (!self->stage_work[i])
            return NULL;
    }
    if (links->config->check) {
        self->checker = event_checker_create(memory, links->model);
        if (!self->checker)
            return NULL;
    }
    self->from_source = event_create(memory);
    self->finished = event_create(memory);
    self->hard = goal == WORKER_FINISHED_AND_HARD ? event_create(memory) : self->finished;
    return self->source_work && self->from_source && self->finished && self->hard ? self : NULL;
}

worker *worker_create_selecting(const chain *links, const selection *rules, worker_goal goal,
                                arena *memory)
{
    worker *self = worker_create(
        links, goal == WORKER_HARD && rules->late ? WORKER_FINISHED_AND_HARD : goal, memory);
    if (!self || !rules->active)
        return self;
    self->rules = rules;
    self->single_trials = links->source.load != NULL;
    for (int at = 0; at < SQUALL_STAGES; at++)
        if (rules->filters[at] &&
            !(self->filters[at] = filter_work_create(rules->filters[at], memory)))
            return NULL;
    if (rules->repeats == 1)
        return self;
    self->partons = event_create(memory);
    self->chosen = event_create(memory);
    return self->partons && self->chosen ? self : NULL;
}

squall_status worker_load(worker *self, uint64_t first, int *count, squall_error *err)
{
    if (self->goal != WORKER_HARD && chain_check_finishing(self->links, err) != SQUALL_OK) {
        *count = 0;
        return err->status;
    }
    const event_source *source = &self->links->source;
    return source->load ? source->load(source->object, self->source_work, first, count, err)
                        : SQUALL_OK;
}

static bool is_weightless(const event *ev)
{
    for (int i = 0; i < ev->n_weights; i++)
        if (ev->weights[i] != 0.0)
            return false;
    return true;
}

static outcome apply_stages(worker *self, int first, int end, uint32_t attempt)
{
    event *ev = self->finished;
    for (int i = first; i < end; i++) {
        rng_state rng = rng_stream(self->seed, ev->info.index, self->stage_purpose[i], attempt);
        if (!self->links->stages[i].apply(self->stage_work[i], ev, &rng))
            return FAILED;
        if (ev->overflowed) {
            tally_count(&self->counts, "event: too large for the record");
            return FAILED;
        }
        if (self->rules && is_weightless(ev))
            return VETOED;
    }
    return KEPT;
}

static outcome judge(worker *self, squall_stage after)
{
    event *ev = self->finished;
    if (self->filters[after] && !filter_passes(self->filters[after], ev))
        return VETOED;
    const stage_callback *callback = &self->rules->callbacks[after];
    if (!callback->call)
        return KEPT;
    const double factor = callback->call(callback->context, &(squall_event){ev, false});
    self->misweighted = !isfinite(factor);
    event_scale_weights(ev, factor);
    return factor == 0.0 || self->misweighted ? VETOED : KEPT;
}

/* From the end of one of the selection's stages to the verdict on a later one. */
static outcome advance(worker *self, squall_stage from, squall_stage to, uint32_t attempt)
{
    const int *ends = self->rules->ends;
    outcome result = KEPT;
    for (squall_stage at = from + 1; at <= to && result == KEPT; at++) {
        result = apply_stages(self, ends[at - 1], ends[at], attempt);
        result = result == KEPT ? judge(self, at) : result;
    }
    return result;
}

/* The repeats are alike, so the first that is kept may stand for all that are, with their number as
 * a factor on its weights. One that fails is made again, unless it is the first. */
static outcome repeat_hadronization(worker *self, uint32_t attempt)
{
    event_assign(self->partons, self->finished);
    int kept = 0, failures = 0;
    for (int made = 0, k = 0; made < self->rules->repeats && !self->misweighted; k++) {
        event_assign(self->finished, self->partons);
        const outcome result = advance(self, SQUALL_STAGE_PARTONS, SQUALL_STAGE_FINAL,
                                       attempt + (uint32_t)k * MAX_ATTEMPTS);
        failures = result == FAILED ? failures + 1 : 0;
        if (failures > 0 && (made == 0 || failures == MAX_ATTEMPTS))
            return FAILED;
        made += result != FAILED;
        if (result == KEPT && kept++ == 0)
            event_assign(self->chosen, self->finished);
    }
    if (kept == 0 || self->misweighted)
        return VETOED;
    event_assign(self->finished, self->chosen);
    event_scale_weights(self->finished, kept);
    return KEPT;
}

static outcome select_after_hard(worker *self, uint32_t attempt)
{
    const outcome result = advance(self, SQUALL_STAGE_HARD, SQUALL_STAGE_PARTONS, attempt);
    if (result != KEPT)
        return result;
    return self->rules->repeats > 1
               ? repeat_hadronization(self, attempt)
               : advance(self, SQUALL_STAGE_PARTONS, SQUALL_STAGE_FINAL, attempt);
}

static outcome attempt_event(worker *self, uint32_t attempt)
{
    const chain *links = self->links;
    event_assign(self->finished, self->from_source);
    outcome result = apply_stages(self, 0, links->n_hard_stages, attempt);
    if (result == KEPT && self->rules)
        result = judge(self, SQUALL_STAGE_HARD);
    self->hard_weight = self->finished->weights[0];
    if (result != KEPT || self->goal == WORKER_HARD)
        return result;
    if (self->goal == WORKER_FINISHED_AND_HARD)
        event_assign(self->hard, self->finished);
    return self->rules ? select_after_hard(self, attempt)
                       : apply_stages(self, links->n_hard_stages, links->n_stages, attempt);
}

/* Also lets the hard event stand for the finished one that was selected. */
static void count_trial(worker *self)
{
    const selection *rules = self->rules;
    const event *ev = self->finished;
    const double weight = rules->late ? ev->weights[0] / rules->repeats : self->hard_weight;
    share_add(&self->trials, self->from_source->weights[0], self->vetoed ? 0.0 : weight);
    if (self->vetoed || !rules->late || self->goal != WORKER_FINISHED_AND_HARD)
        return;
    if (self->hard_weight != 0.0)
        event_scale_weights(self->hard, ev->weights[0] / self->hard_weight);
    self->hard->info.cross_section = ev->info.cross_section;
    self->hard->info.cross_section_error = ev->info.cross_section_error;
    self->hard->info.weight_unit = ev->info.weight_unit;
}

static squall_status complete(worker *self, bool *completed, squall_error *err)
{
    const uint64_t index = self->from_source->info.index;
    outcome result = FAILED;
    for (uint32_t attempt = 0; attempt < MAX_ATTEMPTS && result == FAILED; attempt++)
        result = attempt_event(self, attempt);
    *completed = result == KEPT;
    self->vetoed = result == VETOED;
    if (self->misweighted)
        return error_set(err, SQUALL_ERR_PHYSICS,
                         "a callback gave event %" PRIu64 " a factor that is not finite", index);
    if (self->rules && result != FAILED)
        count_trial(self);
    if (*completed && self->checker && event_check(self->checker, self->finished, err) != SQUALL_OK)
        return error_prefix(err, "event %" PRIu64 " fails the check: ", index);
    return SQUALL_OK;
}

static void begin_event(worker *self)
{
    self->seed = (uint64_t)self->links->config->seed;
    self->trials = (share_sums){0};
    self->vetoed = self->misweighted = false;
}

/* A set has the random stream of its first index. The further trials of a filter are drawn singly,
 * since most of their sets would go to waste. */
static bool draw_hard_event(worker *self, uint64_t index)
{
    const event_source *source = &self->links->source;
    event_begin(self->from_source, &source->beams, index);
    if (!source->draw_set || self->seed != (uint64_t)self->links->config->seed) {
        rng_state rng = rng_stream(self->seed, index, self->source_purpose, 0);
        return source->generate(self->source_work, self->from_source, &rng);
    }
    if (self->set != index / SOURCE_SET_SIZE) {
        self->set = index / SOURCE_SET_SIZE;
        rng_state rng =
            rng_stream(self->seed, self->set * SOURCE_SET_SIZE, self->source_purpose, 0);
        source->draw_set(self->source_work, &rng);
    }
    return source->take_from_set(self->source_work, self->from_source);
}

static squall_status make_trial(worker *self, uint64_t index, bool *completed, squall_error *err)
{
    const event_source *source = &self->links->source;
    *completed = self->vetoed = false;
    if (!draw_hard_event(self, index))
        return source->fault ? source->fault(self->source_work, err) : SQUALL_OK;
    return complete(self, completed, err);
}

squall_status worker_make(worker *self, uint64_t index, bool *completed, squall_error *err)
{
    const settings *config = self->links->config;
    begin_event(self);
    for (int64_t trial = 0; trial < config->filter_patience; trial++, self->seed += SEED_STRIDE) {
        TRY(make_trial(self, index, completed, err));
        if (!self->vetoed || self->single_trials || (self->stop && *self->stop))
            return SQUALL_OK;
    }
    return settings_refuse(config, "filter", err,
                           "none of %" PRId64 " trials for event %" PRIu64
                           " was kept; a rare one needs more filter.patience",
                           config->filter_patience, index);
}

squall_status worker_finish(worker *self, bool *completed, squall_error *err)
{
    begin_event(self);
    return complete(self, completed, err);
}

bool worker_resume(worker *self, int first, int end)
{
    const selection *rules = self->rules;
    begin_event(self);
    self->rules = NULL;
    outcome result = FAILED;
    for (uint32_t attempt = 0; attempt < MAX_ATTEMPTS && result == FAILED; attempt++) {
        event_assign(self->finished, self->from_source);
        result = apply_stages(self, first, end, attempt);
    }
    self->rules = rules;
    return result == KEPT;
}

squall_status worker_make_partner(worker *self, squall_error *err)
{
    const event_source *source = &self->links->source;
    const uint64_t index = self->from_source->info.index;
    rng_state rng = rng_stream(self->seed, index, self->source_purpose,
                               (uint32_t)self->from_source->info.group_index + 1);
    event_begin(self->from_source, &source->beams, index);
    source->generate_partner(self->source_work, self->from_source, &rng);
    bool completed;
    TRY(complete(self, &completed, err));
    return completed
               ? SQUALL_OK
               : error_set(err, SQUALL_ERR_PHYSICS,
                           "a counter-event of event %" PRIu64 " could not be completed", index);
}
