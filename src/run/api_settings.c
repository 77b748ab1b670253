/* api_settings.c: the public calls on settings. */
#include "analysis/analysis.h"
#include "config/card.h"
#include "config/table.h"
#include "io/recall.h"
#include "run/api.h"
#include "run/plain_numbers.h"

#include <stdio.h>

squall_settings *squall_settings_create(void)
{
    USE_PLAIN_NUMBERS;
    squall_settings *config = calloc(1, sizeof *config);
    squall_error err;
    if (config && settings_init(&config->values, &config->memory, &err) != SQUALL_OK) {
        squall_settings_free(config);
        return NULL;
    }
    return config;
}

void squall_settings_free(squall_settings *config)
{
    if (config)
        arena_free(&config->memory);
    free(config);
}

squall_status squall_settings_read(squall_settings *config, const char *path, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    return recall_or_read_card(&config->values, path, err);
}

squall_status squall_settings_read_text(squall_settings *config, const char *card,
                                        squall_error *err)
{
    USE_PLAIN_NUMBERS;
    return card_read_text(&config->values, card, "card", err);
}

squall_status squall_settings_set(squall_settings *config, const char *key, const char *value,
                                  squall_error *err)
{
    USE_PLAIN_NUMBERS;
    char origin[128];
    snprintf(origin, sizeof origin, "'%.60s=%.60s'", key, value);
    return card_override(&config->values, key, value, origin, err);
}

bool squall_setting_describe(int index, squall_setting *out)
{
    static const char *const TYPES[] = {
        [SETTING_REAL] = "number",   [SETTING_INTEGER] = "integer", [SETTING_FLAG] = "flag",
        [SETTING_CHOICE] = "choice", [SETTING_TEXT] = "text",       [SETTING_LIST] = "list",
        [SETTING_MAP] = "map"};
    if (index < 0 || index >= SETTING_COUNT)
        return false;
    const setting_row *row = &setting_table[index];
    *out = (squall_setting){.key = row->key,
                            .default_value = row->default_text,
                            .unit = row->unit,
                            .meaning = row->meaning,
                            .type = TYPES[row->type],
                            .choices = row->choices,
                            .min = row->min,
                            .max = row->max};
    return true;
}

const char *squall_setting_nearest(const char *key)
{
    return setting_nearest(key);
}

bool squall_analysis_describe(int index, squall_analysis *out)
{
    USE_PLAIN_NUMBERS;
    return index >= 0 && analysis_describe(index, out->name, out->summary, sizeof out->name);
}
