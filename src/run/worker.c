#include "run/worker.h"

#include <inttypes.h>

/* An event that a stage cannot finish starts again from the same hard event, since drawing a new
 * one would bias the hard process toward what is easy to finish. */
enum { MAX_ATTEMPTS = 50 };

worker *worker_create(const chain *links, worker_goal goal, arena *memory)
{
    worker *self = ARENA_NEW(memory, worker, 1);
    if (!self)
        return NULL;
    self->links = links;
    self->goal = goal;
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

squall_status worker_load(worker *self, uint64_t first, int *count, squall_error *err)
{
    const event_source *source = &self->links->source;
    return source->load ? source->load(source->object, self->source_work, first, count, err)
                        : SQUALL_OK;
}

static bool apply_stages(worker *self, int first, int end, uint32_t attempt)
{
    event *ev = self->finished;
    const uint64_t seed = (uint64_t)self->links->config->seed;
    for (int i = first; i < end; i++) {
        rng_state rng = rng_stream(seed, ev->info.index, self->stage_purpose[i], attempt);
        if (!self->links->stages[i].apply(self->stage_work[i], ev, &rng))
            return false;
        if (ev->overflowed) {
            tally_count(&self->counts, "event: too large for the record");
            return false;
        }
    }
    return true;
}

static bool attempt_event(worker *self, uint32_t attempt)
{
    const chain *links = self->links;
    event_assign(self->finished, self->from_source);
    if (!apply_stages(self, 0, links->n_hard_stages, attempt))
        return false;
    if (self->goal == WORKER_FINISHED_AND_HARD)
        event_assign(self->hard, self->finished);
    return self->goal == WORKER_HARD ||
           apply_stages(self, links->n_hard_stages, links->n_stages, attempt);
}

static squall_status complete(worker *self, bool *completed, squall_error *err)
{
    const uint64_t index = self->from_source->info.index;
    *completed = false;
    for (uint32_t attempt = 0; attempt < MAX_ATTEMPTS && !*completed; attempt++)
        *completed = attempt_event(self, attempt);
    if (*completed && self->checker && event_check(self->checker, self->finished, err) != SQUALL_OK)
        return error_prefix(err, "event %" PRIu64 " fails the check: ", index);
    return SQUALL_OK;
}

squall_status worker_make(worker *self, uint64_t index, bool *completed, squall_error *err)
{
    const event_source *source = &self->links->source;
    rng_state rng = rng_stream((uint64_t)self->links->config->seed, index, self->source_purpose, 0);
    event_begin(self->from_source, &source->beams, index);
    *completed = false;
    if (!source->generate(self->source_work, self->from_source, &rng))
        return source->fault ? source->fault(self->source_work, err) : SQUALL_OK;
    return complete(self, completed, err);
}

squall_status worker_make_partner(worker *self, squall_error *err)
{
    const event_source *source = &self->links->source;
    const uint64_t index = self->from_source->info.index;
    rng_state rng = rng_stream((uint64_t)self->links->config->seed, index, self->source_purpose,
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
