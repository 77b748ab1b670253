#include "io/lhe/slha.h"

#include "config/table.h"
#include "io/input.h"

#include <string.h>

enum { MAX_ENTRIES = 1000 };

/* What the file says of one code. */
typedef struct {
    int pdg;
    double mass, width;
    bool has_mass, has_numbers;
    int numbers[4]; /* 3 Q, 2 S + 1, the colour, and whether it has an antiparticle */
    spectrum_channel *channels;
    double total;
} entry;

typedef enum { IN_OTHER, IN_MASS, IN_QNUMBERS, IN_DECAY } section;

typedef struct {
    arena *memory;
    const lhe_text *text;
    squall_error *err;
    section inside;
    entry *current;
    int n_entries;
    entry entries[MAX_ENTRIES];
} reader;

squall_status slha_in_header(arena *memory, const lhe_text *header, lhe_text *out,
                             squall_error *err)
{
    *out = *header;
    out->start = NULL;
    const char *start = NULL;
    lhe_tag tag;
    for (const char *at = header->start; lhe_next_tag(at, &tag); at = tag.end) {
        if (span_is(tag.name, "slha"))
            start = tag.end;
        if (!start || !span_is(tag.name, "/slha"))
            continue;
        out->line += header->from_table ? 0 : lhe_count_lines(header->start, start);
        out->start = arena_text(memory, start, (size_t)(tag.start - start));
        return out->start ? SQUALL_OK : error_no_memory(err);
    }
    return SQUALL_OK;
}

squall_status slha_in_file(arena *memory, const char *path, lhe_text *out, squall_error *err)
{
    const size_t most = (size_t)SLHA_MAX_MB << 20;
    input *file;
    TRY(input_open(memory, path, &file, err));
    char *text = ARENA_NEW(memory, char, most + 2);
    if (!text)
        return error_no_memory(err);
    const size_t size = input_read(file, text, most + 1);
    text[size] = '\0';
    if (input_failure(file))
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, input_failure(file));
    if (size > most || strlen(text) < size)
        return error_set(err, SQUALL_ERR_INPUT, "%s is not a text of up to %d MB", path,
                         SLHA_MAX_MB);
    for (char *c = text; (c = strchr(c, '\r')) != NULL;)
        *c = c[1] == '\n' ? ' ' : '\n';
    const size_t mark = strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    *out = (lhe_text){path, text + mark, 1, false};
    return SQUALL_OK;
}

static span next_word(const char **at)
{
    const char *start = *at + strspn(*at, " \t");
    *at = start + strcspn(start, " \t\n#");
    return (span){start, (size_t)(*at - start)};
}

/* Reads a code, and makes its entry the current one. */
static squall_status choose_entry(reader *in, const char **at)
{
    int pdg, i = 0;
    TRY(lhe_read_integer(in->text, at, "the particle code", &pdg, in->err));
    while (i < in->n_entries && in->entries[i].pdg != pdg)
        i++;
    if (i == MAX_ENTRIES)
        return lhe_fault(in->text, *at, in->err, "a spectrum may name %d particles at most",
                         MAX_ENTRIES);
    in->n_entries += i == in->n_entries;
    in->current = &in->entries[i];
    in->current->pdg = pdg;
    return SQUALL_OK;
}

static squall_status open_block(reader *in, const char *at)
{
    const span name = next_word(&at);
    in->inside = span_is(name, "mass")       ? IN_MASS
                 : span_is(name, "qnumbers") ? IN_QNUMBERS
                                             : IN_OTHER;
    if (in->inside != IN_QNUMBERS)
        return SQUALL_OK;
    TRY(choose_entry(in, &at));
    in->current->has_numbers = true;
    return SQUALL_OK;
}

/* MadGraph's cards may leave a width as Auto. */
static squall_status open_decay(reader *in, const char *at)
{
    in->inside = IN_DECAY;
    TRY(choose_entry(in, &at));
    in->current->channels = NULL;
    in->current->total = 0.0;
    const char *peek = at;
    if (span_is(next_word(&peek), "auto"))
        return SQUALL_OK;
    return lhe_read_real(in->text, &at, "the width", &in->current->width, in->err);
}

