/* api_run.c: the public call for a whole run: its files, its pipeline and its summary. */
#include "config/card.h"
#include "io/sink.h"
#include "run/api.h"
#include "run/forced_decays.h"
#include "run/pipeline.h"
#include "run/run_results.h"

#include <string.h>
#include <time.h>

enum { DEFAULT_EVENTS = 1000 };

squall_status squall_output_check(const char *path, squall_error *err)
{
    return run_results_are_meant(path) ? sink_check(path, err) : output_check_path(path, err);
}

/* All paths are checked before any file is truncated. */
static squall_status check_outputs(const settings *config, const squall_run_options *options,
                                   squall_error *err)
{
    if (options->n_outputs > PIPELINE_MAX_OUTPUTS)
        return error_set(err, SQUALL_ERR_SETTING, "a run writes at most %d files",
                         PIPELINE_MAX_OUTPUTS);
    for (int k = 0; k < options->n_outputs; k++) {
        const char *path = options->outputs[k];
        TRY(squall_output_check(path, err));
        if (strcmp(path, "-") != 0 && sink_same_file(path, config->lhe))
            return error_set(err, SQUALL_ERR_SETTING, "%s is both the input and an output", path);
        for (int other = 0; other < k; other++)
            if (sink_same_file(path, options->outputs[other]))
                return error_set(err, SQUALL_ERR_SETTING, "the output %s is given twice", path);
    }
    return SQUALL_OK;
}

static squall_status open_outputs(const chain *links, const squall_run_options *options,
                                  arena *memory, pipeline_job *job, squall_error *err)
{
    const event_source *source = &links->source;
    run_description description = {.beams = source->beams,
                                   .n_weights = source->n_weights,
                                   .weight_names = source->weight_names,
                                   .cross_section = source->cross_section,
                                   .cross_section_error = source->cross_section_error,
                                   .version = squall_version(),
                                   .settings = card_write(links->config, memory)};
    forced_decays_scale(&links->forced[FORCED_HARD], &description.cross_section,
                        &description.cross_section_error);
    if (!description.settings)
        return error_no_memory(err);
    TRY(check_outputs(links->config, options, err));
    bool analysed = false;
    for (int k = 0; k < options->n_outputs; k++) {
        const char *path = options->outputs[k];
        if (run_results_are_meant(path)) {
            analysed = true;
            continue;
        }
        TRY(output_open(memory, path, &description, &job->outputs[job->n_outputs], err));
        job->n_outputs++;
    }
    if (!analysed)
        return SQUALL_OK;
    job->histograms = analysis_sums_create(links->analyses, source->n_weights, memory);
    return job->histograms ? SQUALL_OK : error_no_memory(err);
}

/* Returns the first failure: `status`, or else that of a file. */
static squall_status close_outputs(const pipeline_job *job, squall_status status, squall_error *err)
{
    for (int k = 0; k < job->n_outputs; k++) {
        squall_error later;
        const squall_status closed = output_close(job->outputs[k], status ? &later : err);
        status = status ? status : closed;
    }
    return status;
}

static uint64_t events_wanted(const chain *links)
{
    if (links->config->events >= 0)
        return (uint64_t)links->config->events;
    return links->source.load ? SQUALL_UNKNOWN_COUNT : DEFAULT_EVENTS;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

squall_status squall_generator_run(squall_generator *generator, const squall_run_options *options,
                                   squall_run_summary *summary, squall_error *err)
{
    const chain *links = &generator->links;
    pipeline_job job = {.first = options->first,
                        .count = events_wanted(links),
                        .threads =
                            options->threads > 0 ? options->threads : squall_available_cores(),
                        .progress = options->progress,
                        .context = options->context};
    run_statistics sums = {
        .cross_section = {links->source.cross_section, links->source.cross_section_error}};
    tally counts = {0};
    arena memory = {0};
    squall_status status = open_outputs(links, options, &memory, &job, err);
    const double start = seconds_now();
    if (status == SQUALL_OK)
        status = pipeline_run(links, &job, &sums, &counts, err);
    status = close_outputs(&job, status, err);
    if (job.histograms && (status == SQUALL_OK || sums.events > 0)) {
        squall_error later;
        const squall_status written = run_results_write(links, job.histograms, sums.cross_section,
                                                        options, status ? &later : err);
        status = status ? status : written;
    }
    arena_free(&memory);

    for (int i = 0; i < counts.size; i++)
        generator->retries[i] = (squall_retry){counts.causes[i], counts.counts[i]};
    *summary = (squall_run_summary){
        .seconds = seconds_now() - start, .n_retries = counts.size, .retries = generator->retries};
    statistics_summarize(&sums, summary);
    return status;
}
