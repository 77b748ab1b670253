/* api_run.c: the public calls for many events: into files, or into a batch. */
#include "base/clock.h"
#include "config/card.h"
#include "io/lhe_source.h"
#include "io/sink.h"
#include "run/api.h"
#include "run/forced_decays.h"
#include "run/plain_numbers.h"
#include "run/run_results.h"

#include <string.h>
#include <sys/stat.h>

enum { DEFAULT_EVENTS = 1000 };

struct squall_batch {
    arena memory;
    columns *table;
};

squall_status squall_output_check(const char *path, squall_error *err)
{
    return run_results_are_meant(path) ? sink_check(path, err) : output_check_path(path, err);
}

static squall_status check_outputs(const settings *config, const squall_run_options *options,
                                   squall_error *err)
{
    if (options->n_outputs > PIPELINE_MAX_OUTPUTS)
        return error_set(err, SQUALL_ERR_SETTING, "a run writes at most %d files",
                         PIPELINE_MAX_OUTPUTS);
    for (int k = 0; k < options->n_outputs; k++) {
        const char *path = options->outputs[k];
        TRY(squall_output_check(path, err));
        if (lhe_source_reads(config, path))
            return error_set(err, SQUALL_ERR_SETTING, "%s is both the input and an output",
                             strcmp(path, "-") == 0 ? "the file behind standard output" : path);
        for (int other = 0; other < k; other++)
            if (sink_same_file(path, options->outputs[other]))
                return error_set(err, SQUALL_ERR_SETTING, "the output %s is given twice", path);
    }
    return SQUALL_OK;
}

static run_description describe_run(const squall_generator *generator, uint64_t first,
                                    arena *memory)
{
    const chain *links = &generator->links;
    const event_source *source = &links->source;
    run_description description = {.beams = source->beams,
                                   .n_weights = source->n_weights,
                                   .weight_names = source->weight_names,
                                   .cross_section = source->cross_section,
                                   .cross_section_error = source->cross_section_error,
                                   .version = squall_version(),
                                   .settings = card_record(links->config, first, memory),
                                   .slha = links->model->slha};
    const forced_share whole = {1.0, 0.0};
    const forced_share shares[] = {
        links->forced[FORCED_HARD], generator->rules.late ? links->forced[FORCED_LATE] : whole,
        generator->rules.active ? share_of(&generator->rules.sums) : whole};
    for (int i = 0; i < COUNT_OF(shares); i++)
        forced_decays_scale(&shares[i], &description.cross_section,
                            &description.cross_section_error);
    return description;
}

/* A named pipe is started at once: it has nothing to lose, and its reader is waiting. */
static squall_status add_output(pipeline_job *job, const char *path, const run_description *run,
                                arena *memory, squall_error *err)
{
    output **file = &job->outputs[job->n_outputs];
    TRY(output_create(memory, path, run, file, err));
    struct stat info;
    if (ranks_is_root(job->ranks) && stat(path, &info) == 0 && S_ISFIFO(info.st_mode)) {
        TRY(output_start(*file, err));
        job->started[job->n_outputs] = true;
    }
    job->n_outputs++;
    return SQUALL_OK;
}

static squall_status prepare(squall_generator *generator, const squall_run_options *options,
                             pipeline_job *job, pipeline **line, arena *memory, squall_error *err)
{
    const chain *links = &generator->links;
    const run_description description = describe_run(generator, job->first, memory);
    if (!description.settings)
        return error_no_memory(err);
    bool analysed = false;
    for (int k = 0; k < options->n_outputs; k++) {
        if (run_results_are_meant(options->outputs[k]))
            analysed = true;
        else
            TRY(add_output(job, options->outputs[k], &description, memory, err));
    }
    if (analysed &&
        !(job->histograms = analysis_sums_create(links->analyses, links->source.n_weights, memory)))
        return error_no_memory(err);
    *line = pipeline_create(links, job, memory);
    return *line ? SQUALL_OK : error_no_memory(err);
}

/* Returns the first failure: `status`, or else that of a file. */
static squall_status close_outputs(const pipeline_job *job, squall_status status, squall_error *err)
{
    for (int k = 0; k < job->n_outputs; k++) {
        squall_error later;
        const squall_status closed =
            job->started[k] ? output_close(job->outputs[k], status ? &later : err) : SQUALL_OK;
        status = status ? status : closed;
    }
    return status;
}

void squall_generator_range(const squall_generator *generator, uint64_t *first, uint64_t *count)
{
    const settings *config = &generator->config;
    *first = (uint64_t)config->first;
    *count = config->events >= 0 ? (uint64_t)config->events
             : *config->lhe      ? SQUALL_UNKNOWN_COUNT
                                 : DEFAULT_EVENTS;
}

static squall_status make_events(squall_generator *generator, const squall_run_options *options,
                                 pipeline_job *job, pipeline_result *result, double *start,
                                 arena *memory, squall_error *err)
{
    const squall_ranks *ranks = job->ranks;
    TRY(ranks_agree(ranks, check_outputs(&generator->config, options, err), err));
    bool needs_trials = job->count == 0;
    for (int k = 0; k < options->n_outputs; k++)
        needs_trials |= !run_results_are_meant(options->outputs[k]);
    if (needs_trials)
        TRY(selection_measure(&generator->rules, &generator->links, job->threads, err));
    pipeline *line = NULL;
    TRY(ranks_agree(ranks, prepare(generator, options, job, &line, memory, err), err));
    *start = clock_seconds(CLOCK_MONOTONIC);
    return pipeline_run(line, result, &generator->texts, err);
}

