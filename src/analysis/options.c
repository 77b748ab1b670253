#include "analysis/options.h"

#include "analysis/words.h"
#include "base/maths.h"

#include <stddef.h>
#include <string.h>

#define FIELD(name) #name, offsetof(observer_options, name)

static const struct {
    const char *key;
    size_t offset;
    const char *choices; /* in the order of their enum */
    double min, max;     /* of a number; both 0 for a list of particle codes */
} OPTIONS[] = {
    {FIELD(particles), "all visible charged", 0, 0},
    {FIELD(algorithm), "durham jade", 0, 0},
    {FIELD(quarks), "all uds c b", 0, 0},
    {FIELD(leptons), "both e mu", 0, 0},
    {FIELD(leader), "track z", 0, 0},
    {FIELD(collisions), "all nsd", 0, 0},
    {FIELD(stage), "weak first", 0, 0},
    {FIELD(jet_input), "visible calorimeter all", 0, 0},
    {FIELD(n_min), NULL, 0, 1e4},
    {FIELD(x_min), NULL, 0, 1},
    {FIELD(pt_min), NULL, 0, 1e6},
    {FIELD(eta_max), NULL, 0.01, 100},
    {FIELD(y_max), NULL, 0.01, 100},
    {FIELD(ctau_min), NULL, 0, 1e9},
    {FIELD(lead_min), NULL, 0, 1e6},
    {FIELD(lepton_pt_min), NULL, 0, 1e6},
    {FIELD(second_pt_min), NULL, 0, 1e6},
    {FIELD(lepton_eta_max), NULL, 0.01, 100},
    {FIELD(mass_min), NULL, 0, 1e6},
    {FIELD(mass_max), NULL, 0, 1e6},
    {FIELD(dressing), NULL, 0, 1},
    {FIELD(radius), NULL, 0.01, 3},
    {FIELD(jet_pt_min), NULL, 0.1, 1e6},
    {FIELD(jet_pt_max), NULL, 0.1, 1e6},
    {FIELD(jet_y_max), NULL, 0.01, 100},
    {FIELD(input_eta_max), NULL, 0.01, 100},
    {FIELD(separation), NULL, 0, 3},
    {FIELD(balance), NULL, 1, 1e6},
    {FIELD(species), NULL, 0, 0},
    {FIELD(over), NULL, 0, 0},
};

static squall_status set_codes(code_list *list, const char *key, const char *value,
                               squall_error *err)
{
    *list = (code_list){0};
    list->size = words_numbers(value, list->codes, OPTIONS_MAX_CODES);
    bool valid = list->size >= 0;
    for (int i = 0; i < list->size; i++)
        valid &=
            list->codes[i] >= 1 && list->codes[i] < 1e9 && list->codes[i] == floor(list->codes[i]);
    return valid ? SQUALL_OK
                 : error_set(err, SQUALL_ERR_SETTING,
                             "%s takes up to %d positive PDG codes, not '%s'", key,
                             OPTIONS_MAX_CODES, value);
}

squall_status options_set(observer_options *options, const char *key, const char *value,
                          squall_error *err)
{
    int i = 0;
    while (i < COUNT_OF(OPTIONS) && strcmp(OPTIONS[i].key, key) != 0)
        i++;
    if (i == COUNT_OF(OPTIONS))
        return error_set(err, SQUALL_ERR_SETTING, "unknown option '%s'", key);
    void *field = (char *)options + OPTIONS[i].offset;
    double *number = field;
    if (OPTIONS[i].choices) {
        *number = words_index(OPTIONS[i].choices, value);
        return *number >= 0 ? SQUALL_OK
                            : error_set(err, SQUALL_ERR_SETTING, "%s is one of: %s; not '%s'", key,
                                        OPTIONS[i].choices, value);
    }
    if (OPTIONS[i].max == 0)
        return set_codes(field, key, value, err);
    if (words_numbers(value, number, 1) != 1 || *number < OPTIONS[i].min ||
        *number > OPTIONS[i].max)
        return error_set(err, SQUALL_ERR_SETTING, "%s takes a number from %g to %g, not '%s'", key,
                         OPTIONS[i].min, OPTIONS[i].max, value);
    return SQUALL_OK;
}

bool options_equal(const observer_options *a, const observer_options *b)
{
    const double *first = (const double *)a, *second = (const double *)b;
    for (size_t i = 0; i < sizeof *a / sizeof(double); i++)
        if (first[i] != second[i])
            return false;
    return true;
}
