#include "base/number.h"
#include "decay/table.h"
#include "decay/valence.h"

#include <string.h>

enum { MAX_LINE = 200, MAX_WORDS = 16 };
static const double SUM_TOLERANCE = 1e-3;

static const struct {
    const char *name;
    int n_parameters;
} SHAPES[SHAPE_COUNT] = {[SHAPE_FLAT] = {"flat", 0},
                         [SHAPE_V_MINUS_A] = {"V-A", 0},
                         [SHAPE_POLE] = {"pole", 1},
                         [SHAPE_HEAVY_QUARK] = {"heavy-quark", 0},
                         [SHAPE_TAU] = {"tau", 0},
                         [SHAPE_TAU_RHO] = {"tau-rho", 0},
                         [SHAPE_TAU_KSTAR] = {"tau-K*", 0},
                         [SHAPE_TAU_A1] = {"tau-a1", 0},
                         [SHAPE_VECTOR] = {"vector", 0},
                         [SHAPE_SLOPES] = {"slopes", 2},
                         [SHAPE_DALITZ_PAIR] = {"dalitz-pair", 0}};

/* The names of leptons that stand for those of the electron's family and of the muon's. */
static const struct {
    const char *name;
    int pdg;
} ANY_LEPTON[] = {
    {"l-", PDG_ELECTRON}, {"l+", -PDG_ELECTRON}, {"vl", PDG_NU_E}, {"vl~", -PDG_NU_E}};

typedef struct {
    const char *name;
    const species *kind;
} name_entry;

typedef struct {
    decay_table *table;
    const species_table *particles;
    arena *memory;
    squall_error *err;
    name_entry names[SPECIES_MAX]; /* in alphabetical order */
    int line;
    /* The section being read. */
    const species *parent, *mirror;
    decay_mode modes[DECAY_MAX_MODES];
    int n_modes;
    double mixing, sum;
} reader;

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const name_entry *)a)->name, ((const name_entry *)b)->name);
}

static squall_status read_name(const reader *r, const char *word, const species **kind)
{
    const name_entry key = {.name = word};
    const name_entry *found =
        bsearch(&key, r->names, r->particles->size, sizeof key, compare_names);
    if (found) {
        *kind = found->kind;
        return SQUALL_OK;
    }
    error_set(r->err, SQUALL_ERR_INPUT, "no particle is named '%s'", word);
    return SQUALL_ERR_INPUT;
}

static squall_status read_number(const char *word, double *value, squall_error *err)
{
    const char *end = word;
    if (number_read_real(&end, value) && *end == '\0' && isfinite(*value))
        return SQUALL_OK;
    error_set(err, SQUALL_ERR_INPUT, "'%s' is not a number", word);
    return SQUALL_ERR_INPUT;
}

static const species *conjugate(const species_table *particles, const species *kind)
{
    return species_of(particles, kind->anti_pdg);
}

static const species *mirror(const species_table *particles, const species *kind)
{
    return species_of(particles, valence_mirror(kind->pdg));
}

typedef const species *transformation(const species_table *, const species *);

static void transform(const reader *r, decay_mode *mode, transformation *change)
{
    for (int i = 0; i < mode->n; i++)
        if (mode->products[i])
            mode->products[i] = change(r->particles, mode->products[i]);
}

static bool same_products(const decay_mode *a, const decay_mode *b)
{
    uint64_t difference = 0;
    for (int i = 0; i < a->n; i++)
        if (a->products[i] && b->products[i])
            difference += decay_signature(a->products[i]) - decay_signature(b->products[i]);
    return difference == 0;
}

/* A parent that is its own antiparticle shares the fraction with the conjugate mode. */
static squall_status add_mode(reader *r, decay_mode mode)
{
    if (r->n_modes + 2 > DECAY_MAX_MODES)
        return error_set(r->err, SQUALL_ERR_INPUT, "there are too many modes");
    r->sum += mode.fraction;
    decay_mode other = mode;
    transform(r, &other, conjugate);
    if (r->parent->pdg == r->parent->anti_pdg && !same_products(&mode, &other)) {
        other.fraction = mode.fraction *= 0.5;
        r->modes[r->n_modes++] = other;
    }
    r->modes[r->n_modes++] = mode;
    return SQUALL_OK;
}

