/* filter_read.c: compiling a filter. Names such as J/psi and psi(2S) are not words of the language
 * of expressions, so each is first replaced by a letter. */
#include "base/spelling.h"
#include "hard/observable.h"
#include "run/filter_parts.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_NAME = 64, MAX_TEXT = 1024, MAX_LEAST = 1000 };

static const char *const LETTERS[FILTER_MAX_NAMES] = {"a", "b", "c", "d", "e", "f", "g", "h", "i",
                                                      "j", "k", "l", "m", "n", "o", "p", "q", "r",
                                                      "s", "t", "u", "v", "w", "x", "y", "z"};

static const struct {
    const char *word;
    filter_name name;
    int heaviest; /* stands for the hadrons with this quark that decay weakly */
} CLASSES[] = {{"j", {NAMES_JETS, 0, 0, {0}}, 0},
               {"track", {NAMES_TRACKS, 0, 0, {0}}, 0},
               {"missing", {NAMES_MISSING, 0, 0, {0}}, 0},
               {"l", {NAMES_SPECIES, 0, 2, {PDG_ELECTRON, PDG_MUON}}, 0},
               {"l-", {NAMES_SPECIES, 1, 2, {PDG_ELECTRON, PDG_MUON}}, 0},
               {"l+", {NAMES_SPECIES, -1, 2, {PDG_ELECTRON, PDG_MUON}}, 0},
               {"e", {NAMES_SPECIES, 0, 1, {PDG_ELECTRON}}, 0},
               {"mu", {NAMES_SPECIES, 0, 1, {PDG_MUON}}, 0},
               {"ta", {NAMES_SPECIES, 0, 1, {PDG_TAU}}, 0},
               {"b-hadron", {NAMES_SPECIES, 0, 0, {0}}, PDG_BOTTOM},
               {"c-hadron", {NAMES_SPECIES, 0, 0, {0}}, PDG_CHARM}};

typedef struct {
    filter *out;
    const species_table *table;
    bool hadrons;
    squall_error *err;
} reader;

static void add_weak_hadrons(const species_table *table, int heaviest, filter_name *name)
{
    for (const species *kind = table->entries; kind < table->entries + table->size; kind++) {
        const int first = kind->pdg / (pdg_is_baryon(kind->pdg) ? 1000 : 100) % 10;
        if (pdg_is_hadron(kind->pdg) && first == heaviest && kind->ctau > 1e-3 &&
            name->n_codes < FILTER_MAX_CODES)
            name->codes[name->n_codes++] = kind->pdg;
    }
}

/* By its code or its name. Letter case counts only where it could mean a quark. */
static const species *species_meant(const species_table *table, const char *word)
{
    char *end;
    const long code = strtol(word, &end, 10);
    if (end > word && *end == '\0')
        return labs(code) < INT32_MAX ? species_find(table, (int)code) : NULL;
    const species *found = NULL;
    for (const species *kind = table->entries; kind < table->entries + table->size; kind++) {
        if (strcmp(kind->name, word) == 0)
            return kind;
        if (strcasecmp(kind->name, word) == 0 && !pdg_is_quark(kind->pdg))
            found = kind;
    }
    return found;
}

static bool look_up(const species_table *table, const char *word, filter_name *name)
{
    for (int i = 0; i < COUNT_OF(CLASSES); i++) {
        if (strcasecmp(word, CLASSES[i].word) == 0) {
            *name = CLASSES[i].name;
            if (CLASSES[i].heaviest)
                add_weak_hadrons(table, CLASSES[i].heaviest, name);
            return true;
        }
    }
    const int length = (int)strlen(word);
    const bool either = length > 2 && word[0] == '|' && word[length - 1] == '|';
    char inner[MAX_NAME];
    snprintf(inner, sizeof inner, "%.*s", length - 2 * either, word + either);
    const species *kind = species_meant(table, inner);
    if (kind)
        *name = (filter_name){NAMES_SPECIES,
                              either          ? 0
                              : kind->pdg > 0 ? 1
                                              : -1,
                              1,
                              {abs(kind->pdg)}};
    return kind != NULL;
}

