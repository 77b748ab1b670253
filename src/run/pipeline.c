#include "run/pipeline.h"

#include "run/worker.h"

#include <pthread.h>
#include <time.h>

/* Blocks are sized to stay in the cache as text. They end at multiples of their size, whatever the
 * number of threads and the first event, since compressed files depend on where they end. */
enum { LEPTON_BLOCK = SOURCE_MAX_LOAD, HADRON_BLOCK = 16, SLOTS_PER_THREAD = 3 };
enum { HOPELESS_FAILURES = 100, PROGRESS_NANOSECONDS = 100000000, STACK_BYTES = 8 << 20 };

typedef struct {
    uint64_t first;
    int count;
    bool ready;
    run_statistics sums;
    weighted_sums *histograms;
    squall_error fault; /* what ended the block early, after the events that it holds */
    output_block *bytes[PIPELINE_MAX_OUTPUTS];
} block_slot;

typedef struct {
    const chain *links;
    const pipeline_job *job;
    int block_size, n_slots;
    block_slot *slots;

    pthread_mutex_t loading; /* held while a block is claimed and loaded; taken before `lock` */
    uint64_t next_event, end_event;

    pthread_mutex_t lock; /* for all below, and for the slots' `ready` */
    pthread_cond_t slot_freed, worker_done;
    uint64_t claimed, written; /* blocks */
    bool writing, stopping;
    int running;
    run_statistics *sums;
    squall_error fault;
} pipeline;

typedef struct {
    pipeline *line;
    pthread_t thread;
    worker *maker;
    analysis_work *analyses;
    weighted_sums *group; /* NULL unless events come in groups and fill histograms */
    output_formatter *formatters[PIPELINE_MAX_OUTPUTS];
} pipeline_thread;

static block_slot *wait_for_slot(pipeline *line)
{
    pthread_mutex_lock(&line->lock);
    while (!line->stopping && line->claimed - line->written == (uint64_t)line->n_slots)
        pthread_cond_wait(&line->slot_freed, &line->lock);
    block_slot *slot = line->stopping ? NULL : &line->slots[line->claimed++ % line->n_slots];
    pthread_mutex_unlock(&line->lock);
    return slot;
}

/* NULL when there is no more to do. */
static block_slot *claim_block(pipeline_thread *self)
{
    pipeline *line = self->line;
    pthread_mutex_lock(&line->loading);
    block_slot *slot = line->next_event < line->end_event ? wait_for_slot(line) : NULL;
    if (slot) {
        const uint64_t to_boundary = line->block_size - line->next_event % line->block_size;
        const uint64_t left = line->end_event - line->next_event;
        const int wanted = (int)(left < to_boundary ? left : to_boundary);
        slot->first = line->next_event;
        slot->count = wanted;
        slot->fault.status = worker_load(self->maker, slot->first, &slot->count, &slot->fault);
        line->next_event += slot->count;
        if (slot->count < wanted || slot->fault.status != SQUALL_OK)
            line->end_event = line->next_event;
    }
    pthread_mutex_unlock(&line->loading);
    return slot;
}

/* Analyses and writes the worker's event, and any others of its group. */
static squall_status keep_event(pipeline_thread *self, block_slot *slot)
{
    const pipeline_job *job = self->line->job;
    worker *maker = self->maker;
    for (;;) {
        statistics_add_event(&slot->sums, maker->finished, self->line->links->model);
        if (job->histograms)
            analysis_observe(self->analyses, maker->finished,
                             self->group ? self->group : slot->histograms);
        for (int k = 0; k < job->n_outputs; k++)
            output_append(self->formatters[k], maker->finished, maker->hard);
        if (!worker_has_partner(maker))
            break;
        slot->fault.status = worker_make_partner(maker, &slot->fault);
        TRY(slot->fault.status);
    }
    if (self->group)
        weighted_sums_take_group(slot->histograms, self->group);
    return SQUALL_OK;
}

