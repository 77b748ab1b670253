/* api_plot.c: the public calls that draw: reports of YODA files, and pictures of events. */
#include "analysis/reference.h"
#include "io/sink.h"
#include "report/page.h"
#include "report/picture.h"
#include "results/document.h"
#include "results/yoda.h"
#include "run/api.h"
#include "run/plain_numbers.h"

#include <string.h>

enum { MAX_FOUND_REFERENCES = 256 };

typedef struct {
    arena memory;
    results *files;
    int n_files;
    squall_error *err;
} plot_job;

/* Keeps the file's measurements, or takes all for measurements if it marks none. */
static void keep_as_data(results *file)
{
    bool marked = false;
    for (const series *one = file->first; one; one = one->next)
        marked |= one->measured;
    for (series **link = &file->first; *link;) {
        if (marked && !(*link)->measured) {
            *link = (*link)->next;
        } else {
            (*link)->measured = true;
            link = &(*link)->next;
        }
    }
    file->generator = NULL;
}

static squall_status read_input(plot_job *job, const squall_plot_input *input)
{
    results *file = &job->files[job->n_files++];
    TRY(yoda_read(&job->memory, input->path, file, job->err));
    if (!file->first)
        return error_set(job->err, SQUALL_ERR_INPUT, "%s has no histogram of one variable",
                         input->path);
    file->name = input->name ? input->name : file->name;
    if (input->measured)
        keep_as_data(file);
    return SQUALL_OK;
}

/* Runs whose files have the same name in different folders go by their paths. */
static void tell_names_apart(plot_job *job, const squall_plot_options *options)
{
    for (int k = 0; k < options->n_inputs; k++) {
        const char *name = job->files[k].name;
        for (int other = k + 1; other < options->n_inputs; other++) {
            if (strcmp(job->files[other].name, name) != 0 || options->inputs[other].name ||
                options->inputs[k].name)
                continue;
            job->files[k].name = options->inputs[k].path;
            job->files[other].name = options->inputs[other].path;
        }
    }
}

static bool is_read(const plot_job *job, int first, const char *name)
{
    for (int k = first; k < job->n_files; k++)
        if (strcmp(job->files[k].name, name) == 0)
            return true;
    return false;
}

/* Adds Rivet's data for the analyses of a file, where there are any. The inputs' own come first. */
static squall_status find_references(plot_job *job, const results *file, int n_inputs)
{
    const int room = n_inputs + MAX_FOUND_REFERENCES;
    const char *tried = "";
    for (const series *one = file->first; one && job->n_files < room; one = one->next) {
        const char *slash = *one->path == '/' ? strchr(one->path + 1, '/') : NULL;
        const size_t length = slash ? (size_t)(slash - one->path) + 1 : 0;
        if (length < 3 || strncmp(one->path, tried, length) == 0)
            continue;
        tried = one->path;
        const char *name = arena_text(&job->memory, one->path + 1, length - 2);
        char path[REFERENCE_PATH_ROOM];
        if (name && !is_read(job, n_inputs, name) && reference_find(&(text_list){0}, name, path))
            TRY(yoda_read(&job->memory, path, &job->files[job->n_files++], job->err));
    }
    return SQUALL_OK;
}

static squall_status plot(plot_job *job, const squall_plot_options *options)
{
    const int room = options->n_inputs + MAX_FOUND_REFERENCES;
    if (options->n_inputs < 1)
        return error_set(job->err, SQUALL_ERR_SETTING, "a report needs a YODA file");
    if (!document_ends_in(options->output, ".html"))
        return error_set(job->err, SQUALL_ERR_SETTING,
                         "the name of a report ends in .html, unlike %s", options->output);
    TRY(sink_check(options->output, job->err));
    job->files = ARENA_NEW(&job->memory, results, room);
    if (!job->files)
        return error_no_memory(job->err);
    for (int k = 0; k < options->n_inputs; k++)
        TRY(read_input(job, &options->inputs[k]));
    tell_names_apart(job, options);
    for (int k = 0; k < options->n_inputs; k++)
        TRY(find_references(job, &job->files[k], options->n_inputs));
    return page_write(options->output, options->title ? options->title : "Squall report",
                      job->files, job->n_files, job->err);
}

squall_status squall_plot(const squall_plot_options *options, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    plot_job job = {.err = err};
    const squall_status status = plot(&job, options);
    arena_free(&job.memory);
    return status;
}

squall_status squall_picture_check(const char *path, squall_error *err)
{
    return document_ends_in(path, ".svg")
               ? sink_check(path, err)
               : error_set(err, SQUALL_ERR_SETTING, "the name of a picture ends in .svg, unlike %s",
                           path);
}

squall_status squall_generator_draw(const squall_generator *generator, const squall_event *ev,
                                    const char *path, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    TRY(squall_picture_check(path, err));
    char title[CHAIN_TITLE_ROOM];
    chain_title(&generator->now->links, title);
    return picture_write(path, ev->record, &generator->links.model->particles, title, err);
}
