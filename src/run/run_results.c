#include "run/run_results.h"

#include "config/card.h"
#include "io/compress.h"
#include "report/page.h"
#include "results/event_ranges.h"
#include "results/yoda.h"

bool run_results_are_meant(const char *path)
{
    return yoda_is_meant(path) || compression_path_has_ending(path, ".html");
}

static squall_status write_all(const chain *links, const run_outcome *outcome,
                               const squall_run_options *options, arena *memory, squall_error *err)
{
    const squall_cross_section sigma = outcome->cross_section;
    results all;
    TRY(analysis_finish(links->analyses, outcome->histograms, links->source.weight_names,
                        sigma.value, sigma.error, memory, &all, err));
    all.name = "Squall";
    all.generator = "Squall " SQUALL_VERSION;
    all.card = card_record(links->config, outcome->first, memory);
    all.own_error = outcome->own_error;
    all.ranges = event_range_text(memory, links->config->seed, links->config->lhe, outcome->first,
                                  outcome->end);
    if (!all.card || !all.ranges)
        return error_no_memory(err);
    char title[CHAIN_TITLE_ROOM];
    chain_title(links, title);
    squall_status status = SQUALL_OK;
    for (int k = 0; k < options->n_outputs; k++) {
        const char *path = options->outputs[k];
        if (!run_results_are_meant(path))
            continue;
        squall_error later;
        squall_error *fault = status ? &later : err;
        const squall_status written = yoda_is_meant(path) ? yoda_write(path, &all, fault)
                                                          : page_write(path, title, &all, 1, fault);
        status = status ? status : written;
    }
    return status;
}

squall_status run_results_write(const chain *links, const run_outcome *outcome,
                                const squall_run_options *options, squall_error *err)
{
    arena memory = {0};
    const squall_status status = write_all(links, outcome, options, &memory, err);
    arena_free(&memory);
    return status;
}
