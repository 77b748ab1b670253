/* The vetoes decide which event is the Nth, so they run in `load`, one thread at a time. An event
 * carries the cross section as known from the input up to it, or from the preview if that has read
 * further. */
#include "merging/file.h"

#include "merging/sieve.h"

enum { PREVIEW_EVENTS = 5000, MOST_PARTICLES = 1024 };

/* MadGraph's own choice of the matching scale. */
static const double CUT_OVER_XQCUT = 1.5, CUT_OVER_PTJ = 2.0;

typedef struct {
    sieve *events;
    sieve_sums previewed;
    uint64_t next_index;
} merged_file;

typedef struct {
    tally *counts;
    uint64_t first;
    event loaded[SOURCE_MAX_LOAD];
} file_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const merged_file *self = object;
    file_work *work = ARENA_NEW(memory, file_work, 1);
    if (!work)
        return NULL;
    work->counts = counts;
    for (event *ev = work->loaded; ev < work->loaded + SOURCE_MAX_LOAD; ev++) {
        ev->particles = ARENA_NEW(memory, particle, MOST_PARTICLES);
        ev->vertices = ARENA_NEW(memory, vertex, MOST_PARTICLES);
        ev->systems = ARENA_NEW(memory, scattering, 1);
        ev->weights = ARENA_NEW(memory, double, self->events->input.n_weights);
        if (!ev->particles || !ev->vertices || !ev->systems || !ev->weights)
            return NULL;
    }
    return work;
}

static const sieve_sums *best_sums(const merged_file *self)
{
    return self->previewed.read > self->events->sums.read ? &self->previewed : &self->events->sums;
}

static squall_status load_until(merged_file *self, file_work *work, uint64_t end, squall_error *err)
{
    for (; self->next_index < end; self->next_index++) {
        bool found;
        TRY(sieve_next(self->events, &found, err));
        if (!found)
            break;
        if (self->next_index < work->first)
            continue;
        if (self->events->kept->n_particles > MOST_PARTICLES)
            return error_set(err, SQUALL_ERR_INPUT, "merging: an event has over %d particles",
                             MOST_PARTICLES);
        event *ev = &work->loaded[self->next_index - work->first];
        event_assign(ev, self->events->kept);
        ev->info.index = self->next_index;
        sieve_estimate(best_sums(self), &ev->info);
    }
    return SQUALL_OK;
}

static squall_status load(void *object, void *workspace, uint64_t first, int *count,
                          squall_error *err)
{
    merged_file *self = object;
    file_work *work = workspace;
    const int wanted = *count < SOURCE_MAX_LOAD ? *count : SOURCE_MAX_LOAD;
    *count = 0;
    if (first < self->next_index)
        return error_set(err, SQUALL_ERR_INPUT,
                         "the input is read as a stream: event %llu has gone by",
                         (unsigned long long)first);
    work->first = first;
    const squall_status status = load_until(self, work, first + (uint64_t)wanted, err);
    *count = self->next_index > first ? (int)(self->next_index - first) : 0;
    if (self->events->counts.size > 0)
        tally_merge(work->counts, &self->events->counts);
    self->events->counts.size = 0;
    return status;
}

static bool generate(void *workspace, event *ev, rng_state *rng)
{
    (void)rng;
    const file_work *work = workspace;
    event_assign(ev, &work->loaded[ev->info.index - work->first]);
    return true;
}

static bool was_made_for(const file_facts *facts, const char *scheme)
{
    return facts->made_for && strcmp(facts->made_for, scheme) == 0;
}

static plan_defaults defaults_of(const file_request *request)
{
    const file_facts *facts = &request->facts;
    const char *named = request->config->merging_process;
    const int jets = facts->most_jets - (*named ? file_count_jets(named) : facts->fewest_jets);
    plan_defaults defaults = {.jets = jets > 0 && jets <= MERGING_MAX_JETS ? jets : 0,
                              .flavours = facts->flavours};
    if (was_made_for(facts, "MLM")) {
        defaults.scheme = "mlm";
        defaults.cut = CUT_OVER_XQCUT * facts->xqcut;
    } else if (was_made_for(facts, "FxFx")) {
        defaults.scheme = "fxfx";
        defaults.cut = CUT_OVER_PTJ * facts->ptj;
        defaults.radius = facts->jetradius;
    } else if (facts->ktdurham > 0.0) {
        defaults.cut = facts->ktdurham;
        defaults.radius = facts->dparameter;
    }
    return defaults;
}

