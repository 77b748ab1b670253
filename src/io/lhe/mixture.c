#include "io/lhe/mixture.h"

#include "io/lhe/paths.h"

#include <string.h>

static squall_status count_sample(lhe_mixture *mixture, lhe_ingredient *sample, text_list paths,
                                  const standard_model *model, arena *scratch, squall_error *err)
{
    for (int i = 0; i < paths.size; i++)
        if (lhe_path_is_pipe(paths.items[i]))
            return error_set(err, SQUALL_ERR_INPUT,
                             "separate samples are read twice, which the pipe %s does not allow",
                             paths.items[i]);
    lhe_sample *events;
    TRY(lhe_sample_open(scratch, paths, false, model, &events, err));
    lhe_estimate last = {0};
    for (lhe_item item;; last = item.estimate, sample->size++) {
        TRY(lhe_sample_next(events, &item, err));
        if (!item.text.start)
            break;
    }
    sample->weight_unit = last.weight_unit;
    mixture->size += sample->size;
    mixture->cross_section += last.cross_section;
    mixture->cross_section_error = hypot(mixture->cross_section_error, last.cross_section_error);
    return SQUALL_OK;
}

static squall_status add_separate(lhe_mixture *mixture, arena *memory, text_list paths,
                                  const standard_model *model, squall_error *err)
{
    if (mixture->n_samples == LHE_MAX_SAMPLES)
        return error_set(err, SQUALL_ERR_INPUT, "a run adds at most %d separate samples",
                         LHE_MAX_SAMPLES);
    lhe_ingredient *sample = &mixture->samples[mixture->n_samples++];
    arena scratch = {0};
    const squall_status status = count_sample(mixture, sample, paths, model, &scratch, err);
    arena_free(&scratch);
    TRY(status);
    TRY(lhe_sample_open(memory, paths, false, model, &sample->events, err));
    return lhe_header_check_beams(lhe_sample_header(sample->events),
                                  lhe_sample_header(mixture->samples[0].events), err);
}

squall_status lhe_mixture_open(lhe_mixture *mixture, arena *memory, const settings *config,
                               const standard_model *model, squall_error *err)
{
    lhe_paths paths;
    TRY(lhe_paths_expand(memory, config->lhe, &paths, err));
    if (strcmp(config->lhe_samples, "separate") != 0 || paths.all.size == 1) {
        mixture->n_samples = 1;
        return lhe_sample_open(memory, paths.all, strcmp(config->lhe_samples, "one") == 0, model,
                               &mixture->samples[0].events, err);
    }
    const bool by_file = paths.n_entries == 1;
    for (int i = 0; i < (by_file ? paths.all.size : paths.n_entries); i++)
        TRY(add_separate(mixture, memory,
                         by_file ? (text_list){1, paths.all.items + i} : paths.entries[i], model,
                         err));
    return SQUALL_OK;
}

/* The share of a sample that will have been read half way through its next event. */
static double progress(const lhe_ingredient *sample)
{
    return (sample->taken + 0.5) / sample->size;
}

squall_status lhe_mixture_next(lhe_mixture *mixture, lhe_item *item, squall_error *err)
{
    lhe_ingredient *next = &mixture->samples[0];
    if (mixture->n_samples == 1)
        return lhe_sample_next(next->events, item, err);
    for (int i = 1; i < mixture->n_samples; i++)
        if (progress(&mixture->samples[i]) < progress(next))
            next = &mixture->samples[i];
    next->taken++;
    TRY(lhe_sample_next(next->events, item, err));
    item->estimate = (lhe_estimate){mixture->cross_section, mixture->cross_section_error, 1.0,
                                    item->estimate.weight_factor * next->weight_unit *
                                        mixture->size / next->size};
    return SQUALL_OK;
}
