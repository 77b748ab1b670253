#include "config/card.h"

#include "config/pythia/command_file.h"
#include "config/table.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

/* The parser's events are read one by one and aliases are refused, so the work is bounded by the
 * size of the text, and the depth by the length of a key. */
enum { MAX_CARD_BYTES = 1 << 20, MAX_KEY = 128, MAX_LIST = 4096, MAX_OPEN_TEXT = 2048 };

typedef struct {
    yaml_parser_t parser;
    settings *config;
    const char *name, *source;
    bool numbered; /* whether messages give a line */
    int first_line[SETTING_COUNT];
    arena scratch;
    squall_error *err;

    yaml_event_type_t type; /* of the current event */
    const char *text;
    int line;
    char origin[256];
} card_reader;

static const char *origin_at(card_reader *in, int line)
{
    if (!in->numbered)
        return in->name;
    snprintf(in->origin, sizeof in->origin, "%s:%d", in->name, line);
    return in->origin;
}

static squall_status refuse(card_reader *in, const char *problem)
{
    return error_set(in->err, SQUALL_ERR_SETTING, "%s: %s", origin_at(in, in->line), problem);
}

/* The reader of bytes knows only the offset of a fault, and the later steps only its line. */
static squall_status refuse_syntax(card_reader *in)
{
    const yaml_parser_t *parser = &in->parser;
    const bool in_bytes = parser->error == YAML_READER_ERROR;
    const char *start = in->source;
    size_t line = 0;
    for (const char *end; (end = strchr(start, '\n')) != NULL; start = end + 1, line++)
        if (in_bytes ? (size_t)(end - in->source) >= parser->problem_offset
                     : line == parser->problem_mark.line)
            break;
    const char *hint = in_bytes                            ? "; save the card as UTF-8"
                       : start[strspn(start, " ")] == '\t' ? "; indent with spaces, not tabs"
                       : *start == '`'                     ? "; remove the line of backquotes"
                       : strstr(parser->problem ? parser->problem : "", "block sequence entries")
                           ? "; put a lone - in quotes"
                           : "";
    return error_set(in->err, SQUALL_ERR_SETTING, "%s: not valid YAML: %s%s",
                     origin_at(in, (int)(in_bytes ? line : parser->problem_mark.line) + 1),
                     parser->problem ? parser->problem : "out of memory", hint);
}

static squall_status advance(card_reader *in)
{
    yaml_event_t next;
    if (!yaml_parser_parse(&in->parser, &next))
        return refuse_syntax(in);
    in->type = next.type;
    in->line = (int)next.start_mark.line + 1;
    in->text = "";
    if (next.type == YAML_SCALAR_EVENT)
        in->text =
            arena_text(&in->scratch, (char *)next.data.scalar.value, next.data.scalar.length);
    yaml_event_delete(&next);
    if (!in->text)
        return error_no_memory(in->err);
    return in->type == YAML_ALIAS_EVENT ? refuse(in, "a card may not use YAML aliases") : SQUALL_OK;
}

static squall_status assign(card_reader *in, const char *key, int line, text_list values)
{
    const int row = setting_find(key);
    if (row >= 0 && in->first_line[row])
        return error_set(in->err, SQUALL_ERR_SETTING, "%s: %s is already set on line %d",
                         origin_at(in, line), key, in->first_line[row]);
    if (row >= 0)
        in->first_line[row] = line;
    return settings_assign(in->config, key, values, origin_at(in, line), in->err);
}

static int open_brackets(const char *text)
{
    int depth = 0;
    for (; *text; text++)
        depth += (*text == '(') - (*text == ')');
    return depth;
}

/* YAML splits an unquoted [m(e+, e-) > 60] at the comma; this puts it together again. */
static const char *rejoin(card_reader *in, const char *start, const char *rest)
{
    const size_t size = strlen(start) + strlen(rest) + 3;
    char *joined = ARENA_NEW(&in->scratch, char, size);
    if (joined)
        snprintf(joined, size, "%s, %s", start, rest);
    return joined;
}

/* Appends a scalar to a value in double quotes. */
static void print_scalar(FILE *out, const char *text)
{
    for (; *text; text++)
        fprintf(out, *text == '"' ? "%c\"" : "%c", *text);
}

/* Prints the plain values up to the end of a list. Numbers are parted by blanks, and texts by
 * semicolons. */
static squall_status print_list(card_reader *in, FILE *out)
{
    const char *separator = "";
    for (int depth = 0;;) {
        TRY(advance(in));
        if (in->type == YAML_SEQUENCE_END_EVENT)
            return SQUALL_OK;
        if (in->type != YAML_SCALAR_EVENT)
            return refuse(in, "this list may hold only plain values");
        fputs(separator, out);
        print_scalar(out, in->text);
        depth += open_brackets(in->text);
        separator = depth > 0 ? ", " : strpbrk(in->text, "<>") ? ";" : " ";
    }
}

