/* table.h: the declarations of the settings, for readers and for the manual. */
#ifndef SQUALL_CONFIG_TABLE_H
#define SQUALL_CONFIG_TABLE_H
#include "config/settings.h"

typedef enum {
    SETTING_REAL,
    SETTING_INTEGER,
    SETTING_FLAG,
    SETTING_CHOICE,
    SETTING_TEXT,
    SETTING_LIST,
    SETTING_MAP
} setting_type;

typedef struct {
    setting_type type;
    size_t offset; /* of its field in `settings` */
    const char *key, *default_text;
    double min, max;
    const char *choices; /* separated by spaces */
    const char *unit, *meaning;
} setting_row;

extern const setting_row setting_table[SETTING_COUNT];

/* The row of a key, blind to letter case; -1 if there is none. */
int setting_find(const char *key);

/* Whether `key` is `group` itself or lies below it, as shower.model lies below shower. */
bool setting_is_under(const char *key, const char *group);

/* The valid key that an unknown one most resembles. */
const char *setting_nearest(const char *key);

#endif