static squall_status check_facts(const file_request *request, const merger *rules,
                                 squall_error *err)
{
    const settings *config = request->config;
    const file_facts *facts = &request->facts;
    const bool mlm = rules->scheme->veto == VETO_UNMATCHED;
    const bool fxfx = rules->scheme->at_nlo;
    if (fxfx && !facts->made_for)
        return settings_refuse(
            config, "merging.scheme", err,
            "fxfx needs a file that MadGraph has reweighted for it, with ickkw 3");
    if (facts->made_for && !was_made_for(facts, fxfx ? "FxFx" : mlm ? "MLM" : "CKKW-L"))
        return settings_refuse(config, "merging.scheme", err,
                               "%s does not fit the file, whose couplings and cuts are for %s "
                               "merging",
                               rules->scheme->name, facts->made_for);
    const double least = fxfx ? facts->ptj : mlm ? facts->xqcut : facts->ktdurham;
    if (rules->cut < least)
        return settings_refuse(config, "merging.cut", err,
                               "%g GeV is below the file's %s of %g GeV, which would leave a gap",
                               rules->cut,
                               fxfx  ? "ptj"
                               : mlm ? "xqcut"
                                     : "ktdurham",
                               least);
    if (!(least > 0.0) && isnan(config->merging_cut))
        return settings_refuse(config, "merging.cut", err,
                               "not set, and the file does not say how its jets were cut");
    return SQUALL_OK;
}

/* MLM and FxFx samples come reweighted, so all that matters of their core is its number of jets. */
static squall_status read_core(arena *memory, const file_request *request, merger *rules,
                               squall_error *err)
{
    const char *named = request->config->merging_process;
    const char *text = *named ? named : request->facts.process;
    if (rules->scheme->veto == VETO_UNMATCHED) {
        rules->core.whole = ~0U;
        rules->core.n_jets = *text ? file_count_jets(text) : request->pdf ? 0 : 2;
        return SQUALL_OK;
    }
    if (!*text)
        return settings_refuse(request->config, "merging.process", err,
                               "not set; %s needs the process without extra jets, such as "
                               "p p > e+ e-",
                               rules->scheme->name);
    settings *config = ARENA_NEW(memory, settings, 1);
    if (!config)
        return error_no_memory(err);
    *config = *request->config;
    config->process = arena_text(memory, text, strlen(text));
    if (!config->process)
        return error_no_memory(err);
    integrand *f;
    if (integrand_create_bare(memory, config, request->model, &rules->beams, request->pdf, &f,
                              err) != SQUALL_OK)
        return settings_blame(request->config, "merging.process", err);
    return core_init(&rules->core, memory, f) ? SQUALL_OK : error_no_memory(err);
}

/* A fault in the input ends the preview; the run reports it when it gets there. */
static squall_status run_preview(arena *scratch, const file_request *request, const merger *rules,
                                 merged_file *self, event_source *out, squall_error *err)
{
    multiplicity_sums rows[MERGING_MAX_JETS + 1] = {0};
    sieve *events = sieve_create(scratch, rules, request->preview, self->events->seed, rows);
    if (!events)
        return error_no_memory(err);
    squall_error fault = {0};
    for (bool found = true; found && events->sums.read < PREVIEW_EVENTS;)
        if (sieve_next(events, &found, &fault) != SQUALL_OK)
            break;
    const sieve_sums *sums = &events->sums;
    if (sums->incomplete > 0.5 * sums->with_history)
        return settings_refuse(request->config, "merging.process", err,
                               "most of the file's events do not come from '%s' by QCD radiation",
                               rules->core.f->config->process);
    if (sums->kept == 0.0 && fault.status != SQUALL_OK)
        return (*err = fault).status;
    if (sums->kept == 0.0)
        return settings_refuse(request->config, "merging.cut", err,
                               "none of the file's events survives at %g GeV", rules->cut);
    if (rows[rules->jets].tried == 0.0)
        out->notice = "merging.jets: none of the first events has so many extra jets; if the file "
                      "has none at all, the hardest radiation is missing from the sample";
    self->previewed = *sums;
    event_info info;
    sieve_estimate(sums, &info);
    out->cross_section = info.cross_section;
    out->cross_section_error = info.cross_section_error;
    return SQUALL_OK;
}

squall_status merging_of_file(arena *memory, const file_request *request, event_source *source,
                              const merging **out, squall_error *err)
{
    const plan_defaults defaults = defaults_of(request);
    merging *plan;
    TRY(plan_create(memory, request->config, request->model, &source->beams, request->radiation,
                    &defaults, &plan, err));
    merger *rules = &plan->rules;
    TRY(check_facts(request, rules, err));
    TRY(read_core(memory, request, rules, err));
    merged_file *self = ARENA_NEW(memory, merged_file, 1);
    rules->variations = (variation_list){.size = 1, .items = ARENA_NEW(memory, variation, 1)};
    if (!self || !rules->variations.items)
        return error_no_memory(err);
    rules->variations.items[0] = (variation){1.0, 1.0, request->pdf};
    self->events = sieve_create(memory, rules, source, (uint64_t)request->config->seed, plan->sums);
    if (!self->events)
        return error_no_memory(err);
    *out = plan;
    source->object = self;
    source->create_work = create_work;
    source->load = load;
    source->generate = generate;
    source->fault = NULL;
    arena scratch = {0};
    const squall_status status =
        request->preview ? run_preview(&scratch, request, rules, self, source, err) : SQUALL_OK;
    arena_free(&scratch);
    return status;
}
