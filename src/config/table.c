#include "config/table.h"

#include "base/spelling.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

#define ROW(type, field, ...) {SETTING_##type, offsetof(settings, field), __VA_ARGS__},
#define REAL(f, key, text, min, max, unit, help) ROW(REAL, f, key, text, min, max, "", unit, help)
#define INTEGER(f, key, text, min, max, help) ROW(INTEGER, f, key, text, min, max, "", "", help)
#define FLAG(f, key, text, help) ROW(FLAG, f, key, text, 0, 0, "true false", "", help)
#define CHOICE(f, key, text, choices, help) ROW(CHOICE, f, key, text, 0, 0, choices, "", help)
#define TEXT(f, key, text, help) ROW(TEXT, f, key, text, 0, 0, "", "", help)
#define LIST(f, key, text, help) ROW(LIST, f, key, text, 0, 0, "", "", help)
#define MAP(f, key, help) ROW(MAP, f, key, "", 0, 0, "", "", help)

const setting_row setting_table[SETTING_COUNT] = {
#include "config/table/all.def"
};

int setting_find(const char *key)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        if (strcasecmp(setting_table[i].key, key) == 0)
            return i;
    return -1;
}

bool setting_is_under(const char *key, const char *group)
{
    const size_t length = strlen(group);
    return strncasecmp(key, group, length) == 0 && (key[length] == '\0' || key[length] == '.');
}

const char *setting_nearest(const char *key)
{
    const char *nearest = NULL;
    int shortest = INT_MAX;
    for (int i = 0; i < SETTING_COUNT; i++) {
        const char *valid = setting_table[i].key;
        int distance = spelling_distance(key, valid);
        /* A key written without its group counts as one slip more than its last part has. */
        const char *leaf = strrchr(valid, '.');
        if (leaf && spelling_distance(key, leaf + 1) + 1 < distance)
            distance = spelling_distance(key, leaf + 1) + 1;
        if (distance < shortest) {
            shortest = distance;
            nearest = valid;
        }
    }
    return nearest;
}
