#include "config/settings.h"

#include "base/maths.h"
#include "base/spelling.h"
#include "config/quantity.h"
#include "config/table.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_CHOICES = 32, MAX_MAP_BYTES = 1 << 13 };

static const char *keep(settings *config, const char *text)
{
    return arena_text(config->memory, text, strlen(text));
}

static bool means_auto(const setting_row *row, const char *text)
{
    return strcasecmp(text, "auto") == 0 && strcmp(row->default_text, "auto") == 0;
}

static squall_status read_number(const setting_row *row, const char *text, void *field,
                                 squall_error *err)
{
    const bool whole = row->type == SETTING_INTEGER;
    double value = whole ? -1.0 : NAN;
    if (!means_auto(row, text)) {
        if (!quantity_parse(text, row->unit, &value) || (whole && value != floor(value)))
            return error_set(err, SQUALL_ERR_SETTING, "'%s' is not a %snumber%s%s", text,
                             whole ? "whole " : "", *row->unit ? " in " : "", row->unit);
        if (value < row->min || value > row->max)
            return error_set(err, SQUALL_ERR_SETTING, "%s is outside the range %g to %g%s%s", text,
                             row->min, row->max, *row->unit ? " " : "", row->unit);
    }
    if (whole)
        *(int64_t *)field = (int64_t)value;
    else
        *(double *)field = value;
    return SQUALL_OK;
}

static squall_status read_flag(const char *text, bool *field, squall_error *err)
{
    static const char *const WORDS[] = {"false", "true", "off", "on", "no", "yes", "0", "1"};
    for (int i = 0; i < COUNT_OF(WORDS); i++) {
        if (strcasecmp(text, WORDS[i]) == 0) {
            *field = i % 2;
            return SQUALL_OK;
        }
    }
    return error_set(err, SQUALL_ERR_SETTING, "'%s' is neither true nor false; did you mean '%s'?",
                     text, WORDS[spelling_nearest(text, WORDS, COUNT_OF(WORDS))]);
}

static squall_status read_choice(settings *config, const setting_row *row, const char *text,
                                 const char **field, squall_error *err)
{
    char *words = arena_text(config->memory, row->choices, strlen(row->choices));
    if (!words)
        return error_no_memory(err);
    const char *choices[MAX_CHOICES] = {words};
    int n = 1;
    for (char *space; n < MAX_CHOICES && (space = strchr(words, ' ')); words = space + 1) {
        *space = '\0';
        choices[n++] = space + 1;
    }
    const char *nearest = choices[spelling_nearest(text, choices, n)];
    if (strcasecmp(nearest, text) != 0)
        return error_set(err, SQUALL_ERR_SETTING,
                         "unknown value '%s'; did you mean '%s'? (choices: %s)", text, nearest,
                         row->choices);
    *field = nearest;
    return SQUALL_OK;
}

static squall_status read_list(settings *config, text_list values, text_list *field,
                               squall_error *err)
{
    const char **items = ARENA_NEW(config->memory, const char *, values.size);
    if (!items)
        return error_no_memory(err);
    int size = 0;
    for (int i = 0; i < values.size; i++) {
        if (*values.items[i] == '\0')
            continue;
        items[size] = keep(config, values.items[i]);
        if (!items[size++])
            return error_no_memory(err);
    }
    *field = (text_list){size, items};
    return SQUALL_OK;
}

/* Several files are kept as one text, parted by commas. */
static squall_status read_paths(settings *config, text_list values, const char **field,
                                squall_error *err)
{
    size_t size = 1;
    for (int i = 0; i < values.size; i++)
        size += strlen(values.items[i]) + 2;
    char *end = ARENA_NEW(config->memory, char, size);
    if (!end)
        return error_no_memory(err);
    *field = end;
    for (int i = 0; i < values.size; i++)
        end = stpcpy(stpcpy(end, i > 0 ? ", " : ""), values.items[i]);
    return SQUALL_OK;
}

static squall_status read_value(settings *config, const setting_row *row, text_list values,
                                squall_error *err)
{
    void *field = (char *)config + row->offset;
    if (row->type == SETTING_LIST || row->type == SETTING_MAP)
        return read_list(config, values, field, err);
    if (row == &setting_table[SETTING_INDEX_lhe])
        return read_paths(config, values, field, err);
    if (values.size != 1)
        return error_set(err, SQUALL_ERR_SETTING, "takes one value, not a list of %d", values.size);
    const char *text = values.items[0];
    switch (row->type) {
    case SETTING_FLAG:
        return read_flag(text, field, err);
    case SETTING_CHOICE:
        return read_choice(config, row, text, field, err);
    case SETTING_TEXT:
        *(const char **)field = keep(config, text);
        return *(const char **)field ? SQUALL_OK : error_no_memory(err);
    default:
        return read_number(row, text, field, err);
    }
}

static squall_status leave_out(settings *config, int i, squall_error *err)
{
    const setting_row *row = &setting_table[i];
    config->origins[i] = NULL;
    config->given[i] = (text_list){0};
    return read_value(config, row, (text_list){1, &row->default_text}, err);
}

squall_status settings_init(settings *config, arena *memory, squall_error *err)
{
    *config = (settings){.memory = memory};
    for (int i = 0; i < SETTING_COUNT; i++)
        if (leave_out(config, i, err) != SQUALL_OK)
            return error_prefix(err, "the default of %s: ", setting_table[i].key);
    return SQUALL_OK;
}

static squall_status refuse_key(const char *key, const char *origin, squall_error *err)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        if (setting_is_under(setting_table[i].key, key))
            return error_set(err, SQUALL_ERR_SETTING,
                             "%s: '%s' is a group of settings; did you mean '%s'?", origin, key,
                             setting_table[i].key);
    return error_set(err, SQUALL_ERR_SETTING, "%s: unknown setting '%s'; did you mean '%s'?",
                     origin, key, setting_nearest(key));
}

