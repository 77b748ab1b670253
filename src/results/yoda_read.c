#include "base/maths.h"
#include "results/document.h"
#include "results/yoda.h"
#include "results/yoda_block.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *type;
    yoda_content content;
} TYPES[] = {{"HISTO1D", YODA_HISTOGRAM},          {"BINNEDHISTO<I>", YODA_HISTOGRAM},
             {"BINNEDHISTO<S>", YODA_HISTOGRAM},   {"PROFILE1D", YODA_PROFILE},
             {"BINNEDPROFILE<I>", YODA_PROFILE},   {"BINNEDPROFILE<S>", YODA_PROFILE},
             {"ESTIMATE1D", YODA_ESTIMATE},        {"BINNEDESTIMATE<I>", YODA_ESTIMATE},
             {"BINNEDESTIMATE<S>", YODA_ESTIMATE}, {"SCATTER2D", YODA_SCATTER}};

typedef struct {
    arena *memory;
    const char *file;
    char *rest;
    int line;
    char **rows; /* room for every line of the file */
    results *all;
    squall_error *err;
} yoda_reader;

typedef struct {
    const char *type;
    char *path;
    bool measured;
    series_look look;
    const char *card, *generator, *ranges, *own_error, *norm, *means;
    yoda_block table;
} yoda_object;

static char *next_line(yoda_reader *in)
{
    in->line++;
    return document_next_line(&in->rest);
}

