#include "config/tune.h"

#include "base/maths.h"
#include "config/card.h"
#include "config/table.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

extern const char *const data_tunes[]; /* see cmake/data.cmake */

static bool is_tunable(const char *key)
{
    static const char *const GROUPS[] = {"shower",   "underlying_event", "reconnection",
                                         "remnants", "diffraction",      "hadronization",
                                         "decays",   "soft_pdf"};
    for (int i = 0; i < COUNT_OF(GROUPS); i++)
        if (setting_is_under(key, GROUPS[i]))
            return true;
    return false;
}

/* The origin of a card's setting is "PATH:LINE", and that of an override is in quotes. */
static squall_status read_file(settings *tuned, const char *name, const char *origin,
                               squall_error *err)
{
    const char *slash = strrchr(origin, '/');
    char beside[PATH_MAX];
    snprintf(beside, sizeof beside, "%.*s/%s", slash ? (int)(slash - origin) : 0, origin, name);
    const bool moved = slash && *origin != '\'' && *name != '/' && access(name, F_OK) != 0 &&
                       access(beside, F_OK) == 0;
    return card_read_file(tuned, moved ? beside : name, err);
}

/* Gives `config` what `tuned` sets, unless the card or the tune `before` does. */
static squall_status adopt(settings *config, const settings *tuned, const settings *before,
                           squall_error *err)
{
    for (int i = 0; i < SETTING_COUNT; i++) {
        const char *key = setting_table[i].key;
        if (tuned->origins[i] && !is_tunable(key))
            return error_set(err, SQUALL_ERR_SETTING,
                             "%s: %s is not a setting of a model, so it belongs in the card",
                             tuned->origins[i], key);
        if (!tuned->origins[i] || config->origins[i] || (before && before->origins[i]))
            continue;
        TRY(settings_assign(config, key, tuned->given[i], tuned->origins[i], err));
        config->origins[i] = NULL;
    }
    return SQUALL_OK;
}

static const char *shower_tune_name(const settings *config)
{
    const bool merged_at_nlo = strcmp(config->accuracy, "nlo") == 0 && config->merging_jets > 0 &&
                               settings_ask_merging(config);
    return merged_at_nlo && strcmp(config->shower_model, "dipole") == 0 ? "nlo_merging"
                                                                        : config->shower_model;
}

static squall_status read_built_in(settings *tuned, const char *name, squall_error *err)
{
    for (const char *const *tune = data_tunes; *tune; tune += 2)
        if (strcmp(tune[0], name) == 0)
            return card_read_text(tuned, tune[1], tune[0], err);
    return SQUALL_OK;
}

static squall_status apply(settings *config, arena *scratch, squall_error *err)
{
    settings *own = ARENA_NEW(scratch, settings, 2);
    if (!own)
        return error_no_memory(err);
    TRY(settings_init(own, scratch, err));
    for (int k = 0; k < config->tune.size; k++)
        TRY(read_file(own, config->tune.items[k], config->origins[SETTING_INDEX_tune], err));
    TRY(adopt(config, own, NULL, err));

    settings *of_models = own + 1;
    TRY(settings_init(of_models, scratch, err));
    TRY(read_built_in(of_models, shower_tune_name(config), err));
    TRY(read_built_in(of_models, config->hadronization_model, err));
    return adopt(config, of_models, own, err);
}

squall_status tune_apply(settings *config, squall_error *err)
{
    arena scratch = {0};
    const squall_status status = apply(config, &scratch, err);
    arena_free(&scratch);
    return status == SQUALL_OK ? status : settings_blame(config, "tune", err);
}
