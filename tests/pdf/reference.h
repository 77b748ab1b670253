/* reference.h: reading the JSON files of validation/reference, as the YAML that they also are. */
#ifndef SQUALL_TESTS_PDF_REFERENCE_H
#define SQUALL_TESTS_PDF_REFERENCE_H
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

typedef struct {
    yaml_document_t *document;
    yaml_node_t *node;
} json;

#define REFERENCE(name) json_open(SQUALL_SOURCE_DIR "/validation/reference/" name)

static inline void json_release(void *document)
{
    yaml_document_delete(document);
}

static inline json json_open(const char *path)
{
    size_t size;
    const char *text = testing_read(path, &size);
    yaml_document_t *document = ARENA_NEW(testing_memory(), yaml_document_t, 1);
    yaml_parser_t parser;
    CHECK(document && yaml_parser_initialize(&parser));
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    CHECK(yaml_parser_load(&parser, document));
    yaml_parser_delete(&parser);
    CHECK(arena_adopt(testing_memory(), document, json_release));
    return (json){document, yaml_document_get_root_node(document)};
}

static inline json json_get(json map, const char *key)
{
    const yaml_node_pair_t *pair = map.node->data.mapping.pairs.start;
    for (; pair < map.node->data.mapping.pairs.top; pair++) {
        const yaml_node_t *name = yaml_document_get_node(map.document, pair->key);
        if (strcmp((const char *)name->data.scalar.value, key) == 0)
            return (json){map.document, yaml_document_get_node(map.document, pair->value)};
    }
    testing_fail(__FILE__, __LINE__, "no key %s", key);
}

static inline int json_size(json list)
{
    return (int)(list.node->data.sequence.items.top - list.node->data.sequence.items.start);
}

static inline json json_item(json list, int i)
{
    CHECK(i < json_size(list));
    const int id = list.node->data.sequence.items.start[i];
    return (json){list.document, yaml_document_get_node(list.document, id)};
}

static inline double json_number(json scalar)
{
    return strtod((const char *)scalar.node->data.scalar.value, NULL);
}

#endif
