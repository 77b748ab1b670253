#include "run/pipeline.h"

#include "io/input.h"
#include "run/block_maker.h"
#include "run/collector.h"

#include <pthread.h>
#include <time.h>

/* Blocks are sized to stay in the cache as text. They end at multiples of their size, whatever the
 * number of threads and the first event, since compressed files depend on where they end. */
enum { LEPTON_BLOCK = SOURCE_MAX_LOAD, HADRON_BLOCK = SOURCE_SET_SIZE, SLOTS_PER_THREAD = 3 };
enum { SECOND = 1000000000, PROGRESS_NANOSECONDS = SECOND / 10, STACK_BYTES = 8 << 20 };

typedef struct {
    bool ready;
    event_block block;
} block_slot;

typedef struct {
    pipeline *line;
    pthread_t thread;
    block_maker blocks;
} pipeline_thread;

struct pipeline {
    const pipeline_job *job;
    int block_size, n_slots;
    block_slot *slots;
    pipeline_thread *threads;
    collector *gathered;
    atomic_bool stopping;
    bool stopped_by_caller;

    pthread_mutex_t loading; /* held while a block is claimed and loaded; taken before `lock` */
    uint64_t next_event, end_event;

    pthread_mutex_t lock;            /* for all below, and for the slots' `ready` */
    pthread_cond_t slot_freed, news; /* for the workers, and for the supervisor */
    uint64_t claimed, written;       /* blocks */
    bool writing, dropping;
    int running;
};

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
    line->next_event = collector_next_own(line->gathered, line->next_event);
    block_slot *slot = line->next_event < line->end_event ? wait_for_slot(line) : NULL;
    if (slot) {
        const uint64_t to_boundary = line->block_size - line->next_event % line->block_size;
        const uint64_t left = line->end_event - line->next_event;
        const int wanted = (int)(left < to_boundary ? left : to_boundary);
        event_span *span = &slot->block.span;
        span->first = line->next_event;
        span->count = wanted;
        span->fault.status =
            worker_load(self->blocks.maker, span->first, &span->count, &span->fault);
        line->next_event += span->count;
        if (span->count < wanted || span->fault.status != SQUALL_OK)
            line->end_event = line->next_event;
    }
    pthread_mutex_unlock(&line->loading);
    return slot;
}

/* Passes on all blocks that are next in order, unless another thread is at it. Those that the
 * collector no longer wants are dropped. The lock is held on entry and on return. */
static void pass_on(pipeline *line)
{
    while (!line->writing && line->slots[line->written % line->n_slots].ready) {
        block_slot *slot = &line->slots[line->written % line->n_slots];
        if (!line->dropping) {
            line->writing = true;
            pthread_mutex_unlock(&line->lock);
            const bool more_wanted = collector_take(line->gathered, &slot->block);
            pthread_mutex_lock(&line->lock);
            line->writing = false;
            if (!more_wanted)
                line->stopping = line->dropping = true;
        }
        slot->ready = false;
        line->written++;
        pthread_cond_broadcast(&line->slot_freed);
    }
}

/* Among ranks the collector waits for messages. That is left to the supervisor, so that the workers
 * run ahead and no rank waits for another's slow parcel. */
static void deliver_block(pipeline *line, block_slot *filled)
{
    pthread_mutex_lock(&line->lock);
    filled->ready = true;
    if (line->job->ranks)
        pthread_cond_signal(&line->news);
    else
        pass_on(line);
    pthread_mutex_unlock(&line->lock);
}

static void *work(void *argument)
{
    pipeline_thread *self = argument;
    pipeline *line = self->line;
    input_watch(&line->stopping);
    for (block_slot *slot = claim_block(self); slot; slot = claim_block(self)) {
        block_maker_fill(&self->blocks, &slot->block);
        deliver_block(line, slot);
    }
    pthread_mutex_lock(&line->lock);
    line->running--;
    pthread_cond_signal(&line->news);
    pthread_mutex_unlock(&line->lock);
    return NULL;
}