static squall_status refuse_unknown(const reader *in, const char *word)
{
    const char *known[SPECIES_MAX + COUNT_OF(CLASSES)];
    int n = 0;
    for (int i = 0; i < COUNT_OF(CLASSES); i++)
        known[n++] = CLASSES[i].word;
    for (int i = 0; i < in->table->size; i++)
        known[n++] = in->table->entries[i].name;
    return error_set(in->err, SQUALL_ERR_SETTING, "unknown particle '%s'; did you mean '%s'?", word,
                     known[spelling_nearest(word, known, n)]);
}

static squall_status check_level(const reader *in, const char *word, const filter_name *name)
{
    if (name->kind != NAMES_SPECIES)
        return SQUALL_OK;
    const int pdg = name->codes[0];
    if (!in->hadrons && pdg_is_hadron(pdg))
        return error_set(in->err, SQUALL_ERR_SETTING,
                         "there is no %s before hadronization; use filter.hadrons", word);
    if (in->hadrons && (pdg < PDG_TOP || pdg == PDG_GLUON || pdg_is_diquark(pdg)))
        return error_set(in->err, SQUALL_ERR_SETTING,
                         "%s is a parton; use filter.partons, or name hadrons such as b-hadron",
                         word);
    return SQUALL_OK;
}

/* Where a rank such as the 2 of j2 or j[2] starts. After a hadron it needs its brackets. */
static char *rank_in(const species_table *table, char *word)
{
    filter_name name;
    char *rank = strchr(word, '[');
    if (rank || look_up(table, word, &name))
        return rank ? rank : word + strlen(word);
    char *digits = word + strcspn(word, "0123456789"), stem[MAX_NAME];
    snprintf(stem, sizeof stem, "%.*s", (int)(digits - word), word);
    const bool ranked = look_up(table, stem, &name) && !pdg_is_hadron(name.codes[0]);
    return ranked ? digits : word + strlen(word);
}

/* Prints the letter for the name in the first `length` characters, and its rank. */
static squall_status replace_name(const reader *in, const char *text, int length, FILE *plain)
{
    char word[MAX_NAME], rank[MAX_NAME];
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    snprintf(word, sizeof word, "%.*s", length, text);
    char *cut = rank_in(in->table, word);
    snprintf(rank, sizeof rank, "%s", cut);
    *cut = '\0';
    filter_name name;
    if (!look_up(in->table, word, &name))
        return refuse_unknown(in, word);
    TRY(check_level(in, word, &name));
    filter *out = in->out;
    int i = 0;
    while (i < out->n_names && memcmp(&out->names[i], &name, sizeof name) != 0)
        i++;
    if (i == FILTER_MAX_NAMES)
        return error_set(in->err, SQUALL_ERR_SETTING, "there are over %d names", FILTER_MAX_NAMES);
    out->names[i] = name;
    out->n_names += i == out->n_names;
    fprintf(plain, "%s%s", LETTERS[i], rank);
    return SQUALL_OK;
}

/* Up to the comma or the bracket that ends an argument. */
static int argument_length(const char *text)
{
    int length = 0;
    for (int depth = 0; text[length] && (depth > 0 || !strchr(",)", text[length])); length++)
        depth += (text[length] == '(') - (text[length] == ')');
    return length;
}

/* Whether the word before the bracket at `open` is a function of particles, and not of numbers. */
static bool takes_particles(const char *text, const char *open)
{
    static const char *const OTHERS[] = {"",    "abs", "sqrt", "log", "exp", "cos",
                                         "min", "max", "and",  "or",  "not"};
    const char *end = open;
    while (end > text && isspace((unsigned char)end[-1]))
        end--;
    const char *word = end;
    while (word > text && (isalpha((unsigned char)word[-1]) || word[-1] == '_'))
        word--;
    for (int i = 0; i < COUNT_OF(OTHERS); i++)
        if (strlen(OTHERS[i]) == (size_t)(end - word) && !strncasecmp(OTHERS[i], word, end - word))
            return false;
    return true;
}

