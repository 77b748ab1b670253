/* The parsers as targets of libFuzzer; $SQUALL_FUZZ_TARGET picks one. See validation/fuzz.py. */
#include "analysis/analysis.h"
#include "config/card.h"
#include "decay/resonance.h"
#include "decay/table_control.h"
#include "event/resonance_tree.h"
#include "hard/cache.h"
#include "hard/observable.h"
#include "io/lhe/record.h"
#include "io/lhe/slha.h"
#include "io/lhe/weights.h"
#include "io/lhe_source.h"
#include "io/recall.h"
#include "loop/contract.h"
#include "report/page.h"
#include "results/merge.h"
#include "results/yoda.h"
#include "run/api.h"
#include "run/filter.h"
#include "support/generating.h"
#include "support/processes.h"

#include <stdio.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input is in the file at `path`, and is `text` up to its first zero. */
typedef struct {
    const char *path, *text;
    arena memory;
    settings config;
    squall_error err;
} trial;

static void write_file(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wb");
    CHECK(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

/* What is accepted must also survive being copied and recorded. */
static void try_card(trial *t)
{
    if (recall_or_read_card(&t->config, t->path, &t->err) != SQUALL_OK)
        return;
    settings copy;
    CHECK_OK(settings_copy(&copy, &t->config, &t->memory, &testing_error));
    card_notice(&copy, NULL, &t->memory);
    CHECK(card_record(&copy, 1, &t->memory));
    const standard_model *model;
    beam_pair beams;
    if (model_create(&t->memory, &copy, &model, &t->err) == SQUALL_OK)
        beams_from_settings(&beams, model, &copy, &t->err);
}

static void try_process(trial *t)
{
    process parsed;
    if (process_parse(t->text, testing_model(), &parsed, &t->err) != SQUALL_OK)
        return;
    int pdg[MAX_LEGS], members[LABEL_MAX_MEMBERS];
    for (int leg = 0; leg < parsed.n_legs; leg++) {
        CHECK(process_members(&parsed, leg, members) > 0);
        pdg[leg] = members[0];
    }
    process_request(&parsed, testing_model(), pdg);
}

static void try_expression(trial *t)
{
    static const int PDG[] = {2, -2, -11, 11, 21, 1, -1};
    process parsed;
    CHECK_OK(process_parse("p p > e+ e- j j j", testing_model(), &parsed, &testing_error));
    uint64_t labels = 0;
    const expression *formula;
    observable bound;
    if (observable_compile(&t->memory, testing_model(), 1e3, t->text, &labels, &formula, &t->err) ||
        observable_bind(&t->memory, formula, &parsed, PDG, &bound, &t->err))
        return;
    batch_vec4 p[MAX_LEGS];
    for (int leg = 0; leg < MAX_LEGS; leg++)
        for (int lane = 0; lane < BATCH_SIZE; lane++)
            batch_set(&p[leg], lane, vec4_on_shell((vec4){0.0, lane, leg, 1.0}, 0.0));
    batch_real value;
    if (bound.n_bindings > 0)
        observable_evaluate_baseline(&bound, bound.n_bindings - 1, p, &value);
    double min, max;
    for (int term = 0; term < formula->n_terms && formula->is_condition; term++)
        expression_range(formula, term, &min, &max);
}

/* Reads the events and, if there are new particles, decays them. */
static void read_events(trial *t)
{
    event_source source;
    if (lhe_source_create(&t->memory, &t->config, testing_model(), &source, &t->err) != SQUALL_OK)
        return;
    const standard_model *model = lhe_source_model(&source);
    stage decays = {0};
    if (model->particles.has_new)
        resonance_stage_create(&t->memory, &t->config, model, &decays, &t->err);
    tally counts = {0};
    void *work = source.create_work(source.object, &t->memory, &counts);
    void *decay_work = decays.apply ? decays.create_work(decays.object, &t->memory, &counts) : NULL;
    static event *ev;
    ev = ev ? ev : testing_new_event();
    int count = SOURCE_MAX_LOAD;
    source.load(source.object, work, 0, &count, &t->err);
    rng_state rng = rng_from_seed(1);
    for (int i = 0; i < count; i++) {
        event_begin(ev, &source.beams, (uint64_t)i);
        if (source.generate(work, ev, &rng) && decay_work)
            decays.apply(decay_work, ev, &rng);
    }
}

static void try_lhe(trial *t)
{
    t->config.lhe = t->path;
    read_events(t);
}

/* One event's text, without the start-up of a file, which takes a hundred times as long. */
static void try_event(trial *t)
{
    static lhe_event parsed;
    static event *ev;
    static beam_pair beams;
    if (!ev) {
        ev = testing_new_event();
        CHECK_OK(beams_make(&beams, testing_model(), (int[]){PDG_PROTON, PDG_PROTON},
                            (double[]){500.0, 500.0}, &testing_error));
    }
    const lhe_text text = {"input", t->text, 1, false};
    lhe_weights weights = {0};
    lhe_tag tag;
    event_begin(ev, &beams, 0);
    if (!lhe_next_tag(t->text, &tag) || lhe_event_parse(&parsed, &text, &t->err) ||
        lhe_weights_discover(&weights, &t->memory, &text, parsed.extras, &t->err) ||
        lhe_weights_read(&weights, &text, parsed.extras, ev->weights, &(tally){0}, &t->err) ||
        lhe_record_fill(ev, &parsed, &beams, testing_model(), &text, &t->err))
        return;
    resonance_restore_masses(ev, testing_model());
}

static void try_slha(trial *t)
{
    const standard_model *model;
    if (slha_make_model(&t->memory, &t->config, &(lhe_text){"input", t->text, 1, false}, &model,
                        &t->err))
        return;
    static const char *gluinos;
    if (!gluinos)
        gluinos = testing_file(
            "gluinos.lhe", "<LesHouchesEvents><init>\n2212 2212 1500 1500 0 0 0 0 3 1\n1 1 1 1\n"
                           "</init><event>\n4 1 1 300 0.0078 0.1\n"
                           "21 -1 0 0 1 2 0 0 500 500 0 0 9\n21 -1 0 0 2 3 0 0 -500 500 0 0 9\n"
                           "1000021 1 1 2 1 4 400 0 0 500 300 0 9\n"
                           "1000021 1 1 2 4 3 -400 0 0 500 300 0 9\n</event></LesHouchesEvents>");
    t->config.lhe = gluinos;
    t->config.slha = t->path;
    read_events(t);
}

/* The input is a member of a set, whose header may replace every key of the set's own. */
static void try_pdf(trial *t)
{
    static const char *info;
    if (!info)
        info = testing_file("input.info", "NumMembers: 1\n");
    const pdf_set *pdf;
    if (pdf_load(&t->memory, t->path, &pdf, &t->err) != SQUALL_OK)
        return;
    double xf[PDF_ROOM];
    for (int i = 0; i < 64; i++) {
        const double q2 = pow(30.0, i % 8 - 1);
        pdf_xf_all(pdf, pow(0.05, floor(i / 8.0)), q2, xf);
        pdf_alpha_s(pdf, q2);
    }
}

/* What can be read is also plotted and merged. */
static void try_yoda(trial *t)
{
    results all;
    if (yoda_read(&t->memory, t->path, &all, &t->err) != SQUALL_OK)
        return;
    page_write("/dev/null", "title", &all, 1, &t->err);
    if (merge_yoda_files(&t->memory, &t->path, 1, &all, &t->err) == SQUALL_OK)
        yoda_write("/dev/null", &all, &t->err);
}

/* One finished event, and the chain that made it. */
static const event *finished_event(const chain **links)
{
    static squall_generator *generator;
    static const event *ev;
    if (!generator) {
        generator = generating_create("beams: e+ e-\nenergy: 200\nprocess: e+ e- > w+ w-\n"
                                      "decays.force: [w+ > mu+ vm, w- > s c~]\n"
                                      "integration: {cache: none, precision: 0.05}");
        ev = generating_event(generator, 0);
    }
    *links = &generator->links;
    return ev;
}

static void try_filter(trial *t)
{
    const chain *links;
    const event *ev = finished_event(&links);
    const filter *made;
    if (filter_create(&t->memory, links, (text_list){1, &t->text}, true, &made, &t->err))
        return;
    filter_work *work = filter_work_create(made, &t->memory);
    CHECK(work);
    filter_passes(work, ev);
}

static void analyse_event(trial *t)
{
    const chain *links;
    const event *ev = finished_event(&links);
    const analysis_set *set;
    if (analysis_set_create(&t->memory, &t->config, links->model, &links->source.beams, &set,
                            &t->err))
        return;
    analysis_work *work = analysis_work_create(set, &t->memory);
    weighted_sums *sums = analysis_sums_create(set, 1, &t->memory);
    CHECK(work && sums);
    analysis_observe(work, ev, sums);
    results all;
    analysis_finish(set, sums, links->source.weight_names, 1.0, 0.1, &t->memory, &all, &t->err);
}

static void try_analysis(trial *t)
{
    t->config.analyses = (text_list){1, &t->path};
    analyse_event(t);
}

static void try_histogram(trial *t)
{
    if (card_override(&t->config, "histograms", t->text, "input", &t->err) == SQUALL_OK)
        analyse_event(t);
}

static void try_decays(trial *t)
{
    const standard_model *model;
    decay_patterns patterns;
    decay_table *table = ARENA_NEW(&t->memory, decay_table, 1);
    CHECK(table);
    if (card_override(&t->config, "decays", t->text, "input", &t->err) == SQUALL_OK &&
        model_create(&t->memory, &t->config, &model, &t->err) == SQUALL_OK &&
        patterns_read(&patterns, &t->memory, &t->config, &model->particles, &t->err) == SQUALL_OK)
        decay_table_create(table, &patterns, &t->memory, &t->err);
}

static void try_contract(trial *t)
{
    const loop_topology shape = {.model = testing_model(), .n_legs = 4, .pdg = {-2, 2, 11, -11}};
    contract_read(t->path, &(contract_item){.shape = &shape}, 1, &t->err);
}

/* Only the bytes that were written may be taken. Each three of the input change one, or cut the
 * file. */
static void try_cache(trial *t)
{
    static integrand *f;
    static weight_sample *samples;
    static cache_entry entry;
    static const char *good;
    static size_t good_size;
    if (!f) {
        CHECK_OK(processes_integrand(LEP_CARD "process: e+ e- > mu+ mu-", &f));
        samples = ARENA_NEW(testing_memory(), weight_sample, f->n_parts);
        snprintf(entry.path, sizeof entry.path, "%s", testing_path("good.integral"));
        CHECK(samples && cache_write(&entry, f, samples) && cache_read(&entry, f, samples));
        good = testing_read(entry.path, &good_size);
    }
    char *bytes = ARENA_NEW(&t->memory, char, good_size);
    CHECK(bytes);
    memcpy(bytes, good, good_size);
    size_t size = good_size;
    for (const char *at = t->text; at[0] && at[1] && at[2]; at += 3) {
        const size_t place = ((size_t)(uint8_t)at[0] << 8 | (uint8_t)at[1]) % good_size;
        size = at[2] == '\n' ? place : size;
        bytes[place] = at[2];
    }
    write_file(entry.path, bytes, size);
    CHECK(cache_read(&entry, f, samples) == (size == good_size && memcmp(bytes, good, size) == 0));
}

static const struct {
    const char *name, *file;
    void (*run)(trial *t);
} TARGETS[] = {{"card", "input.yaml", try_card},        {"pythia", "input.cmnd", try_card},
               {"record", "input.hepmc", try_card},     {"process", "input", try_process},
               {"expression", "input", try_expression}, {"lhe", "input.lhe", try_lhe},
               {"slha", "input.slha", try_slha},        {"pdf", "input_0000.dat", try_pdf},
               {"yoda", "input.yoda", try_yoda},        {"cache", "input", try_cache},
               {"filter", "input", try_filter},         {"event", "input", try_event},
               {"analysis", "input.txt", try_analysis}, {"histogram", "input", try_histogram},
               {"decays", "input", try_decays},         {"contract", "input.olc", try_contract}};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static int chosen;
    static const char *path;
    static const settings *defaults;
    if (!path) {
        const char *name = getenv("SQUALL_FUZZ_TARGET");
        while (name && chosen < COUNT_OF(TARGETS) && strcmp(TARGETS[chosen].name, name) != 0)
            chosen++;
        CHECK(name && chosen < COUNT_OF(TARGETS));
        path = testing_path(TARGETS[chosen].file);
        defaults = testing_settings("");
    }
    trial t = {.path = path, .config = *defaults};
    t.config.memory = &t.memory;
    t.text = arena_text(&t.memory, (const char *)data, size);
    CHECK(t.text);
    if (strchr(TARGETS[chosen].file, '.'))
        write_file(path, data, size);
    TARGETS[chosen].run(&t);
    arena_free(&t.memory);
    return 0;
}
