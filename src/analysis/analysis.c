#include "analysis/booking.h"
#include "merging/merging.h"
#include "underlying/soft_source.h"

struct analysis_work {
    const analysis_set *set;
    event_view *view;
    event_sums *sums;
    void **observer_work;
};

static text_list usual_analyses(const settings *config, const beam_pair *beams)
{
    static const char *const LEPTONS[] = {"event-shapes", "jet-rates", "spectra", "top", "bosons"};
    static const char *const SOFT[] = {"minimum-bias", "underlying-event", "rapidity-gaps"};
    static const char *const HARD[] = {"top", "bosons", "z-boson", "w-boson", "jets"};
    if (!beams_are_hadrons(beams))
        return (text_list){COUNT_OF(LEPTONS), LEPTONS};
    return soft_source_is_meant(config) ? (text_list){COUNT_OF(SOFT), SOFT}
                                        : (text_list){COUNT_OF(HARD), HARD};
}

static squall_status book_all(booker *book)
{
    const settings *config = book->config;
    const text_list analyses = config->analyses.size + config->histograms.size > 0
                                   ? config->analyses
                                   : usual_analyses(config, book->set->beams);
    for (int i = 0; i < config->histograms.size; i++)
        if (formula_book(book, config->histograms.items[i]) != SQUALL_OK)
            return settings_blame(config, "histograms", book->err);
    for (int i = 0; i < analyses.size; i++)
        if (catalogue_book(book, analyses.items[i]) != SQUALL_OK)
            return settings_blame(config, "analyses", book->err);
    const bool chosen = analyses.items == config->analyses.items;
    return !chosen && settings_ask_merging(config) ? catalogue_book(book, "differential-jet-rates")
                                                   : SQUALL_OK;
}

squall_status analysis_set_create(arena *memory, const settings *config,
                                  const standard_model *model, const beam_pair *beams,
                                  const analysis_set **out, squall_error *err)
{
    analysis_set *set = ARENA_NEW(memory, analysis_set, 1);
    if (!set)
        return error_no_memory(err);
    *set = (analysis_set){.model = model, .beams = beams, .n_bins = ALL_EVENTS_BIN + 1};
    if (!simd_choose(config->simd, &set->isa))
        set->isa = SIMD_BASELINE;
    booker book = {.memory = memory, .config = config, .set = set, .err = err};
    const squall_status status = book_all(&book);
    arena_free(&book.scratch);
    *out = set;
    return status;
}

analysis_work *analysis_work_create(const analysis_set *set, arena *memory)
{
    analysis_work *work = ARENA_NEW(memory, analysis_work, 1);
    if (!work)
        return NULL;
    *work = (analysis_work){set, view_create(memory, set->model, set->beams, set->isa),
                            event_sums_create(memory, set->n_bins),
                            ARENA_NEW(memory, void *, set->n_observations + 1)};
    if (!work->view || !work->sums || !work->observer_work)
        return NULL;
    void **own = work->observer_work;
    for (const observation *each = set->observations; each; each = each->next, own++) {
        *own = each->kind->create_work ? each->kind->create_work(each, work->view, memory) : work;
        if (!*own)
            return NULL;
    }
    return work;
}

weighted_sums *analysis_sums_create(const analysis_set *set, int n_weights, arena *memory)
{
    return weighted_sums_create(memory, set->n_bins, n_weights);
}

void analysis_observe(analysis_work *work, const event *ev, weighted_sums *sums)
{
    view_begin(work->view, ev);
    event_sums_add(work->sums, ALL_EVENTS_BIN, 0.0, 1.0, 0.0);
    void **own = work->observer_work;
    for (const observation *each = work->set->observations; each; each = each->next, own++) {
        const recorder out = {work->sums, each->histograms};
        const double count = each->kind->observe(&each->options, *own, work->view, &out);
        if (count > 0.0)
            event_sums_add(work->sums, each->count_bin, 0.0, count, 0.0);
    }
    weighted_sums_take_event(sums, work->sums, ev->weights);
}
