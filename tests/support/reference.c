#include "support/reference.h"

#include "support/testing.h"

#include <string.h>
#include <yaml.h>

static void release_document(void *document)
{
    yaml_document_delete(document);
}

json reference_open(const char *name)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/validation/reference/%s", SQUALL_SOURCE_DIR, name);
    size_t size;
    const char *text = testing_read(path, &size);
    yaml_document_t *document = ARENA_NEW(testing_memory(), yaml_document_t, 1);
    yaml_parser_t parser;
    CHECK(document && yaml_parser_initialize(&parser));
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    CHECK(yaml_parser_load(&parser, document));
    yaml_parser_delete(&parser);
    return (json){arena_adopt(testing_memory(), document, release_document), 1};
}

static const yaml_node_t *node_of(json value, yaml_node_type_t type)
{
    const yaml_node_t *node = yaml_document_get_node(value.document, value.node);
    CHECK(node && node->type == type);
    return node;
}

/* Node 0 is none. */
json json_get(json object, const char *key)
{
    const yaml_node_t *node = node_of(object, YAML_MAPPING_NODE);
    for (yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++)
        if (strcmp(json_text((json){object.document, pair->key}), key) == 0)
            return (json){object.document, pair->value};
    return (json){object.document, 0};
}

bool json_has(json object, const char *key)
{
    return json_get(object, key).node != 0;
}

int json_size(json array)
{
    const yaml_node_t *node = node_of(array, YAML_SEQUENCE_NODE);
    return (int)(node->data.sequence.items.top - node->data.sequence.items.start);
}

json json_at(json array, int index)
{
    CHECK(index < json_size(array));
    return (json){array.document,
                  node_of(array, YAML_SEQUENCE_NODE)->data.sequence.items.start[index]};
}

const char *json_text(json value)
{
    return (const char *)node_of(value, YAML_SCALAR_NODE)->data.scalar.value;
}

double json_number(json value)
{
    return strtod(json_text(value), NULL);
}