static void fill_block(pipeline_thread *self, block_slot *slot)
{
    const pipeline_job *job = self->line->job;
    worker *maker = self->maker;
    slot->sums = (run_statistics){0};
    for (int i = 0; i < slot->count; i++) {
        bool completed;
        if (worker_make(maker, slot->first + i, &completed, &slot->fault) != SQUALL_OK)
            break;
        slot->sums.failed += !completed;
        if (completed && keep_event(self, slot) != SQUALL_OK)
            break;
    }
    for (int k = 0; k < job->n_outputs; k++)
        output_seal(self->formatters[k], slot->bytes[k], &slot->fault);
}

/* False if the block did not reach every file. */
static bool write_block(const pipeline_job *job, block_slot *slot)
{
    if (slot->fault.status == SQUALL_ERR_MEMORY)
        return false;
    for (int k = 0; k < job->n_outputs; k++)
        if (output_write(job->outputs[k], slot->bytes[k], &slot->fault) != SQUALL_OK)
            return false;
    if (job->histograms)
        weighted_sums_take(job->histograms, slot->histograms);
    return true;
}

static void account_for_block(pipeline *line, block_slot *slot, bool written)
{
    if (written)
        statistics_append(line->sums, &slot->sums);
    if (line->sums->events == 0 && line->sums->failed >= HOPELESS_FAILURES)
        error_set(&slot->fault, SQUALL_ERR_PHYSICS,
                  "none of the first %d events could be completed", HOPELESS_FAILURES);
    if (slot->fault.status != SQUALL_OK) {
        line->fault = slot->fault;
        line->stopping = true;
    }
}

/* Hands in a block, and writes all that are next in order unless another thread is at it. Blocks
 * after a fault are dropped. */
static void deliver_block(pipeline *line, block_slot *filled)
{
    pthread_mutex_lock(&line->lock);
    filled->ready = true;
    while (!line->writing && line->slots[line->written % line->n_slots].ready) {
        block_slot *slot = &line->slots[line->written % line->n_slots];
        if (line->fault.status == SQUALL_OK) {
            line->writing = true;
            pthread_mutex_unlock(&line->lock);
            const bool written = write_block(line->job, slot);
            pthread_mutex_lock(&line->lock);
            line->writing = false;
            account_for_block(line, slot, written);
        }
        slot->ready = false;
        line->written++;
        pthread_cond_broadcast(&line->slot_freed);
    }
    pthread_mutex_unlock(&line->lock);
}

static void *work(void *argument)
{
    pipeline_thread *self = argument;
    pipeline *line = self->line;
    for (block_slot *slot = claim_block(self); slot; slot = claim_block(self)) {
        fill_block(self, slot);
        deliver_block(line, slot);
    }
    pthread_mutex_lock(&line->lock);
    line->running--;
    pthread_cond_signal(&line->worker_done);
    pthread_mutex_unlock(&line->lock);
    return NULL;
}

static struct timespec next_report_time(void)
{
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    time.tv_nsec += PROGRESS_NANOSECONDS;
    time.tv_sec += time.tv_nsec / 1000000000;
    time.tv_nsec %= 1000000000;
    return time;
}

/* Reports progress until the workers are done. */
static void supervise(pipeline *line)
{
    const pipeline_job *job = line->job;
    pthread_mutex_lock(&line->lock);
    while (line->running > 0) {
        const struct timespec deadline = next_report_time();
        if (pthread_cond_timedwait(&line->worker_done, &line->lock, &deadline) == 0 ||
            !job->progress)
            continue;
        const uint64_t done = line->sums->events + line->sums->failed;
        pthread_mutex_unlock(&line->lock);
        const bool go_on = job->progress(job->context, done, job->count);
        pthread_mutex_lock(&line->lock);
        line->stopping |= !go_on;
    }
    pthread_mutex_unlock(&line->lock);
}

