/* The parsers as targets of libFuzzer; $SQUALL_FUZZ_TARGET picks one. See validation/fuzz.py. */
#include "config/card.h"
#include "decay/resonance.h"
#include "hard/cache.h"
#include "hard/observable.h"
#include "io/lhe_source.h"
#include "io/recall.h"
#include "results/yoda.h"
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

static void try_slha(trial *t)
{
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

static void try_yoda(trial *t)
{
    results all;
    yoda_read(&t->memory, t->path, &all, &t->err);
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
               {"yoda", "input.yoda", try_yoda},        {"cache", "input", try_cache}};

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