squall_status decay_shape_read(char *const *words, int n, decay_mode *mode, squall_error *err)
{
    for (int shape = 0; shape < SHAPE_COUNT; shape++) {
        if (n != 1 + SHAPES[shape].n_parameters || strcmp(words[0], SHAPES[shape].name) != 0)
            continue;
        mode->shape = (uint8_t)shape;
        for (int i = 1; i < n; i++)
            TRY(read_number(words[i], &mode->parameters[i - 1], err));
        return SQUALL_OK;
    }
    return error_set(err, SQUALL_ERR_INPUT,
                     "unknown matrix element, or wrong parameters (choices: flat, V-A, pole M, "
                     "heavy-quark, tau, tau-rho, tau-K*, tau-a1, vector, slopes A B, dalitz-pair)");
}

/* `family` is 0 or 1, and is what a generic lepton is read as; *generic tells if there was one. */
static squall_status read_product(const reader *r, const char *word, int family, bool *generic,
                                  const species **kind)
{
    for (int i = 0; i < COUNT_OF(ANY_LEPTON); i++) {
        if (strcmp(word, ANY_LEPTON[i].name) == 0) {
            const int pdg = ANY_LEPTON[i].pdg;
            *kind = species_of(r->particles, pdg + (pdg > 0 ? 2 : -2) * family);
            *generic = true;
            return SQUALL_OK;
        }
    }
    *kind = NULL;
    return strcmp(word, "q") == 0 ? SQUALL_OK : read_name(r, word, kind);
}

static squall_status read_mode(reader *r, double fraction, char *const *words, int n)
{
    int n_products = 0;
    while (n_products < n && strcmp(words[n_products], "|") != 0)
        n_products++;
    if (n_products == 0 || n_products > DECAY_MAX_BODIES)
        return error_set(r->err, SQUALL_ERR_INPUT, "a mode has 1 to %d products", DECAY_MAX_BODIES);
    decay_mode mode = {.fraction = fraction, .n = (uint8_t)n_products, .line = (int16_t)r->line};
    if (n_products < n)
        TRY(decay_shape_read(words + n_products + 1, n - n_products - 1, &mode, r->err));
    bool generic = false;
    for (int family = 0; family <= generic; family++) {
        for (int i = 0; i < n_products; i++)
            TRY(read_product(r, words[i], family, &generic, &mode.products[i]));
        TRY(add_mode(r, mode));
    }
    return SQUALL_OK;
}

static squall_status copy_modes(reader *r, double fraction, const char *name)
{
    const species *source;
    TRY(read_name(r, name, &source));
    const decay_list *list = &r->table->lists[source->index];
    if (list->n_modes == 0)
        return error_set(r->err, SQUALL_ERR_INPUT, "%s has no modes above this line", name);
    for (int i = 0; i < list->n_modes; i++) {
        decay_mode mode = list->modes[i];
        mode.fraction *= fraction;
        TRY(add_mode(r, mode));
    }
    return SQUALL_OK;
}

static squall_status read_entry(reader *r, char *const *words, int n)
{
    if (!r->parent)
        return error_set(r->err, SQUALL_ERR_INPUT, "a mode comes before any parent");
    if (n == 2 && strcmp(words[0], "mixing") == 0)
        return read_number(words[1], &r->mixing, r->err);
    double percent = 100.0 * (1.0 - r->sum);
    if (strcmp(words[0], "rest") != 0)
        TRY(read_number(words[0], &percent, r->err));
    if (!(percent > 0.0))
        return error_set(r->err, SQUALL_ERR_INPUT, "a fraction of %g%% is not positive", percent);
    if (n == 3 && strcmp(words[1], "like") == 0)
        return copy_modes(r, 0.01 * percent, words[2]);
    return read_mode(r, 0.01 * percent, words + 1, n - 1);
}

