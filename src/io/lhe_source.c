/* `load` runs under the run's lock, so it only cuts out the events' texts and keeps the running
 * cross section; each worker then parses its own events in `generate`. */
#include "io/lhe_source.h"

#include "event/check.h"
#include "event/resonance_tree.h"
#include "io/buffer.h"
#include "io/input.h"
#include "io/lhe/flow.h"
#include "io/lhe/mixture.h"
#include "io/lhe/paths.h"
#include "io/lhe/record.h"
#include "io/lhe/slha.h"
#include "io/lhe/weights.h"
#include "io/sink.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const settings *config;
    const standard_model *model;
    const char *path; /* of the first file */
    const lhe_header *header;
    lhe_weights weights;
    /* Changed by `load` alone. */
    lhe_mixture events;
    lhe_item first; /* read at start-up */
    uint64_t next_index;
    squall_error fault; /* nothing is read after one */
} lhe_source;

typedef struct {
    size_t offset; /* of its text */
    lhe_item item;
} loaded_event;

typedef struct {
    const lhe_source *source;
    tally *counts;
    event_checker *checker;
    lhe_flows *flows;
    buffer *texts;
    uint64_t first;
    loaded_event loaded[SOURCE_MAX_LOAD];
    lhe_event parsed;
    squall_error fault; /* of the last event */
} lhe_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    lhe_work *work = ARENA_NEW(memory, lhe_work, 1);
    if (!work)
        return NULL;
    work->source = object;
    work->counts = counts;
    work->checker = event_checker_create(memory, work->source->model);
    work->texts = buffer_create(memory);
    work->flows = lhe_flows_create(memory, work->source->config, work->source->model, counts);
    return work->checker && work->flows && work->texts ? work : NULL;
}

static squall_status keep_event(lhe_work *work, int slot, const lhe_item *item, squall_error *err)
{
    work->loaded[slot] = (loaded_event){work->texts->size, *item};
    buffer_append(work->texts, item->text.start, strlen(item->text.start) + 1);
    return work->texts->failed ? error_no_memory(err) : SQUALL_OK;
}

/* Events that are skipped still count in the cross section. A stop ends the skipping. */
static squall_status read_until(lhe_source *source, lhe_work *work, uint64_t end, squall_error *err)
{
    for (; source->next_index < end; source->next_index++) {
        if (source->next_index < work->first && input_is_stopped())
            break;
        lhe_item item = source->first;
        if (source->next_index > 0)
            TRY(lhe_mixture_next(&source->events, &item, err));
        if (!item.text.start)
            break;
        if (source->next_index >= work->first)
            TRY(keep_event(work, (int)(source->next_index - work->first), &item, err));
    }
    return SQUALL_OK;
}

static squall_status load(void *object, void *workspace, uint64_t first, int *count,
                          squall_error *err)
{
    lhe_source *source = object;
    lhe_work *work = workspace;
    const int wanted = *count < SOURCE_MAX_LOAD ? *count : SOURCE_MAX_LOAD;
    *count = 0;
    if (first < source->next_index)
        return error_set(err, SQUALL_ERR_INPUT, "%s is read as a stream: event %llu has gone by",
                         source->path, (unsigned long long)first);
    work->first = first;
    work->texts->size = 0;
    if (source->fault.status == SQUALL_OK)
        read_until(source, work, first + (uint64_t)wanted, &source->fault);
    if (source->next_index > first)
        *count = (int)(source->next_index - first);
    if (source->fault.status != SQUALL_OK)
        *err = source->fault;
    return source->fault.status;
}

static void describe(event *ev, const lhe_event *parsed, const lhe_header *header,
                     const lhe_estimate *estimate)
{
    const double start = ev->systems[0].scale;
    ev->info = (event_info){
        .index = ev->info.index,
        .process_id = parsed->summary.process_id,
        .scale = parsed->factorization_scale > 0.0 ? parsed->factorization_scale : start,
        .renormalization_scale =
            parsed->renormalization_scale > 0.0 ? parsed->renormalization_scale : start,
        .alpha_s = max_of(parsed->summary.alpha_s, 0.0),
        .alpha_em = max_of(parsed->summary.alpha_em, 0.0),
        .xf = {parsed->xf[0], parsed->xf[1]},
        .lhapdf_id = header->lhapdf_id,
        .cross_section = estimate->cross_section,
        .cross_section_error = estimate->cross_section_error,
        .weight_unit = estimate->weight_unit,
        .counts_born_partons = parsed->born_partons >= 0,
        .born_partons = parsed->born_partons,
        .radiation_limited = parsed->shower_scale > 0.0,
        .radiation_vetoed = parsed->shower_scale > 0.0 && header->from_powheg};
    /* The scale of a first emission says nothing of other scatterings. */
    if (header->from_powheg || header->from_own_matching)
        ev->info.secondary_scale = header->beams.sqrt_s;
}

