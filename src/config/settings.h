/* settings.h: the value of every setting, as a field of one struct. See table/all.def. */
#ifndef SQUALL_CONFIG_SETTINGS_H
#define SQUALL_CONFIG_SETTINGS_H
#include "base/arena.h"
#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int size;
    const char *const *items;
} text_list;

#define REAL(field, ...) SETTING(double, field)
#define INTEGER(field, ...) SETTING(int64_t, field)
#define FLAG(field, ...) SETTING(bool, field)
#define CHOICE(field, ...) SETTING(const char *, field)
#define TEXT(field, ...) SETTING(const char *, field)
#define LIST(field, ...) SETTING(text_list, field)
#define MAP(field, ...) SETTING(text_list, field)

#define SETTING(type, field) SETTING_INDEX_##field,
enum {
#include "config/table/all.def"
    SETTING_COUNT
};
#undef SETTING

typedef struct {
#define SETTING(type, field) type field;
#include "config/table/all.def"
#undef SETTING
    const char *origins[SETTING_COUNT]; /* such as "card.yaml:3"; NULL for a default */
    text_list given[SETTING_COUNT];     /* the user's own words */
    const char *notice;                 /* a warning from reading the card, or NULL */
    const char *recorded;               /* the card in the file whose run is repeated, or NULL */
    arena *memory;
    const struct squall_ranks *ranks; /* the processes that share the work; NULL for one alone */
} settings;

#undef REAL
#undef INTEGER
#undef FLAG
#undef CHOICE
#undef TEXT
#undef LIST
#undef MAP

/* All defaults. Texts are kept in `memory`. */
squall_status settings_init(settings *config, arena *memory, squall_error *err);

/* Sets one key from the text of its values: one, unless it is a list. Where the default is
 * auto, that word takes back what was set before, as if the key had been left out. */
squall_status settings_assign(settings *config, const char *key, text_list values,
                              const char *origin, squall_error *err);

/* A copy that needs nothing but `memory`. */
squall_status settings_copy(settings *to, const settings *from, arena *memory, squall_error *err);

/* Whether the user set this key, or any key below it, to more than an empty list. */
bool settings_given(const settings *config, const char *key);

/* The same, but not for a value that says "off", such as weights.scales: none. That is true of a
 * run which lacks the thing anyway, so it is no reason for a refusal. */
bool settings_ask(const settings *config, const char *key);

bool settings_ask_merging(const settings *config);

/* Refuses a value that only its user can judge, as "card.yaml:3: key: message". */
squall_status settings_refuse(const settings *config, const char *key, squall_error *err,
                              const char *format, ...) PRINTF_LIKE(4);

/* The same for a message that is already in err. */
squall_status settings_blame(const settings *config, const char *key, squall_error *err);

#endif