static worker_goal goal_of(const pipeline_job *job)
{
    int hard = 0;
    for (int k = 0; k < job->n_outputs; k++)
        hard += output_needs_hard_event(job->outputs[k]);
    return hard == 0                                    ? WORKER_FINISHED
           : hard == job->n_outputs && !job->histograms ? WORKER_HARD
                                                        : WORKER_FINISHED_AND_HARD;
}

/* NULL when memory is out. */
static pipeline_thread *allocate(pipeline *line, arena *memory)
{
    const pipeline_job *job = line->job;
    const chain *links = line->links;
    pipeline_thread *threads = ARENA_NEW(memory, pipeline_thread, job->threads);
    line->slots = ARENA_NEW(memory, block_slot, line->n_slots);
    bool complete = threads && line->slots;
    for (int t = 0; t < job->threads && complete; t++) {
        threads[t].line = line;
        threads[t].maker = worker_create(links, goal_of(job), memory);
        if (job->histograms)
            threads[t].analyses = analysis_work_create(links->analyses, memory);
        complete = threads[t].maker && (threads[t].analyses || !job->histograms);
        if (job->histograms && links->source.generate_partner) {
            threads[t].group =
                analysis_sums_create(links->analyses, links->source.n_weights, memory);
            complete &= threads[t].group != NULL;
        }
        for (int k = 0; k < job->n_outputs; k++) {
            threads[t].formatters[k] = output_formatter_create(job->outputs[k], memory);
            complete &= threads[t].formatters[k] != NULL;
        }
    }
    for (int s = 0; s < line->n_slots && complete; s++) {
        if (job->histograms) {
            line->slots[s].histograms =
                analysis_sums_create(links->analyses, links->source.n_weights, memory);
            complete = line->slots[s].histograms != NULL;
        }
        for (int k = 0; k < job->n_outputs; k++) {
            line->slots[s].bytes[k] = output_block_create(memory);
            complete &= line->slots[s].bytes[k] != NULL;
        }
    }
    return complete ? threads : NULL;
}

/* Returns how many started. The result of the run does not depend on it, if there is one. */
static int start_threads(pipeline *line, pipeline_thread *threads)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int started = 0;
    pthread_mutex_lock(&line->lock);
    while (started < line->job->threads &&
           pthread_create(&threads[started].thread, &attributes, work, &threads[started]) == 0)
        started++;
    line->running = started;
    pthread_mutex_unlock(&line->lock);
    pthread_attr_destroy(&attributes);
    return started;
}

squall_status pipeline_run(const chain *links, const pipeline_job *job, run_statistics *sums,
                           tally *counts, squall_error *err)
{
    pipeline line = {
        .links = links,
        .job = job,
        .block_size = beams_are_hadrons(&links->source.beams) ? HADRON_BLOCK : LEPTON_BLOCK,
        .n_slots = job->threads == 1 ? 1 : SLOTS_PER_THREAD * job->threads,
        .loading = PTHREAD_MUTEX_INITIALIZER,
        .next_event = job->first,
        .end_event = job->count > UINT64_MAX - job->first ? UINT64_MAX : job->first + job->count,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .slot_freed = PTHREAD_COND_INITIALIZER,
        .worker_done = PTHREAD_COND_INITIALIZER,
        .stopping = job->progress && !job->progress(job->context, 0, job->count),
        .sums = sums,
    };
    arena memory = {0};
    pipeline_thread *threads = allocate(&line, &memory);
    const int started = threads ? start_threads(&line, threads) : 0;
    supervise(&line);
    for (int t = 0; t < started; t++) {
        pthread_join(threads[t].thread, NULL);
        tally_merge(counts, &threads[t].maker->counts);
    }
    arena_free(&memory);
    if (started == 0)
        return error_set(err, SQUALL_ERR_MEMORY, "out of memory for %d threads", job->threads);
    if (line.fault.status != SQUALL_OK)
        *err = line.fault;
    return line.fault.status;
}