static squall_status read_mass(reader *in, const char *at)
{
    TRY(choose_entry(in, &at));
    in->current->has_mass = true;
    return lhe_read_real(in->text, &at, "the mass", &in->current->mass, in->err);
}

static squall_status read_quantum_number(reader *in, const char *at)
{
    int key, value;
    TRY(lhe_read_integer(in->text, &at, "the key of a quantum number", &key, in->err));
    if (key < 1 || key > COUNT_OF(in->current->numbers))
        return SQUALL_OK;
    TRY(lhe_read_integer(in->text, &at, "a quantum number", &value, in->err));
    if (abs(value) > 1000)
        return lhe_fault(in->text, at, in->err, "%d is not a quantum number", value);
    in->current->numbers[key - 1] = value;
    return SQUALL_OK;
}

/* A negative fraction is a channel that is switched off. */
static squall_status read_channel(reader *in, const char *at)
{
    spectrum_channel channel = {.next = in->current->channels};
    TRY(lhe_read_real(in->text, &at, "the branching fraction", &channel.fraction, in->err));
    TRY(lhe_read_integer(in->text, &at, "the number of products", &channel.n, in->err));
    if (channel.n < 2 || channel.n > SPECTRUM_MAX_PRODUCTS || channel.fraction > 100.0)
        return lhe_fault(in->text, at, in->err,
                         "a decay has a branching fraction and 2 to %d products, not %g and %d",
                         SPECTRUM_MAX_PRODUCTS, channel.fraction, channel.n);
    for (int i = 0; i < channel.n; i++)
        TRY(lhe_read_integer(in->text, &at, "a decay product", &channel.pdg[i], in->err));
    if (channel.fraction <= 0.0)
        return SQUALL_OK;
    in->current->channels = ARENA_NEW(in->memory, spectrum_channel, 1);
    if (!in->current->channels)
        return error_no_memory(in->err);
    *in->current->channels = channel;
    in->current->total += channel.fraction;
    return SQUALL_OK;
}

static squall_status read_line(reader *in, const char *line)
{
    const char *rest = line;
    const span word = next_word(&rest);
    if (word.length == 0 || strchr("<]&", *word.start))
        return SQUALL_OK; /* a comment, or the markup around the text */
    if (span_is(word, "block"))
        return open_block(in, rest);
    if (span_is(word, "decay"))
        return open_decay(in, rest);
    if (span_is(word, "xsection") || span_is(word, "decay1l"))
        in->inside = IN_OTHER;
    return in->inside == IN_MASS       ? read_mass(in, line)
           : in->inside == IN_QNUMBERS ? read_quantum_number(in, line)
           : in->inside == IN_DECAY    ? read_channel(in, line)
                                       : SQUALL_OK;
}

/* Files give a width of 0 to what the generator did not decay, and that says nothing. */
static void adopt_value(settings *config, int row, double value)
{
    const setting_row *limits = &setting_table[row];
    if (!config->origins[row] && value > 0.0 && value >= limits->min && value <= limits->max)
        memcpy((char *)config + limits->offset, &value, sizeof value);
}

static void adopt_resonance(settings *config, const entry *item)
{
    static const int ROWS[][3] = {{PDG_TOP, SETTING_INDEX_mass_t, SETTING_INDEX_width_t},
                                  {PDG_Z, SETTING_INDEX_mass_z, SETTING_INDEX_width_z},
                                  {PDG_W, SETTING_INDEX_mass_w, SETTING_INDEX_width_w},
                                  {PDG_HIGGS, SETTING_INDEX_mass_h, SETTING_INDEX_width_h}};
    for (int i = 0; i < COUNT_OF(ROWS); i++) {
        if (ROWS[i][0] == item->pdg) {
            adopt_value(config, ROWS[i][1], item->mass);
            adopt_value(config, ROWS[i][2], item->width);
        }
    }
}