/* What follows the start, if the text has it. */
static char *after(char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

static void read_annotation(yoda_object *object, const char *key, char *rest)
{
    const char *value = yoda_scalar(&rest, "");
    const axis_scale scale = strchr("0fF", *value) ? SCALE_LINEAR : SCALE_LOGARITHMIC;
    if (*value == '\0' || strcmp(value, "~") == 0)
        return;
    if (strcmp(key, "Title") == 0)
        object->look.title = value;
    else if (strcmp(key, "XLabel") == 0)
        object->look.x_label = value;
    else if (strcmp(key, "YLabel") == 0)
        object->look.y_label = value;
    else if (strcmp(key, "LogX") == 0)
        object->look.x_scale = scale;
    else if (strcmp(key, "LogY") == 0)
        object->look.y_scale = scale;
    else if (strcmp(key, "Card") == 0)
        object->card = value;
    else if (strcmp(key, "Generator") == 0)
        object->generator = value;
    else if (strcmp(key, "Events") == 0)
        object->ranges = value;
    else if (strcmp(key, "OwnError") == 0)
        object->own_error = value;
    else if (strcmp(key, "Norm") == 0)
        object->norm = value;
    else if (strcmp(key, "MeanSums") == 0)
        object->means = value;
}

/* Reads up to the END line. The oldest blocks have key=value, and no line of dashes after them. */
static squall_status read_body(yoda_reader *in, yoda_object *object, bool has_dashes)
{
    yoda_block *table = &object->table;
    table->rows = in->rows;
    bool in_table = false;
    for (char *line; (line = next_line(in)) && !after(line, "BEGIN YODA_");) {
        if (after(line, "END ") || after(line, "# END "))
            return SQUALL_OK;
        if (*line == '\0' || *line == '#')
            continue;
        char *separator = strchr(line, has_dashes ? ':' : '=');
        if (strcmp(line, "---") == 0) {
            in_table = true;
        } else if (after(line, "Edges(A1): [")) {
            table->edges = strchr(line, '[') + 1;
        } else if (after(line, "MaskedBins: [")) {
            table->masked = strchr(line, '[') + 1;
        } else if (separator && !in_table) {
            *separator = '\0';
            read_annotation(object, line, separator + 1);
        } else if (!separator && (in_table || !has_dashes)) {
            table->rows[table->n_rows++] = line;
        }
    }
    return error_set(in->err, SQUALL_ERR_INPUT, "%s:%d: %.200s has no END line", in->file, in->line,
                     object->path);
}

/* A weight's total starts with its counter. One that a cut-off file lacks has no cross section. */
static void read_total(yoda_reader *in, const yoda_object *object, const series *name)
{
    double values[YODA_MAX_COLUMNS];
    const int n = object->table.n_rows ? yoda_numbers(object->table.rows[0], values) : 0;
    results *all = in->all;
    const bool counts = strcmp(object->type, "COUNTER") == 0 &&
                        document_ends_in(name->path, "/_EVTCOUNT") && n >= 3;
    if (counts && name->weight)
        all->totals[all->n_totals++] = (result_total){.name = name->weight, .cross_section = NAN};
    result_total *total = &all->totals[name->weight ? all->n_totals - 1 : 0];
    if (counts) {
        total->sum = values[0];
        total->sum2 = values[1];
        total->events = values[2];
    }
    if (strcmp(name->path, "/_XSEC") != 0 || n < 1 ||
        (name->weight && !(total->name && strcmp(total->name, name->weight) == 0)))
        return;
    total->cross_section = values[0];
    total->cross_section_error = n >= 3 ? fabs(values[2]) : 0.0;
    if (name->weight)
        return;
    all->card = object->card;
    all->generator = object->generator;
    all->ranges = object->ranges;
    all->own_error = object->own_error ? strtod(object->own_error, NULL) : 0.0;
}

/* The sums that Squall's own files have for merging. Returns what is wrong, or NULL. */
static const char *read_sums(const yoda_object *object, series *one)
{
    one->has_norm = true;
    one->norm = strtod(object->norm, NULL);
    const char *text = object->means;
    for (int i = 0; text && i < one->n_points; i++) {
        double v[5];
        for (int k = 0; k < COUNT_OF(v); k++) {
            char *end;
            v[k] = strtod(text, &end);
            if (end == text)
                return "it has too few sums for its means";
            text = end;
        }
        one->means[i] = (mean_sums){v[0], v[1], v[2], v[3], v[4]};
    }
    return one->sums ? yoda_block_sums(&object->table, one) : NULL;
}

/* Makes "/ANALYSIS/NAME" of "/REF/ANALYSIS:OPTION=VALUE/NAME[WEIGHT]". */
static void set_path(series *one, char *path)
{
    one->measured = after(path, "/REF/") != NULL;
    path += one->measured ? strlen("/REF") : 0;
    char *bracket = strchr(path, '[');
    if (bracket && document_ends_in(path, "]")) {
        path[strlen(path) - 1] = '\0';
        *bracket = '\0';
        one->weight = bracket[1] ? bracket + 1 : NULL;
    }
    char *options = path + strcspn(path, ":"), *name = strrchr(path, '/');
    if (name && options < name)
        memmove(options, name, strlen(name) + 1);
    one->path = path;
}

static squall_status keep_object(yoda_reader *in, yoda_object *object, int line)
{
    int type = 0;
    while (type < COUNT_OF(TYPES) && strcmp(object->type, TYPES[type].type) != 0)
        type++;
    const bool hidden =
        after(object->path, "/RAW/") || strstr(object->path, "/TMP/") || strstr(object->path, "/_");
    if (type == COUNT_OF(TYPES) || hidden) {
        series name = {0};
        set_path(&name, object->path);
        read_total(in, object, &name);
        return SQUALL_OK;
    }
    object->table.content = TYPES[type].content;
    object->table.discrete = strchr(object->type, '<') != NULL;
    series *one = results_add(in->all, in->memory, object->path, object->table.n_rows);
    if (!one)
        return error_no_memory(in->err);
    set_path(one, object->path);
    one->look = object->look;
    const int n_rows = object->table.n_rows;
    const bool has_sums = object->norm && TYPES[type].content == YODA_HISTOGRAM;
    if ((has_sums && !(one->sums = ARENA_NEW(in->memory, series_sums, n_rows + 2))) ||
        (object->means && !(one->means = ARENA_NEW(in->memory, mean_sums, n_rows + 1))))
        return error_no_memory(in->err);
    const char *fault = yoda_block_points(&object->table, one);
    if (!fault && object->norm)
        fault = read_sums(object, one);
    return fault ? error_set(in->err, SQUALL_ERR_INPUT, "%s:%d: cannot read %.200s: %s", in->file,
                             line, one->path, fault)
                 : SQUALL_OK;
}

/* `header` is what follows "BEGIN YODA_". */
static squall_status read_object(yoda_reader *in, char *header)
{
    const int line = in->line;
    char *type = yoda_scalar(&header, " \t"), *version = strstr(type, "_V");
    if (version)
        *version = '\0';
    yoda_object object = {.type = type, .path = yoda_scalar(&header, "")};
    TRY(read_body(in, &object, version != NULL));
    return keep_object(in, &object, line);
}

/* The file's own name, without folders and endings. */
static const char *name_of(arena *memory, const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *ending = strstr(name, ".yoda");
    return arena_text(memory, name,
                      ending && ending > name ? (size_t)(ending - name) : strlen(name));
}

squall_status yoda_read(arena *memory, const char *path, results *out, squall_error *err)
{
    yoda_reader in = {.memory = memory, .file = path, .all = out, .err = err};
    TRY(document_read(memory, path, &in.rest, err));
    size_t n_lines = 1;
    for (const char *c = in.rest; *c; c++)
        n_lines += *c == '\n';
    in.rows = ARENA_NEW(memory, char *, n_lines);
    *out = (results){.name = name_of(memory, path),
                     .n_totals = 1,
                     .totals = ARENA_NEW(memory, result_total, n_lines)};
    if (!in.rows || !out->name || !out->totals)
        return error_no_memory(err);
    out->totals->cross_section = NAN;
    int n_objects = 0;
    for (char *line; (line = next_line(&in));) {
        char *header = after(line + strspn(line, "# "), "BEGIN YODA_");
        n_objects += header != NULL;
        if (header)
            TRY(read_object(&in, header));
    }
    return n_objects ? SQUALL_OK
                     : error_set(err, SQUALL_ERR_INPUT,
                                 "%s is not a YODA file: no line starts with BEGIN YODA_", path);
}
