#include "run/collector.h"

#include "run/parcel.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum { HOPELESS_FAILURES = 100 };

struct collector {
    const settings *config;
    pipeline_job *job;
    uint64_t parcel_size;
    parcel *open;                              /* is being filled, or has just been received */
    output_block *bytes[PIPELINE_MAX_OUTPUTS]; /* for the blocks of other ranks */
    bool *finished;                            /* of each rank: its last parcel has come */
    pipeline_result *result;
    arena *texts;
    _Atomic uint64_t next; /* the index that this rank's next block must start with */
    squall_error fault;
};

collector *collector_create(const chain *links, pipeline_job *job, int block_size, arena *memory)
{
    collector *self = ARENA_NEW(memory, collector, 1);
    if (!self)
        return NULL;
    self->config = links->config;
    self->job = job;
    self->parcel_size = (uint64_t)block_size * BLOCKS_PER_PARCEL;
    self->open = parcel_create(links, job, memory);
    self->finished = ARENA_NEW(memory, bool, job->ranks ? job->ranks->size : 1);
    for (int k = 0; k < job->n_outputs; k++)
        if (!(self->bytes[k] = output_block_create(memory)))
            return NULL;
    return self->open && self->finished ? self : NULL;
}

uint64_t collector_next_own(const collector *self, uint64_t index)
{
    const squall_ranks *ranks = self->job->ranks;
    if (!ranks)
        return index;
    const uint64_t number = index / self->parcel_size, size = (uint64_t)ranks->size;
    const uint64_t owner = (number - self->job->first / self->parcel_size) % size;
    const uint64_t ahead = ((uint64_t)ranks->rank + size - owner) % size;
    return ahead == 0 ? index : (number + ahead) * self->parcel_size;
}

uint64_t collector_done(const collector *self)
{
    return self->next - self->job->first;
}

static void open_parcel(collector *self, uint64_t first)
{
    self->next = first;
    parcel_begin(self->open, first);
}

void collector_begin(collector *self, pipeline_result *result, arena *texts)
{
    const squall_ranks *ranks = self->job->ranks;
    *result = (pipeline_result){.end = self->job->first};
    self->result = result;
    self->texts = texts;
    self->fault.status = SQUALL_OK;
    for (int rank = 0; ranks && rank < ranks->size; rank++)
        self->finished[rank] = false;
    open_parcel(self, collector_next_own(self, self->job->first));
}

static squall_status start_files(pipeline_job *job, squall_error *err)
{
    for (int k = 0; k < job->n_outputs; k++) {
        if (!job->started[k])
            TRY(output_start(job->outputs[k], err));
        job->started[k] = true;
    }
    return SQUALL_OK;
}

static squall_status write_files(pipeline_job *job, output_block *const *bytes, squall_error *err)
{
    TRY(start_files(job, err));
    for (int k = 0; k < job->n_outputs; k++)
        TRY(output_write(job->outputs[k], bytes[k], err));
    return SQUALL_OK;
}

static void add_to_totals(collector *self)
{
    const event_span *span = &self->open->span;
    run_statistics *sums = &self->result->sums;
    statistics_append(sums, &span->sums);
    if (self->job->histograms)
        weighted_sums_take(self->job->histograms, self->open->histograms);
    self->result->end += (uint64_t)span->count;
    if (self->fault.status == SQUALL_OK)
        self->fault = span->fault;
}

static bool all_have_failed(const collector *self, uint64_t least)
{
    const run_statistics *sums = &self->result->sums;
    return sums->events == 0 && sums->selected.trials == 0 && sums->failed >= least;
}

static bool goes_on(const collector *self)
{
    return self->fault.status == SQUALL_OK && !all_have_failed(self, HOPELESS_FAILURES);
}

/* A parcel that does not follow on from the one before it, since that was cut short, is dropped. */
static void receive_parcel(collector *self, int from, bool more_wanted)
{
    const squall_ranks *ranks = self->job->ranks;
    parcel *got = self->open;
    self->finished[from] = parcel_receive(got, from, &self->result->counts, self->texts);
    const bool fits = goes_on(self) && got->span.first == self->result->end;
    more_wanted &= fits;
    if (!self->finished[from])
        ranks->send(ranks->context, from, &more_wanted, sizeof more_wanted);
    if (!fits)
        return;
    while (parcel_next_block(got, self->bytes))
        if (write_files(self->job, self->bytes, &self->fault) != SQUALL_OK)
            return;
    add_to_totals(self);
}