/* Appends to the entries of a map. */
static squall_status assign_entry(settings *config, int row, const char *key, text_list values,
                                  const char *origin, squall_error *err)
{
    if (values.size != 1)
        return error_set(err, SQUALL_ERR_SETTING, "%s: %s: takes one value, not a list of %d",
                         origin, key, values.size);
    const text_list old = config->given[row];
    const size_t size = strlen(key) + strlen(values.items[0]) + 4;
    size_t total = size;
    for (int i = 0; i < old.size; i++)
        total += strlen(old.items[i]);
    if (total > MAX_MAP_BYTES)
        return error_set(err, SQUALL_ERR_SETTING, "%s: the entries of %s are over 8 kB", origin,
                         setting_table[row].key);
    const char **items = ARENA_NEW(config->memory, const char *, old.size + 1);
    char *entry = ARENA_NEW(config->memory, char, size);
    if (!items || !entry)
        return error_no_memory(err);
    snprintf(entry, size, "%s = %s", key + strlen(setting_table[row].key) + 1, values.items[0]);
    for (int i = 0; i <= old.size; i++)
        items[i] = i < old.size ? old.items[i] : entry;
    return settings_assign(config, setting_table[row].key, (text_list){old.size + 1, items}, origin,
                           err);
}

squall_status settings_assign(settings *config, const char *key, text_list values,
                              const char *origin, squall_error *err)
{
    const int i = setting_find(key);
    for (int row = 0; row < SETTING_COUNT && i < 0; row++)
        if (setting_table[row].type == SETTING_MAP && setting_is_under(key, setting_table[row].key))
            return assign_entry(config, row, key, values, origin, err);
    if (i < 0)
        return refuse_key(key, origin, err);
    if (values.size == 1 && means_auto(&setting_table[i], values.items[0]))
        return leave_out(config, i, err);
    if (read_value(config, &setting_table[i], values, err) != SQUALL_OK)
        return error_prefix(err, "%s: %s: ", origin, setting_table[i].key);
    config->origins[i] = keep(config, origin);
    if (!config->origins[i])
        return error_no_memory(err);
    return read_list(config, values, &config->given[i], err);
}

squall_status settings_copy(settings *to, const settings *from, arena *memory, squall_error *err)
{
    static const char *const NOTHING = "";
    TRY(settings_init(to, memory, err));
    to->notice = from->notice ? keep(to, from->notice) : NULL;
    to->recorded = from->recorded ? keep(to, from->recorded) : NULL;
    if (!to->notice != !from->notice || !to->recorded != !from->recorded)
        return error_no_memory(err);
    for (int i = 0; i < SETTING_COUNT; i++) {
        const text_list values = from->given[i].size ? from->given[i] : (text_list){1, &NOTHING};
        if (from->origins[i])
            TRY(settings_assign(to, setting_table[i].key, values, from->origins[i], err));
    }
    return SQUALL_OK;
}

/* An empty list asks for nothing. It keeps its origin only so that it wins over a tune's list. */
static bool is_given(const settings *config, int i)
{
    const bool is_list = setting_table[i].type >= SETTING_LIST;
    return config->origins[i] && !(is_list && config->given[i].size == 0);
}

/* A choice of none only leaves a thing out, and so do these switches at false, 0 or none. */
static bool says_off(const settings *config, int i)
{
    static const char *const SWITCHES[] = {"beam_radiation",
                                           "weights.pdf",
                                           "integration.cache",
                                           "isolation.radius",
                                           "slha",
                                           "shower.initial_state",
                                           "shower.final_state",
                                           "shower.photons",
                                           "shower.correction",
                                           "remnants.kt_hard",
                                           "remnants.kt_soft",
                                           "remnants.kt_spectator"};
    const setting_row *row = &setting_table[i];
    bool is_switch = row->type == SETTING_CHOICE;
    for (int k = 0; k < COUNT_OF(SWITCHES); k++)
        is_switch |= strcmp(row->key, SWITCHES[k]) == 0;
    if (!is_switch || config->given[i].size == 0)
        return config->given[i].size == 0;
    const void *field = (const char *)config + row->offset;
    return row->type == SETTING_FLAG   ? !*(const bool *)field
           : row->type == SETTING_REAL ? *(const double *)field == 0.0
                                       : strcmp(*(const char *const *)field, "none") == 0;
}

bool settings_ask(const settings *config, const char *key)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        if (is_given(config, i) && setting_is_under(setting_table[i].key, key) &&
            !says_off(config, i))
            return true;
    return false;
}

/* Where the user set the key, or the first one below it; NULL if nowhere. */
static const char *origin_of(const settings *config, const char *key)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        if (is_given(config, i) && setting_is_under(setting_table[i].key, key))
            return config->origins[i];
    return NULL;
}

bool settings_given(const settings *config, const char *key)
{
    return origin_of(config, key) != NULL;
}

squall_status settings_blame(const settings *config, const char *key, squall_error *err)
{
    const char *origin = origin_of(config, key);
    return error_prefix(err, "%s%s%s: ", origin ? origin : "", origin ? ": " : "", key);
}

bool settings_ask_merging(const settings *config)
{
    return settings_given(config, "merging") && strcmp(config->merging_scheme, "none") != 0;
}

squall_status settings_refuse(const settings *config, const char *key, squall_error *err,
                              const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(err->message, sizeof err->message, format, args);
    va_end(args);
    err->status = SQUALL_ERR_SETTING;
    return settings_blame(config, key, err);
}
