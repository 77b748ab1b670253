#include "pdf/lhapdf/metadata.h"

#include "base/number.h"

#include <stdio.h>
#include <strings.h>
#include <yaml.h>

enum { MAX_BYTES = 1 << 20, MAX_DEPTH = 16 };

struct metadata_entry {
    const char *key;
    const char **items; /* one, unless the value is a list */
    int size;
    const char *path;
    int line;
    const metadata_entry *earlier;
};

static const char *copy_scalar(arena *memory, const yaml_node_t *node)
{
    if (node->type != YAML_SCALAR_NODE)
        return "...";
    return arena_text(memory, (const char *)node->data.scalar.value, node->data.scalar.length);
}

static bool add_entry(metadata *keys, const char *path, yaml_document_t *document,
                      const yaml_node_pair_t *pair)
{
    const yaml_node_t *key = yaml_document_get_node(document, pair->key);
    const yaml_node_t *value = yaml_document_get_node(document, pair->value);
    const bool is_list = value->type == YAML_SEQUENCE_NODE;
    const yaml_node_item_t *ids = is_list ? value->data.sequence.items.start : &pair->value;
    const int size = is_list ? (int)(value->data.sequence.items.top - ids) : 1;
    metadata_entry *entry = ARENA_NEW(keys->memory, metadata_entry, 1);
    const char **items = ARENA_NEW(keys->memory, const char *, size);
    const char *name = copy_scalar(keys->memory, key);
    if (!entry || !items || !name)
        return false;
    for (int i = 0; i < size; i++) {
        items[i] = copy_scalar(keys->memory, yaml_document_get_node(document, ids[i]));
        if (!items[i])
            return false;
    }
    *entry = (metadata_entry){name, items, size, path, (int)key->start_mark.line + 1, keys->latest};
    keys->latest = entry;
    return true;
}

static squall_status add_document(metadata *keys, const char *path, yaml_document_t *document,
                                  squall_error *err)
{
    const yaml_node_t *root = yaml_document_get_root_node(document);
    if (!root)
        return SQUALL_OK;
    if (root->type != YAML_MAPPING_NODE)
        return error_set(err, SQUALL_ERR_INPUT, "%s: expected lines of 'Key: value'", path);
    const yaml_node_pair_t *pair = root->data.mapping.pairs.start;
    for (; pair < root->data.mapping.pairs.top; pair++)
        if (!add_entry(keys, path, document, pair))
            return error_no_memory(err);
    return SQUALL_OK;
}

/* Aliases and depth make the work of loading grow faster than the text. Faults of syntax are left
 * to the loader. */
static const char *find_excess(const unsigned char *text, size_t length)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return NULL;
    yaml_parser_set_input_string(&parser, text, length);
    const char *excess = NULL;
    yaml_event_t next;
    for (int depth = 0;
         !excess && yaml_parser_parse(&parser, &next) && next.type != YAML_NO_EVENT;) {
        depth += next.type == YAML_SEQUENCE_START_EVENT || next.type == YAML_MAPPING_START_EVENT;
        depth -= next.type == YAML_SEQUENCE_END_EVENT || next.type == YAML_MAPPING_END_EVENT;
        excess = next.type == YAML_ALIAS_EVENT ? "use YAML aliases"
                 : depth > MAX_DEPTH           ? "be nested more than 16 deep"
                                               : NULL;
        yaml_event_delete(&next);
    }
    yaml_parser_delete(&parser);
    return excess;
}

squall_status metadata_add(metadata *keys, const char *path, const char *text, size_t length,
                           squall_error *err)
{
    if (length > MAX_BYTES)
        return error_set(err, SQUALL_ERR_INPUT, "%s: the metadata are over 1 MB", path);
    unsigned char *ascii = (unsigned char *)arena_text(keys->memory, text, length);
    if (!ascii)
        return error_no_memory(err);
    /* Authors' names come in any encoding, and libyaml takes Unicode alone. */
    for (size_t i = 0; i < length; i++)
        ascii[i] = ascii[i] < 127 ? ascii[i] : '_';
    const char *excess = find_excess(ascii, length);
    if (excess)
        return error_set(err, SQUALL_ERR_INPUT, "%s: the metadata may not %s", path, excess);
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return error_no_memory(err);
    yaml_parser_set_input_string(&parser, ascii, length);
    yaml_document_t document;
    squall_status status;
    if (yaml_parser_load(&parser, &document)) {
        status = add_document(keys, path, &document, err);
        yaml_document_delete(&document);
    } else {
        status = error_set(err, SQUALL_ERR_INPUT, "%s:%zu: not YAML: %s", path,
                           parser.problem_mark.line + 1, parser.problem ? parser.problem : "");
    }
    yaml_parser_delete(&parser);
    return status;
}

static const metadata_entry *find(const metadata *keys, const char *key)
{
    const metadata_entry *entry = keys->latest;
    while (entry && strcmp(entry->key, key) != 0)
        entry = entry->earlier;
    return entry;
}

bool metadata_has(const metadata *keys, const char *key)
{
    return find(keys, key) != NULL;
}

bool metadata_is(const metadata *keys, const char *key, const char *word)
{
    const metadata_entry *entry = find(keys, key);
    return entry && entry->size == 1 && strcasecmp(entry->items[0], word) == 0;
}

squall_status metadata_refuse(const metadata *keys, const char *key, const char *expected,
                              squall_error *err)
{
    const metadata_entry *entry = find(keys, key);
    if (!entry)
        return error_set(err, SQUALL_ERR_INPUT, "%s: %s is missing; it must be %s", keys->home, key,
                         expected);
    if (entry->size != 1)
        return error_set(err, SQUALL_ERR_INPUT, "%s:%d: %s must be %s", entry->path, entry->line,
                         key, expected);
    return error_set(err, SQUALL_ERR_INPUT, "%s:%d: %s is '%.40s', but must be %s", entry->path,
                     entry->line, key, entry->items[0], expected);
}

static bool read_whole(const char *text, double *value)
{
    return number_read_real(&text, value) && *text == '\0';
}

squall_status metadata_real(const metadata *keys, const char *key, double *value, squall_error *err)
{
    const metadata_entry *entry = find(keys, key);
    if (entry && !(entry->size == 1 && read_whole(entry->items[0], value) && *value >= 0.0))
        return metadata_refuse(keys, key, "a number, 0 or more", err);
    return SQUALL_OK;
}

squall_status metadata_integer(const metadata *keys, const char *key, int min, int max, int *value,
                               squall_error *err)
{
    const metadata_entry *entry = find(keys, key);
    if (!entry)
        return SQUALL_OK;
    double real;
    if (entry->size == 1 && read_whole(entry->items[0], &real) && real == floor(real) &&
        real >= min && real <= max) {
        *value = (int)real;
        return SQUALL_OK;
    }
    char expected[64];
    snprintf(expected, sizeof expected, "a whole number from %d to %d", min, max);
    return metadata_refuse(keys, key, expected, err);
}

squall_status metadata_reals(const metadata *keys, const char *key, double **values, int *size,
                             squall_error *err)
{
    const metadata_entry *entry = find(keys, key);
    *size = entry ? entry->size : 0;
    *values = ARENA_NEW(keys->memory, double, *size);
    if (!*values)
        return error_no_memory(err);
    bool good = *size > 0;
    for (int i = 0; good && i < *size; i++)
        good = read_whole(entry->items[i], &(*values)[i]);
    return good ? SQUALL_OK : metadata_refuse(keys, key, "a list of numbers", err);
}