static bool close_parcel(collector *self)
{
    const squall_ranks *ranks = self->job->ranks;
    if (!ranks_is_root(ranks)) {
        bool more_wanted;
        parcel_send(self->open, NULL);
        ranks->receive(ranks->context, 0, &more_wanted, sizeof more_wanted);
        open_parcel(self, collector_next_own(self, self->next));
        return more_wanted;
    }
    add_to_totals(self);
    for (int from = 1; ranks && from < ranks->size; from++)
        if (!self->finished[from])
            receive_parcel(self, from, true);
    open_parcel(self, self->result->end);
    return goes_on(self);
}

static squall_status store_block(collector *self, event_block *block, squall_error *err)
{
    pipeline_job *job = self->job;
    if (block->span.fault.status == SQUALL_ERR_MEMORY)
        return error_no_memory(err);
    if (block->span.sums.events == 0)
        return SQUALL_OK;
    if (ranks_is_root(job->ranks))
        TRY(write_files(job, block->bytes, err));
    else if (!parcel_add_block(self->open, block->bytes))
        return error_no_memory(err);
    if (job->table && !columns_take(job->table, block->table))
        return error_no_memory(err);
    if (job->histograms)
        weighted_sums_take(self->open->histograms, block->histograms);
    return SQUALL_OK;
}

bool collector_take(collector *self, event_block *block)
{
    event_span *span = &self->open->span;
    if (block->span.first != self->next || store_block(self, block, &span->fault) != SQUALL_OK)
        return false;
    statistics_append(&span->sums, &block->span.sums);
    span->count += block->span.count;
    span->fault = block->span.fault;
    self->next += (uint64_t)block->span.count;
    if (span->fault.status != SQUALL_OK)
        return false;
    return span->count == 0 || self->next % self->parcel_size != 0 || close_parcel(self);
}

bool collector_input_failed(const collector *self)
{
    return self->open->span.fault.status == SQUALL_ERR_INPUT;
}

/* One failure may be counted under several causes, so all that share the first place are named. */
static void add_commonest_causes(const tally *counts, squall_error *err)
{
    uint64_t most = 0;
    for (int i = 0; i < counts->size; i++)
        most = counts->counts[i] > most ? counts->counts[i] : most;
    const char *lead = "; the commonest trouble was";
    for (int i = 0; i < counts->size; i++) {
        if (counts->counts[i] < most)
            continue;
        const size_t used = strlen(err->message);
        snprintf(err->message + used, sizeof err->message - used, "%s '%s'", lead,
                 counts->causes[i]);
        lead = " and";
    }
}

static squall_status refuse_failures(const collector *self, squall_error *err)
{
    const uint64_t failed = self->result->sums.failed;
    if (failed == 1)
        error_set(err, SQUALL_ERR_PHYSICS,
                  "event %" PRIu64 ", the only one of this run, could not be completed",
                  self->job->first);
    else
        error_set(err, SQUALL_ERR_PHYSICS,
                  "none of the first %" PRIu64 " events could be completed", failed);
    add_commonest_causes(&self->result->counts, err);
    return SQUALL_ERR_PHYSICS;
}

static squall_status refuse_short_input(const collector *self, squall_error *err)
{
    return error_set(err, SQUALL_ERR_INPUT,
                     "the input ends before event %" PRIu64
                     ", where the run is to start (--first); events count from 0%s",
                     self->job->first,
                     settings_ask_merging(self->config) ? ", and only if they survive merging"
                                                        : "");
}

squall_status collector_finish(collector *self, bool stopped, squall_error *err)
{
    const squall_ranks *ranks = self->job->ranks;
    if (!ranks_is_root(ranks)) {
        parcel_send(self->open, &self->result->counts);
        return SQUALL_OK;
    }
    add_to_totals(self);
    for (int from = 1; ranks && from < ranks->size; from++)
        while (!self->finished[from])
            receive_parcel(self, from, false);
    if (self->fault.status != SQUALL_OK && !(stopped && self->fault.status == SQUALL_ERR_INPUT)) {
        *err = self->fault;
        return err->status;
    }
    if (all_have_failed(self, self->job->needs_events ? 1 : HOPELESS_FAILURES))
        return refuse_failures(self, err);
    if (self->job->needs_events && !stopped && self->result->end == self->job->first)
        return refuse_short_input(self, err);
    return start_files(self->job, err);
}