static void transform_section(reader *r, transformation *change)
{
    r->parent = change(r->particles, r->parent);
    for (int i = 0; i < r->n_modes; i++)
        transform(r, &r->modes[i], change);
}

static squall_status store_section(reader *r)
{
    decay_list *list = &r->table->lists[r->parent->index];
    if (list->modes)
        return error_set(r->err, SQUALL_ERR_INPUT, "%s is given twice", r->parent->name);
    list->modes = ARENA_NEW(r->memory, decay_mode, r->n_modes);
    if (!list->modes)
        return error_no_memory(r->err);
    memcpy(list->modes, r->modes, r->n_modes * sizeof(decay_mode));
    list->n_modes = r->n_modes;
    list->mixing = r->mixing;
    return SQUALL_OK;
}

static squall_status store_with_conjugate(reader *r)
{
    TRY(store_section(r));
    if (r->parent->pdg == r->parent->anti_pdg)
        return SQUALL_OK;
    transform_section(r, conjugate);
    return store_section(r);
}

static squall_status close_section(reader *r)
{
    if (!r->parent)
        return SQUALL_OK;
    if (fabs(r->sum - 1.0) > SUM_TOLERANCE)
        return error_set(r->err, SQUALL_ERR_INPUT, "the fractions of %s add up to %g%%",
                         r->parent->name, 100.0 * r->sum);
    TRY(store_with_conjugate(r));
    if (!r->mirror)
        return SQUALL_OK;
    transform_section(r, mirror);
    return store_with_conjugate(r);
}

static squall_status open_section(reader *r, char *const *words, int n)
{
    TRY(close_section(r));
    r->n_modes = 0;
    r->sum = r->mixing = 0.0;
    r->mirror = NULL;
    if (n < 1 || n > 2)
        return error_set(r->err, SQUALL_ERR_INPUT, "one or two parents come before the colon");
    TRY(read_name(r, words[0], &r->parent));
    if (n == 1)
        return SQUALL_OK;
    TRY(read_name(r, words[1], &r->mirror));
    if (r->mirror != mirror(r->particles, r->parent))
        return error_set(r->err, SQUALL_ERR_INPUT, "%s is not the isospin mirror of %s", words[1],
                         words[0]);
    return SQUALL_OK;
}

/* Brackets are there for the eye. Words beyond MAX_WORDS would be refused in any case. */
static int split(char *text, char *words[MAX_WORDS])
{
    char *rest;
    int n = 0;
    while (n < MAX_WORDS && (words[n] = strtok_r(n == 0 ? text : NULL, " \t[]", &rest)) != NULL)
        n++;
    return n;
}

static squall_status read_line(reader *r, const char *text)
{
    const size_t length = strcspn(text, "#\n");
    char line[MAX_LINE], *words[MAX_WORDS];
    if (length >= MAX_LINE)
        return error_set(r->err, SQUALL_ERR_INPUT, "the line is too long");
    memcpy(line, text, length);
    line[length] = '\0';
    char *colon = strchr(line, ':');
    if (colon) {
        *colon = '\0';
        TRY(open_section(r, words, split(line, words)));
    }
    const int n = split(colon ? colon + 1 : line, words);
    return n > 0 ? read_entry(r, words, n) : SQUALL_OK;
}

squall_status decay_table_read(decay_table *table, const char *text, const species_table *particles,
                               arena *memory, squall_error *err)
{
    reader r = {.table = table, .particles = particles, .memory = memory, .err = err};
    for (int i = 0; i < particles->size; i++)
        r.names[i] = (name_entry){particles->entries[i].name, &particles->entries[i]};
    qsort(r.names, particles->size, sizeof r.names[0], compare_names);
    squall_status status = SQUALL_OK;
    while (*text && status == SQUALL_OK) {
        r.line++;
        status = read_line(&r, text);
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    if (status == SQUALL_OK)
        status = close_section(&r);
    return status == SQUALL_OK ? status : error_prefix(err, "decays.txt:%d: ", r.line);
}