static squall_status read_event(lhe_work *work, event *ev, const lhe_item *item, rng_state *rng,
                                squall_error *err)
{
    const lhe_text *text = &item->text;
    const lhe_source *source = work->source;
    lhe_event *parsed = &work->parsed;
    TRY(lhe_event_parse(parsed, text, err));
    TRY(lhe_flows_supply(work->flows, parsed, rng, err));
    TRY(lhe_record_fill(ev, parsed, &source->header->beams, source->model, text, err));
    describe(ev, parsed, item->header, &item->estimate);
    ev->n_weights = source->weights.size;
    ev->weights[0] = parsed->summary.weight;
    TRY(lhe_weights_read(&source->weights, text, parsed->extras, ev->weights, work->counts, err));
    event_scale_weights(ev, item->estimate.weight_factor);
    return SQUALL_OK;
}

static bool make_event(lhe_work *work, event *ev, const lhe_item *item, rng_state *rng)
{
    work->fault.status = SQUALL_OK;
    if (read_event(work, ev, item, rng, &work->fault) != SQUALL_OK)
        return false;
    if (!resonance_restore_masses(ev, work->source->model)) {
        tally_count(work->counts, "lhe: too little energy to give quarks and leptons their masses");
        return false;
    }
    squall_error cause;
    if (event_check(work->checker, ev, &cause) == SQUALL_OK)
        return true;
    lhe_fault(&item->text, item->text.start, &work->fault, "the event is not physical: %s",
              cause.message);
    return false;
}

static bool generate(void *workspace, event *ev, rng_state *rng)
{
    lhe_work *work = workspace;
    const loaded_event *loaded = &work->loaded[ev->info.index - work->first];
    lhe_item item = loaded->item;
    item.text.start = work->texts->data + loaded->offset;
    return make_event(work, ev, &item, rng);
}

static squall_status report_fault(const void *workspace, squall_error *err)
{
    const lhe_work *work = workspace;
    if (work->fault.status != SQUALL_OK)
        *err = work->fault;
    return work->fault.status;
}

/* The first event names the weights, and a file that is unusable throughout fails on it, before any
 * output is opened. */
static squall_status try_first_event(lhe_source *source, arena *memory, arena *scratch,
                                     squall_error *err)
{
    tally counts = {0};
    lhe_work *work = create_work(source, scratch, &counts);
    event *ev = event_create(scratch);
    if (!work || !ev)
        return error_no_memory(err);
    const lhe_text *text = &source->first.text;
    TRY(lhe_mixture_next(&source->events, &source->first, err));
    TRY(lhe_event_parse(&work->parsed, text, err));
    TRY(lhe_weights_discover(&source->weights, memory, text, work->parsed.extras, err));
    event_begin(ev, &source->header->beams, 0);
    rng_state rng = rng_from_seed(0);
    make_event(work, ev, &source->first, &rng);
    return report_fault(work, err);
}

static squall_status adopt_spectrum(lhe_source *source, arena *memory, squall_error *err)
{
    const settings *config = source->config;
    lhe_text text = {0};
    if (!*config->slha)
        TRY(slha_in_header(memory, &source->header->text, &text, err));
    else if (strcmp(config->slha, "none") != 0)
        TRY(slha_in_file(memory, config->slha, &text, err));
    return text.start ? slha_make_model(memory, config, &text, &source->model, err) : SQUALL_OK;
}

static bool spectra_differ(const lhe_source *source, arena *memory)
{
    for (int i = 1; i < source->events.n_samples && source->model->particles.has_new; i++) {
        lhe_text text;
        squall_error ignored;
        slha_in_header(memory, &lhe_sample_header(source->events.samples[i].events)->text, &text,
                       &ignored);
        if (text.start && strcmp(text.start, source->model->slha) != 0)
            return !*source->config->slha;
    }
    return false;
}

static bool has_higgs_table(const standard_model *model)
{
    return model->spectrum && spectrum_of(model->spectrum, &model->particles, PDG_HIGGS)->channels;
}