/* Prints a mapping as key="value" pairs. */
static squall_status print_mapping(card_reader *in, FILE *out)
{
    const char *separator = "";
    for (int depth = 0;; separator = "\" ") {
        TRY(advance(in));
        if (in->type == YAML_MAPPING_END_EVENT)
            return fputs(*separator ? "\"" : "", out) < 0 ? error_no_memory(in->err) : SQUALL_OK;
        if (in->type != YAML_SCALAR_EVENT)
            return refuse(in, "expected a name");
        /* YAML splits an unquoted {x: m(e+, e-)} at the comma, and takes the rest for a key. */
        fprintf(out, depth > 0 ? "%s%s" : "%s%s=\"", depth > 0 ? ", " : separator, in->text);
        depth += depth > 0 ? open_brackets(in->text) : 0;
        const bool is_x = strcmp(in->text, "x") == 0 || strcmp(in->text, "cuts") == 0;
        TRY(advance(in));
        if (in->type == YAML_SEQUENCE_START_EVENT)
            TRY(print_list(in, out));
        else if (in->type != YAML_SCALAR_EVENT)
            return refuse(in, "expected a plain value or a list");
        print_scalar(out, in->text);
        depth += is_x ? open_brackets(in->text) : 0;
    }
}

/* Analyses and histograms may be mappings, each of which becomes one text. */
static squall_status flatten_mapping(card_reader *in)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return error_no_memory(in->err);
    const squall_status status = print_mapping(in, out);
    in->text = fclose(out) == 0 ? arena_text(&in->scratch, text, size) : NULL;
    free(text);
    return status != SQUALL_OK || in->text ? status : error_no_memory(in->err);
}

static bool takes_mappings(const char *key)
{
    const int row = setting_find(key);
    return row == SETTING_INDEX_analyses || row == SETTING_INDEX_histograms;
}

static squall_status read_sequence(card_reader *in, const char *key, int line)
{
    const char **items = ARENA_NEW(&in->scratch, const char *, MAX_LIST);
    if (!items)
        return error_no_memory(in->err);
    int size = 0;
    for (int count = 0; count < MAX_LIST; count++) {
        TRY(advance(in));
        if (in->type == YAML_SEQUENCE_END_EVENT)
            return assign(in, key, line, (text_list){size, items});
        const bool mapping = in->type == YAML_MAPPING_START_EVENT && takes_mappings(key);
        if (mapping)
            TRY(flatten_mapping(in));
        else if (in->type != YAML_SCALAR_EVENT)
            return refuse(in, "a list may hold only plain values");
        const bool is_open = size > 0 && !takes_mappings(key) && open_brackets(items[size - 1]) > 0;
        if (is_open && strlen(items[size - 1]) > MAX_OPEN_TEXT)
            return refuse(in, "a bracket in this list is not closed within 2048 characters");
        if (is_open)
            items[size - 1] = rejoin(in, items[size - 1], in->text);
        else
            items[size++] = in->text;
        if (!items[size - 1])
            return error_no_memory(in->err);
    }
    return refuse(in, "a list may have 4095 values at most");
}

static squall_status read_node(card_reader *in, const char *key, int line);

static squall_status read_mapping(card_reader *in, const char *group)
{
    for (;;) {
        TRY(advance(in));
        if (in->type == YAML_MAPPING_END_EVENT)
            return SQUALL_OK;
        if (in->type != YAML_SCALAR_EVENT || *in->text == '\0')
            return refuse(in, "expected the name of a setting");
        char key[MAX_KEY];
        if (snprintf(key, sizeof key, "%s%s%s", group, *group ? "." : "", in->text) >= MAX_KEY)
            return refuse(in, "the name of the setting is too long");
        const int line = in->line;
        TRY(advance(in));
        TRY(read_node(in, key, line));
    }
}

static bool is_group(const char *key)
{
    bool has_members = false;
    for (int i = 0; i < SETTING_COUNT; i++)
        has_members |= setting_is_under(setting_table[i].key, key);
    return has_members && setting_find(key) < 0;
}

/* Reads the value that starts at the current event. The key is empty at the top of a card. */
static squall_status read_node(card_reader *in, const char *key, int line)
{
    if (in->type == YAML_MAPPING_START_EVENT && takes_mappings(key))
        TRY(flatten_mapping(in));
    else if (in->type == YAML_MAPPING_START_EVENT)
        return read_mapping(in, key);
    const bool empty = in->type == YAML_SCALAR_EVENT && *in->text == '\0';
    if (*key == '\0')
        return empty ? SQUALL_OK : refuse(in, "a card is a list of lines like 'energy: 13000'");
    if (empty && in->numbered && is_group(key))
        return SQUALL_OK; /* all its lines are commented out */
    if (in->type == YAML_SEQUENCE_START_EVENT)
        return read_sequence(in, key, line);
    return assign(in, key, line, (text_list){1, &in->text});
}

