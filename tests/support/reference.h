/* reference.h: reading the JSON files of validation/reference. A missing item fails the test. */
#ifndef SQUALL_TESTS_REFERENCE_H
#define SQUALL_TESTS_REFERENCE_H
#include <stdbool.h>

typedef struct {
    void *document;
    int node;
} json;

json reference_open(const char *name);

bool json_has(json object, const char *key);
json json_get(json object, const char *key);
int json_size(json array);
json json_at(json array, int index);
const char *json_text(json value);
double json_number(json value);

#endif
