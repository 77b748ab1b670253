#include "run/run_results.h"

#include "config/card.h"
#include "report/page.h"
#include "results/document.h"
#include "results/yoda.h"

static bool is_yoda(const char *path)
{
    return document_ends_in(path, ".yoda") || document_ends_in(path, ".yoda.gz");
}

bool run_results_are_meant(const char *path)
{
    return is_yoda(path) || document_ends_in(path, ".html");
}

static squall_status write_all(const chain *links, const weighted_sums *sums,
                               squall_cross_section sigma, const squall_run_options *options,
                               arena *memory, squall_error *err)
{
    results all;
    TRY(analysis_finish(links->analyses, sums, links->source.weight_names, sigma.value, sigma.error,
                        memory, &all, err));
    all.name = "Squall";
    all.generator = "Squall " SQUALL_VERSION;
    all.card = card_write(links->config, memory);
    if (!all.card)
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
        const squall_status written =
            is_yoda(path) ? yoda_write(path, &all, fault) : page_write(path, title, &all, 1, fault);
        status = status ? status : written;
    }
    return status;
}

squall_status run_results_write(const chain *links, const weighted_sums *sums,
                                squall_cross_section sigma, const squall_run_options *options,
                                squall_error *err)
{
    arena memory = {0};
    const squall_status status = write_all(links, sums, sigma, options, &memory, err);
    arena_free(&memory);
    return status;
}
