#include "io/lhe/sample.h"

#include "io/lhe/paths.h"
#include "io/lhe/stream.h"

#include <string.h>

/* Two integrations of one process differ by less than so many errors, plus this part of the value,
 * since generators understate their errors. */
static const double AGREEMENT_IN_ERRORS = 5.0, AGREEMENT_RELATIVE = 0.02;

struct lhe_sample {
    text_list paths;
    int next_path, n_files;
    bool trusted;
    const standard_model *model;
    arena headers, open_file;
    lhe_stream *stream; /* NULL after the last event */
    const lhe_header *first, *current;
    lhe_normalization sums;
};

static void release(void *object)
{
    lhe_sample *sample = object;
    arena_free(&sample->open_file);
    arena_free(&sample->headers);
}

static squall_status check_part(const lhe_sample *sample, const lhe_header *part, squall_error *err)
{
    const lhe_header *first = sample->first;
    TRY(lhe_header_check_beams(part, first, err));
    if (part->strategy != first->strategy || part->has_cross_section != first->has_cross_section ||
        part->weights_not_averaged != first->weights_not_averaged)
        return error_set(err, SQUALL_ERR_INPUT,
                         "%s and %s normalize their weights in different ways, so they are not "
                         "parts of one sample; to add them, set lhe_samples=separate",
                         first->text.path, part->text.path);
    const double allowed =
        AGREEMENT_IN_ERRORS * hypot(part->cross_section_error, first->cross_section_error) +
        AGREEMENT_RELATIVE * first->cross_section;
    if (sample->trusted || !first->has_cross_section ||
        fabs(part->cross_section - first->cross_section) <= allowed)
        return SQUALL_OK;
    return error_set(err, SQUALL_ERR_INPUT,
                     "%s has %g pb and %s has %g pb. If they are different processes, to be added, "
                     "set lhe_samples=separate; if parts of one sample, lhe_samples=one",
                     first->text.path, first->cross_section, part->text.path, part->cross_section);
}

/* Only the first header keeps its text. */
static squall_status take_header(lhe_sample *sample, const lhe_text *text, squall_error *err)
{
    if (++sample->n_files > LHE_MAX_FILES)
        return lhe_fault(text, text->start, err, "a run reads at most %d files", LHE_MAX_FILES);
    lhe_header *header = ARENA_NEW(&sample->headers, lhe_header, 1);
    if (!header)
        return error_no_memory(err);
    TRY(lhe_header_parse(header, &sample->headers, sample->model, text, err));
    header->text.start =
        sample->first ? "" : arena_text(&sample->headers, text->start, strlen(text->start));
    if (!header->text.start)
        return error_no_memory(err);
    sample->current = header;
    if (sample->first)
        return check_part(sample, header, err);
    sample->first = header;
    return SQUALL_OK;
}

/* Moves on to the next file: one that is joined to this one, or else that of the next path. */
static squall_status open_next(lhe_sample *sample, squall_error *err)
{
    lhe_text text = {0};
    if (sample->stream)
        TRY(lhe_stream_follow(sample->stream, &text, err));
    if (!text.start) {
        arena_free(&sample->open_file);
        sample->stream = NULL;
        if (sample->next_path == sample->paths.size)
            return SQUALL_OK;
        TRY(lhe_stream_open(&sample->open_file, sample->paths.items[sample->next_path++],
                            &sample->stream, &text, err));
    }
    return take_header(sample, &text, err);
}

/* So that a wrong file does not end a long run half way. A pipe has to wait for its turn. */
static squall_status try_part(const lhe_sample *sample, const char *path, arena *scratch,
                              squall_error *err)
{
    if (lhe_path_is_pipe(path))
        return SQUALL_OK;
    lhe_stream *stream;
    lhe_text text;
    lhe_header header;
    TRY(lhe_stream_open(scratch, path, &stream, &text, err));
    TRY(lhe_header_parse(&header, scratch, sample->model, &text, err));
    return check_part(sample, &header, err);
}

squall_status lhe_sample_open(arena *memory, text_list paths, bool trusted,
                              const standard_model *model, lhe_sample **out, squall_error *err)
{
    lhe_sample *sample = *out = ARENA_NEW(memory, lhe_sample, 1);
    if (!sample || !arena_adopt(memory, sample, release))
        return error_no_memory(err);
    *sample = (lhe_sample){.paths = paths, .trusted = trusted, .model = model};
    squall_status status = open_next(sample, err);
    for (int i = 1; i < paths.size && status == SQUALL_OK; i++) {
        arena scratch = {0};
        status = try_part(sample, paths.items[i], &scratch, err);
        arena_free(&scratch);
    }
    return status;
}

const lhe_header *lhe_sample_header(const lhe_sample *sample)
{
    return sample->first;
}

squall_status lhe_sample_next(lhe_sample *sample, lhe_item *item, squall_error *err)
{
    *item = (lhe_item){0};
    while (sample->stream) {
        TRY(lhe_stream_next(sample->stream, &item->text, err));
        if (item->text.start) {
            lhe_summary summary;
            TRY(lhe_summary_parse(&summary, &item->text, err));
            item->header = sample->current;
            item->estimate = lhe_normalization_add(&sample->sums, sample->current, &summary);
            return SQUALL_OK;
        }
        TRY(open_next(sample, err));
    }
    if (sample->sums.events == 0.0)
        return error_set(err, SQUALL_ERR_INPUT, "%s has no events", sample->first->text.path);
    return SQUALL_OK;
}