static squall_status read_stream(card_reader *in, const char *key)
{
    TRY(advance(in)); /* the start of the stream */
    TRY(advance(in));
    if (in->type == YAML_STREAM_END_EVENT)
        return *key ? assign(in, key, 1, (text_list){1, &in->text}) : SQUALL_OK;
    TRY(advance(in));
    TRY(read_node(in, key, in->line));
    TRY(advance(in)); /* the end of the document */
    TRY(advance(in));
    return in->type == YAML_STREAM_END_EVENT ? SQUALL_OK
                                             : refuse(in, "a card holds one YAML document");
}

/* Text from a web page or a paper has other characters for blanks and signs. Returns the length. */
static size_t replace_look_alikes(char *text)
{
    static const struct {
        const char *bytes;
        char plain;
    } LOOK_ALIKES[] = {
        {"\u00a0", ' '}, {"\u2009", ' '}, {"\u202f", ' '}, {"\u2212", '-'}, {"\u2192", '>'}};
    char *out = text;
    for (const char *at = text; *at; out++) {
        size_t step = 1;
        char plain = *at;
        for (size_t i = 0; i < sizeof LOOK_ALIKES / sizeof LOOK_ALIKES[0]; i++) {
            if (strncmp(at, LOOK_ALIKES[i].bytes, strlen(LOOK_ALIKES[i].bytes)) == 0) {
                step = strlen(LOOK_ALIKES[i].bytes);
                plain = LOOK_ALIKES[i].plain;
            }
        }
        *out = plain;
        at += step;
    }
    *out = '\0';
    return (size_t)(out - text);
}

static squall_status read_yaml(settings *config, const char *key, const char *text, size_t length,
                               const char *name, squall_error *err)
{
    card_reader in = {.config = config, .name = name, .numbered = *key == '\0', .err = err};
    char *source = arena_text(&in.scratch, text, length);
    if (!source || !yaml_parser_initialize(&in.parser)) {
        arena_free(&in.scratch);
        return error_no_memory(err);
    }
    in.source = source;
    if (strlen(source) == length) /* it is not UTF-16 */
        length = replace_look_alikes(source);
    yaml_parser_set_input_string(&in.parser, (const unsigned char *)source, length);
    const squall_status status = read_stream(&in, key);
    yaml_parser_delete(&in.parser);
    arena_free(&in.scratch);
    return status;
}

squall_status card_read_text(settings *config, const char *text, const char *name,
                             squall_error *err)
{
    return read_yaml(config, "", text, strlen(text), name, err);
}

squall_status card_override(settings *config, const char *key, const char *value,
                            const char *origin, squall_error *err)
{
    if (*key == '\0')
        return error_set(err, SQUALL_ERR_SETTING, "%s: expected the name of a setting", origin);
    if (strcmp(value, "-") == 0) /* standard input, not the start of a YAML list */
        value = "'-'";
    return read_yaml(config, key, value, strlen(value), origin, err);
}

static bool is_named_for_pythia(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending && strcasecmp(ending, ".cmnd") == 0;
}

/* Pythia's commands, or else YAML. A text with zeros in it is UTF-16. */
static squall_status read_either(settings *config, char *text, size_t length, const char *path,
                                 squall_error *err)
{
    if (strlen(text) < length && is_named_for_pythia(path))
        return error_set(err, SQUALL_ERR_INPUT, "%s has a zero byte; save it as UTF-8", path);
    if (strlen(text) < length || !(command_file_is_meant(text) || is_named_for_pythia(path)))
        return read_yaml(config, "", text, length, path, err);
    replace_look_alikes(text);
    return command_file_read(config, text, path, err);
}

squall_status card_read_file(settings *config, const char *path, squall_error *err)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return error_set(err, SQUALL_ERR_INPUT, "cannot open the card %s: %s", path,
                         strerror(errno));
    arena scratch = {0};
    char *text = ARENA_NEW(&scratch, char, MAX_CARD_BYTES + 1);
    const size_t length = text ? fread(text, 1, MAX_CARD_BYTES + 1, file) : 0;
    squall_status status;
    if (!text)
        status = error_no_memory(err);
    else if (ferror(file))
        status =
            error_set(err, SQUALL_ERR_INPUT, "cannot read the card %s: %s", path, strerror(errno));
    else if (length > MAX_CARD_BYTES)
        status = error_set(err, SQUALL_ERR_INPUT, "%s is over 1 MB, too large for a card", path);
    else
        status = read_either(config, text, length, path, err);
    fclose(file);
    arena_free(&scratch);
    return status;
}