/* Returns the part of the error of `of_weights` that comes from the run's own trials. */
static double summarize(squall_generator *generator, const pipeline_result *result, double start,
                        squall_run_summary *summary)
{
    const event_source *source = &generator->links.source;
    const tally *counts = &result->counts;
    for (int i = 0; i < counts->size; i++)
        generator->retries[i] = (squall_retry){counts->causes[i], counts->counts[i]};
    *summary = (squall_run_summary){.seconds = clock_seconds(CLOCK_MONOTONIC) - start,
                                    .next = result->end,
                                    .n_retries = counts->size,
                                    .retries = generator->retries};
    statistics_summarize(&result->sums, summary);
    if (summary->events == 0) {
        squall_cross_section *sigma = &summary->cross_section;
        *sigma = (squall_cross_section){source->cross_section, source->cross_section_error};
        for (int i = FORCED_HARD; i <= FORCED_LATE; i++)
            forced_decays_scale(&generator->links.forced[i], &sigma->value, &sigma->error);
    }
    const double own_error =
        selection_summarize(&generator->rules, &result->sums.selected, summary);
    summary->of_weights = summary->cross_section;
    if (!*generator->config.weights_bias || source->weight_unit == 0.0 || summary->events == 0)
        return own_error;
    return statistics_add_up(&result->sums, source->cross_section / source->weight_unit,
                             &summary->of_weights);
}

static pipeline_job job_of(squall_generator *generator, const squall_run_options *options,
                           uint64_t count)
{
    arena_free(&generator->texts);
    return (pipeline_job){.first = options->first,
                          .count = count,
                          .threads =
                              options->threads > 0 ? options->threads : squall_available_cores(),
                          .rules = &generator->rules,
                          .progress = options->progress,
                          .context = options->context};
}

squall_status squall_generator_run(squall_generator *generator, const squall_run_options *options,
                                   squall_run_summary *summary, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    generator = generator->now;
    pipeline_job job = job_of(generator, options, 0);
    squall_generator_range(generator, &job.first, &job.count);
    job.first = options->first > 0 ? options->first : job.first;
    job.ranks = generator->config.ranks;
    job.needs_events = job.count > 0;
    pipeline_result result = {.end = job.first};
    arena memory = {0};
    double start = clock_seconds(CLOCK_MONOTONIC);
    squall_status status = make_events(generator, options, &job, &result, &start, &memory, err);
    status = close_outputs(&job, status, err);
    const double own_error = summarize(generator, &result, start, summary);
    if (job.histograms && ranks_is_root(job.ranks) && (status == SQUALL_OK || summary->events)) {
        squall_error later;
        const run_outcome outcome = {job.histograms, summary->of_weights, own_error, job.first,
                                     result.end};
        const squall_status written =
            run_results_write(&generator->links, &outcome, options, status ? &later : err);
        status = status ? status : written;
    }
    arena_free(&memory);
    return status;
}

squall_batch *squall_batch_create(int contents)
{
    squall_batch *batch = calloc(1, sizeof *batch);
    if (!batch || (batch->table = columns_create(&batch->memory, contents)))
        return batch;
    squall_batch_free(batch);
    return NULL;
}

void squall_batch_free(squall_batch *batch)
{
    if (batch)
        arena_free(&batch->memory);
    free(batch);
}

squall_columns squall_batch_columns(const squall_batch *batch)
{
    return columns_view(batch->table);
}

/* The threads' workspaces are kept from one batch to the next. */
static squall_status fill_table(squall_generator *generator, pipeline_job job,
                                pipeline_result *result, squall_error *err)
{
    generator_workspaces *work = &generator->work;
    const int contents = columns_contents(job.table);
    const bool fits =
        work->batches && work->batch_job.threads == job.threads && work->batch_contents == contents;
    work->batch_job = job;
    work->batch_contents = contents;
    if (!fits) {
        arena_free(&work->batch_memory);
        work->batches = pipeline_create(&generator->links, &work->batch_job, &work->batch_memory);
    }
    return work->batches ? pipeline_run(work->batches, result, &generator->texts, err)
                         : error_no_memory(err);
}

squall_status squall_generator_fill(squall_generator *generator, squall_batch *batch,
                                    uint64_t count, const squall_run_options *options,
                                    squall_run_summary *summary, squall_error *err)
{
    generator = generator->now;
    pipeline_job job = job_of(generator, options, count);
    job.table = batch->table;
    columns_clear(job.table);
    pipeline_result result = {.end = job.first};
    const double start = clock_seconds(CLOCK_MONOTONIC);
    const squall_status status =
        options->n_outputs == 0
            ? fill_table(generator, job, &result, err)
            : error_set(err, SQUALL_ERR_SETTING, "a batch is made without output files");
    summarize(generator, &result, start, summary);
    return status;
}