static int64_t clock_nanoseconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    return (int64_t)time.tv_sec * SECOND + time.tv_nsec;
}

static void report_progress(pipeline *line)
{
    const pipeline_job *job = line->job;
    if (job->progress && !job->progress(job->context, collector_done(line->gathered), job->count))
        line->stopping = line->stopped_by_caller = true;
}

/* Reports progress, and among ranks passes blocks on, until the workers are done. */
static void supervise(pipeline *line)
{
    int64_t due = clock_nanoseconds() + PROGRESS_NANOSECONDS;
    pthread_mutex_lock(&line->lock);
    for (pass_on(line); line->running > 0; pass_on(line)) {
        pthread_cond_timedwait(&line->news, &line->lock,
                               &(struct timespec){due / SECOND, due % SECOND});
        const int64_t now = clock_nanoseconds();
        if (now < due)
            continue;
        due = now + PROGRESS_NANOSECONDS;
        pthread_mutex_unlock(&line->lock);
        report_progress(line);
        pthread_mutex_lock(&line->lock);
    }
    pthread_mutex_unlock(&line->lock);
}

static int slots_for(const pipeline_job *job)
{
    if (job->ranks)
        return SLOTS_PER_THREAD * job->threads + BLOCKS_PER_PARCEL;
    return job->threads == 1 ? 1 : SLOTS_PER_THREAD * job->threads;
}

pipeline *pipeline_create(const chain *links, pipeline_job *job, arena *memory)
{
    pipeline *line = ARENA_NEW(memory, pipeline, 1);
    if (!line)
        return NULL;
    *line = (pipeline){
        .job = job,
        .block_size = beams_are_hadrons(&links->source.beams) ? HADRON_BLOCK : LEPTON_BLOCK,
        .n_slots = slots_for(job),
        .threads = ARENA_NEW(memory, pipeline_thread, job->threads),
        .loading = PTHREAD_MUTEX_INITIALIZER,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .slot_freed = PTHREAD_COND_INITIALIZER,
        .news = PTHREAD_COND_INITIALIZER,
    };
    line->slots = ARENA_NEW(memory, block_slot, line->n_slots);
    line->gathered = collector_create(links, job, line->block_size, memory);
    if (!line->threads || !line->slots || !line->gathered)
        return NULL;
    for (pipeline_thread *one = line->threads; one < line->threads + job->threads; one++) {
        if (!block_maker_init(&one->blocks, links, job, memory))
            return NULL;
        one->line = line;
        one->blocks.maker->stop = &line->stopping;
    }
    for (int s = 0; s < line->n_slots; s++)
        if (!event_block_init(&line->slots[s].block, links, job, memory))
            return NULL;
    return line;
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

squall_status pipeline_run(pipeline *line, pipeline_result *result, arena *texts, squall_error *err)
{
    const pipeline_job *job = line->job;
    line->next_event = job->first;
    line->end_event = job->count > UINT64_MAX - job->first ? UINT64_MAX : job->first + job->count;
    line->dropping = false;
    collector_begin(line->gathered, result, texts);
    line->stopping = line->stopped_by_caller =
        job->progress && !job->progress(job->context, 0, job->count);
    const int started = start_threads(line, line->threads);
    supervise(line);
    for (int t = 0; t < started; t++) {
        pthread_join(line->threads[t].thread, NULL);
        tally *counts = &line->threads[t].blocks.maker->counts;
        tally_merge(&result->counts, counts);
        *counts = (tally){0};
    }
    if (started == 0) {
        event_block none = {.span.first = collector_next_own(line->gathered, job->first)};
        error_no_memory(&none.span.fault);
        collector_take(line->gathered, &none);
    }
    /* The signal that stops a run may also have ended the writer of its input. */
    if (collector_input_failed(line->gathered))
        report_progress(line);
    return collector_finish(line->gathered, line->stopped_by_caller, err);
}