static squall_status replace_names(const reader *in, const char *text, FILE *plain)
{
    bool among_particles = false;
    for (const char *at = text; *at;) {
        among_particles = *at == '(' ? takes_particles(text, at) : *at == ',' && among_particles;
        fputc(*at++, plain);
        if (among_particles) {
            at += strspn(at, " \t");
            TRY(replace_name(in, at, argument_length(at), plain));
            at += argument_length(at);
        }
    }
    return SQUALL_OK;
}

/* Reads a leading "no" or "2 x", and returns what follows. */
static const char *read_quantifier(const char *text, filter_condition *out)
{
    text += strspn(text, " \t");
    out->negated = strncasecmp(text, "no ", 3) == 0;
    text += out->negated ? 3 : 0;
    char *end;
    const long least = strtol(text, &end, 10);
    const char *sign = end + strspn(end, " \t");
    const bool counted = end > text && strncasecmp(sign, "x ", 2) == 0;
    out->least = !counted ? 1 : least <= MAX_LEAST && least > 0 ? (int)least : 0;
    return counted ? sign + 2 : text;
}

static squall_status check_condition(const reader *in, const filter_condition *condition)
{
    const expression *formula = condition->formula;
    int tracks = 0;
    for (int i = 0; i < formula->n_slots; i++)
        tracks += formula->slots[i].rank == 0 &&
                  in->out->names[formula->slots[i].name].kind == NAMES_TRACKS;
    const char *fault =
        !formula->is_condition  ? "it is not a comparison"
        : condition->least == 0 ? "the number before x is from 1 to 1000"
        : condition->least > 1 && (formula->n_slots == 0 || formula->slots[0].rank > 0)
            ? "x counts the first particle that is named, which must have no rank"
        : tracks > 2 ? "it has too many combinations: name two tracks at most"
                     : NULL;
    return fault ? error_set(in->err, SQUALL_ERR_SETTING, "%s", fault) : SQUALL_OK;
}

static squall_status read_condition(const reader *in, arena *memory, const char *text,
                                    filter_condition *out)
{
    if (strlen(text) >= MAX_TEXT - MAX_NAME)
        return error_set(in->err, SQUALL_ERR_SETTING, "it is too long");
    text = read_quantifier(text, out);
    char bare[MAX_TEXT], *plain = ARENA_NEW(memory, char, MAX_TEXT);
    const bool is_name = !strpbrk(text, "<>=") &&
                         (!strchr(text, '(') || text[0] == '|' || species_meant(in->table, text));
    snprintf(bare, sizeof bare, "E(%s) > 0", text);
    FILE *stream = plain ? fmemopen(plain, MAX_TEXT, "w") : NULL;
    if (!stream)
        return error_no_memory(in->err);
    const squall_status status = replace_names(in, is_name ? bare : text, stream);
    fclose(stream);
    TRY(status);
    const chain *links = in->out->links;
    TRY(observable_compile_with(memory, links->model, links->source.beams.sqrt_s, LETTERS,
                                FILTER_MAX_NAMES, plain, &out->formula, in->err));
    return check_condition(in, out);
}

squall_status filter_create(arena *memory, const chain *links, text_list conditions, bool hadrons,
                            const filter **out, squall_error *err)
{
    filter *self = ARENA_NEW(memory, filter, 1);
    if (!self || !(self->conditions = ARENA_NEW(memory, filter_condition, conditions.size)))
        return error_no_memory(err);
    self->links = links;
    self->n_conditions = conditions.size;
    const reader in = {self, &links->model->particles, hadrons, err};
    for (int i = 0; i < conditions.size; i++)
        if (read_condition(&in, memory, conditions.items[i], &self->conditions[i]) != SQUALL_OK)
            return error_prefix(err, "in '%.80s': ", conditions.items[i]);
    *out = self;
    return SQUALL_OK;
}