/* What Squall cannot carry is left out, and is refused if an event has it: sextets, and codes whose
 * digits say that they are made of quarks. Signs of masses are phases of mixing matrices. */
static squall_status add_species(const reader *in, const entry *item, species_table *table)
{
    species kind = {.pdg = item->pdg,
                    .anti_pdg = item->numbers[3] ? -item->pdg : item->pdg,
                    .charge3 = item->numbers[0],
                    .spin_states = item->numbers[1],
                    .colour = item->numbers[2]};
    if (!item->has_numbers && !(item->has_mass && spectrum_usual_species(item->pdg, &kind)))
        return SQUALL_OK;
    const bool has_lines = kind.colour == 1 || abs(kind.colour) == 3 || kind.colour == 8;
    if (item->pdg <= 0 || species_find(table, item->pdg) || !has_lines ||
        pdg_is_hadron(item->pdg) || pdg_is_diquark(item->pdg))
        return SQUALL_OK;
    if (kind.charge3 != 0 || abs(kind.colour) == 3)
        kind.anti_pdg = -kind.pdg;
    if (!species_add_new(table, kind, fabs(item->mass), max_of(item->width, 0.0)))
        return lhe_fault(in->text, in->text->start, in->err,
                         "the spectrum has more particles than Squall has room for");
    return SQUALL_OK;
}

/* Squall's own decays of t, W and Z have spin correlations, so their tables are followed only where
 * they go beyond the Standard Model. Those of lighter particles never are. */
static bool is_followed(const entry *item, const species_table *table)
{
    const species *kind = species_find(table, item->pdg);
    if (!kind || kind->is_new || item->pdg == PDG_HIGGS)
        return kind != NULL;
    const int code = abs(item->pdg);
    if (code != PDG_TOP && code != PDG_Z && code != PDG_W)
        return false;
    for (const spectrum_channel *c = item->channels; c; c = c->next) {
        for (int i = 0; i < c->n; i++) {
            const species *product = species_find(table, c->pdg[i]);
            if (!product || product->is_new || (product->charge3 == 0 && product->pdg >= PDG_GLUON))
                return true;
        }
    }
    return false;
}

static squall_status build_model(const reader *in, const settings *config,
                                 const standard_model **out)
{
    settings *changed = ARENA_NEW(in->memory, settings, 1);
    standard_model *model = ARENA_NEW(in->memory, standard_model, 1);
    spectrum *all = ARENA_NEW(in->memory, spectrum, 1);
    if (!changed || !model || !all)
        return error_no_memory(in->err);
    *changed = *config;
    for (int i = 0; i < in->n_entries; i++)
        adopt_resonance(changed, &in->entries[i]);
    if (model_fill(model, changed, in->err) != SQUALL_OK)
        return error_prefix(in->err, "with the spectrum in %s: ", in->text->path);
    species_table *table = &model->particles;
    for (int i = 0; i < in->n_entries; i++)
        TRY(add_species(in, &in->entries[i], table));
    for (const entry *item = in->entries; item < in->entries + in->n_entries; item++)
        if (is_followed(item, table))
            all->decays[species_of(table, item->pdg)->index] =
                (spectrum_decays){.channels = item->channels, .total = item->total};
    spectrum_complete(all, table);
    model->spectrum = all;
    model->slha = in->text->start;
    *out = model;
    return SQUALL_OK;
}

squall_status slha_make_model(arena *memory, const settings *config, const lhe_text *text,
                              const standard_model **out, squall_error *err)
{
    reader *in = ARENA_NEW(memory, reader, 1);
    if (!in)
        return error_no_memory(err);
    in->memory = memory;
    in->text = text;
    in->err = err;
    for (const char *line = text->start; *line; line += *line == '\n') {
        TRY(read_line(in, line));
        line += strcspn(line, "\n");
    }
    return build_model(in, config, out);
}
