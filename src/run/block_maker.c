#include "run/block_maker.h"

static worker_goal goal_of(const pipeline_job *job)
{
    if (job->trials_only)
        return job->rules->late ? WORKER_FINISHED : WORKER_HARD;
    int hard = 0;
    for (int k = 0; k < job->n_outputs; k++)
        hard += output_needs_hard_event(job->outputs[k]);
    return hard == 0                                    ? WORKER_FINISHED
           : hard == job->n_outputs && !job->histograms ? WORKER_HARD
                                                        : WORKER_FINISHED_AND_HARD;
}

bool block_maker_init(block_maker *self, const chain *links, const pipeline_job *job, arena *memory)
{
    *self = (block_maker){
        .job = job, .maker = worker_create_selecting(links, job->rules, goal_of(job), memory)};
    if (!self->maker)
        return false;
    self->maker->single_trials |= job->trials_only;
    if (job->histograms && !(self->analyses = analysis_work_create(links->analyses, memory)))
        return false;
    if (job->histograms && links->source.generate_partner &&
        !(self->group = analysis_sums_create(links->analyses, links->source.n_weights, memory)))
        return false;
    for (int k = 0; k < job->n_outputs; k++)
        if (!(self->formatters[k] = output_formatter_create(job->outputs[k], memory)))
            return false;
    return true;
}

bool event_block_init(event_block *block, const chain *links, const pipeline_job *job,
                      arena *memory)
{
    if (job->histograms && !(block->histograms = analysis_sums_create(
                                 links->analyses, links->source.n_weights, memory)))
        return false;
    if (job->table && !(block->table = columns_create(memory, columns_contents(job->table))))
        return false;
    for (int k = 0; k < job->n_outputs; k++)
        if (!(block->bytes[k] = output_block_create(memory)))
            return false;
    return true;
}

static void format_event(block_maker *self)
{
    const worker *maker = self->maker;
    if (maker->rules && self->job->n_outputs > 0) {
        selection_normalize(maker->rules, maker->finished);
        if (maker->hard != maker->finished)
            selection_normalize(maker->rules, maker->hard);
    }
    for (int k = 0; k < self->job->n_outputs; k++)
        output_append(self->formatters[k], maker->finished, maker->hard);
}

/* Analyses and writes the worker's event, and any others of its group. */
static squall_status keep_event(block_maker *self, event_block *block, squall_error *err)
{
    worker *maker = self->maker;
    const standard_model *model = maker->links->model;
    for (;;) {
        if (block->table && !columns_add_event(block->table, maker->finished, &model->particles))
            return error_no_memory(err);
        statistics_add_event(&block->span.sums, maker->finished, model);
        if (block->histograms)
            analysis_observe(self->analyses, maker->finished,
                             self->group ? self->group : block->histograms);
        format_event(self);
        if (!worker_has_partner(maker))
            break;
        TRY(worker_make_partner(maker, err));
    }
    if (self->group)
        weighted_sums_take_group(block->histograms, self->group);
    return SQUALL_OK;
}

void block_maker_fill(block_maker *self, event_block *block)
{
    worker *maker = self->maker;
    event_span *span = &block->span;
    span->sums = (run_statistics){0};
    if (block->table)
        columns_clear(block->table);
    int made = 0;
    for (bool completed; made < span->count; made++) {
        if (worker_make(maker, span->first + made, &completed, &span->fault) != SQUALL_OK ||
            (maker->vetoed && !maker->single_trials) ||
            (completed && keep_event(self, block, &span->fault) != SQUALL_OK))
            break;
        span->sums.failed += !completed && !maker->vetoed;
        if (maker->rules)
            share_append(&span->sums.selected, &maker->trials);
    }
    span->count = made;
    for (int k = 0; k < self->job->n_outputs; k++)
        if (output_seal(self->formatters[k], block->bytes[k], &span->fault) != SQUALL_OK)
            span->count = 0, span->sums = (run_statistics){0};
}