static squall_status add_notice(const lhe_source *source, arena *memory, event_source *out,
                                squall_error *err)
{
    const lhe_header *header = source->header;
    char merged[256];
    snprintf(merged, sizeof merged,
             " The sample was made for %s merging but is showered without it, so jets are counted "
             "twice and the cross section is that before merging.%s",
             header->merging ? header->merging : "",
             !header->merging                         ? ""
             : strcmp(header->merging, "MLM") == 0    ? " Give merging.scheme: mlm to merge it."
             : strcmp(header->merging, "FxFx") == 0   ? " Give merging.scheme: fxfx to merge it."
             : strcmp(header->merging, "CKKW-L") == 0 ? " Give merging.scheme: ckkw-l to merge it."
                                                      : "");
    const struct {
        bool applies;
        const char *text;
    } sentences[] = {
        {header->merging && !settings_ask_merging(source->config), merged},
        {header->made_for_mcatnlo,
         " Its MC@NLO subtraction terms belong to another program's shower, so with this one "
         "distributions are not accurate to NLO."},
        {header->strategy == 1 && header->n_processes > 1,
         " With IDWTUP 1 the cross section is taken as the mean weight over all processes, not as "
         "the sum of their separate means."},
        {source->weights.list_ignored,
         " The unnamed <weights> list beside the named weights is not passed on."},
        {has_higgs_table(source->model),
         " Undecayed Higgs bosons follow the SLHA table, unless the card has decays for them."},
        {spectra_differ(source, memory), " Its <slha> serves all samples, though theirs differ."}};
    buffer *notice = buffer_create(memory);
    if (!notice)
        return error_no_memory(err);
    buffer_append_text(notice, source->path);
    buffer_append_text(notice, ":");
    bool any = false;
    for (int i = 0; i < COUNT_OF(sentences); i++) {
        buffer_append_text(notice, sentences[i].applies ? sentences[i].text : "");
        any |= sentences[i].applies;
    }
    buffer_append(notice, "", 1);
    out->notice = any ? notice->data : NULL;
    return notice->failed ? error_no_memory(err) : SQUALL_OK;
}

squall_status lhe_source_create(arena *memory, const settings *config, const standard_model *model,
                                event_source *out, squall_error *err)
{
    lhe_source *source = ARENA_NEW(memory, lhe_source, 1);
    if (!source)
        return error_no_memory(err);
    TRY(lhe_mixture_open(&source->events, memory, config, model, err));
    const lhe_header *header = source->header = lhe_sample_header(source->events.samples[0].events);
    source->config = config;
    source->model = model;
    TRY(adopt_spectrum(source, memory, err));
    source->path = header->text.path;
    TRY(lhe_weights_declare(&source->weights, memory, &header->text, err));

    arena scratch = {0};
    const squall_status status = try_first_event(source, memory, &scratch, err);
    arena_free(&scratch);
    TRY(status);
    lhe_estimate known = source->first.estimate;
    if (header->has_cross_section && source->events.n_samples == 1)
        known = (lhe_estimate){header->cross_section, header->cross_section_error, 0.0, 0.0};
    *out = (event_source){.object = source,
                          .beams = header->beams,
                          .n_weights = source->weights.size,
                          .weight_names = source->weights.names,
                          .cross_section = known.cross_section,
                          .cross_section_error = known.cross_section_error,
                          .create_work = create_work,
                          .load = load,
                          .generate = generate,
                          .fault = report_fault};
    return add_notice(source, memory, out, err);
}

const standard_model *lhe_source_model(const event_source *source)
{
    return ((const lhe_source *)source->object)->model;
}

const lhe_header *lhe_source_header(const event_source *source, int sample)
{
    const lhe_mixture *events = &((const lhe_source *)source->object)->events;
    return sample < events->n_samples ? lhe_sample_header(events->samples[sample].events) : NULL;
}

/* With `path` NULL, looks for a pipe. */
static bool has_file(const settings *config, const char *path)
{
    arena scratch = {0};
    squall_error ignored;
    lhe_paths paths;
    const bool listed =
        *config->lhe && lhe_paths_expand(&scratch, config->lhe, &paths, &ignored) == SQUALL_OK;
    bool found = false;
    for (int i = 0; listed && i < paths.all.size && !found; i++)
        found =
            path ? sink_overwrites(path, paths.all.items[i]) : lhe_path_is_pipe(paths.all.items[i]);
    arena_free(&scratch);
    return found;
}

bool lhe_source_reads(const settings *config, const char *path)
{
    return has_file(config, path) || sink_overwrites(path, config->slha);
}

bool lhe_source_has_pipe(const settings *config)
{
    return has_file(config, NULL);
}
