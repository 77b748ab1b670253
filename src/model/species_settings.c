#include "model/species_settings.h"

#include "base/spelling.h"
#include "config/quantity.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

/* Beyond this factor, hadronization and the decay table no longer make sense. */
static const double MOST_MASS_CHANGE = 2.0;

static const int NEUTRAL_KAONS[] = {311, 310, 130};

static const struct {
    const char *name;
    int pdg;
} OTHER_NAMES[] = {
    {"Z", 23},      {"Z0", 23},       {"W+", 24},     {"W-", -24},      {"H", 25},
    {"gamma", 22},  {"tau-", 15},     {"tau+", -15},  {"tbar", -6},     {"bbar", -5},
    {"cbar", -4},   {"nu_e", 12},     {"nu_e~", -12}, {"nu_mu", 14},    {"nu_mu~", -14},
    {"nu_tau", 16}, {"nu_tau~", -16}, {"p", 2212},    {"pbar", -2212},  {"n", 2112},
    {"K_S0", 310},  {"KS", 310},      {"K_L0", 130},  {"KL", 130},      {"Bs", 531},
    {"B_s0", 531},  {"D_s+", 431},    {"D_s-", -431}, {"Lambda0", 3122}};

static const char *nearest_name(const species_table *table, const char *word)
{
    const char *names[SPECIES_MAX + COUNT_OF(OTHER_NAMES)];
    int n = 0;
    for (int i = 0; i < table->size; i++)
        names[n++] = table->entries[i].name;
    for (int i = 0; i < COUNT_OF(OTHER_NAMES); i++)
        names[n++] = OTHER_NAMES[i].name;
    return names[spelling_nearest(word, names, n)];
}

squall_status species_look_up(const species_table *table, const char *word, const species **out,
                              squall_error *err)
{
    char *end;
    const long code = strtol(word, &end, 10);
    const bool is_code = end != word && *end == '\0' && code > -INT_MAX && code < INT_MAX;
    *out = is_code ? species_find(table, (int)code) : species_named(table, word);
    for (int i = 0; i < COUNT_OF(OTHER_NAMES) && !*out; i++)
        if (strcmp(word, OTHER_NAMES[i].name) == 0)
            *out = species_find(table, OTHER_NAMES[i].pdg);
    if (*out)
        return SQUALL_OK;
    if (strpbrk(word, " ,;"))
        error_set(err, SQUALL_ERR_SETTING, "'%s' is not one particle; a list is written [A, B]",
                  word);
    else if (is_code)
        error_set(err, SQUALL_ERR_SETTING, "no particle has the code %s", word);
    else
        error_set(err, SQUALL_ERR_SETTING, "no particle is named '%s'; did you mean '%s'?", word,
                  nearest_name(table, word));
    return SQUALL_ERR_SETTING;
}

/* The particle, or its antiparticle. */
static species *entry_of(species_table *table, int pdg, bool anti)
{
    const species *kind = species_of(table, pdg);
    return &table->entries[anti ? species_of(table, kind->anti_pdg)->index : kind->index];
}

/* The range of a broad state moves with its mass. */
static void move_mass(species_table *table, int pdg, double mass)
{
    for (int anti = 0; anti < 2; anti++) {
        species *entry = entry_of(table, pdg, anti);
        entry->mass_min = max_of(mass + (entry->mass_min - entry->mass), 0.0);
        entry->mass_max = mass + (entry->mass_max - entry->mass);
        entry->mass = mass;
    }
}

static squall_status set_mass(species_table *table, const species *kind, const char *value,
                              squall_error *err)
{
    if (!pdg_is_hadron(kind->pdg) && !species_is_charged_lepton(kind))
        return error_set(err, SQUALL_ERR_SETTING,
                         "%s is not a hadron or charged lepton; t, W, Z and H have model.mass",
                         kind->name);
    double mass;
    if (!quantity_parse(value, "GeV", &mass))
        return error_set(err, SQUALL_ERR_SETTING, "'%s' is not a mass in GeV", value);
    if (mass * MOST_MASS_CHANGE < kind->mass || mass > MOST_MASS_CHANGE * kind->mass)
        return error_set(err, SQUALL_ERR_SETTING,
                         "%g GeV is not within a factor of %g of the mass of %s, %g GeV", mass,
                         MOST_MASS_CHANGE, kind->name, kind->mass);
    bool neutral_kaon = false;
    for (int i = 0; i < COUNT_OF(NEUTRAL_KAONS); i++)
        neutral_kaon |= abs(kind->pdg) == NEUTRAL_KAONS[i];
    for (int i = 0; i < COUNT_OF(NEUTRAL_KAONS); i++)
        move_mass(table, neutral_kaon ? NEUTRAL_KAONS[i] : kind->pdg, mass);
    return SQUALL_OK;
}

static squall_status set_ctau(species_table *table, const species *kind, const char *value,
                              squall_error *err)
{
    if (!(pdg_is_hadron(kind->pdg) || pdg_is_lepton(kind->pdg)) || !isfinite(kind->ctau))
        return error_set(err, SQUALL_ERR_SETTING, "%s is not an unstable hadron or lepton",
                         kind->name);
    if (abs(kind->pdg) == NEUTRAL_KAONS[0])
        return error_set(err, SQUALL_ERR_SETTING, "K0 has no lifetime; K0S and K0L have");
    double ctau;
    if (!quantity_parse(value, "mm", &ctau) || ctau < 0.0)
        return error_set(err, SQUALL_ERR_SETTING,
                         "'%s' is neither a length in mm nor a time such as 1.5 ps; for no decay "
                         "at all, use decays.stable",
                         value);
    for (int anti = 0; anti < 2; anti++)
        entry_of(table, kind->pdg, anti)->ctau = ctau;
    return SQUALL_OK;
}

typedef squall_status setter(species_table *, const species *, const char *, squall_error *);

static squall_status apply_entry(species_table *table, const char *entry, setter *set,
                                 squall_error *err)
{
    const char *value = strchr(entry, '=');
    if (!value)
        return error_set(err, SQUALL_ERR_SETTING, "expected {PARTICLE: VALUE}, not '%s'", entry);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(entry, " ="), entry);
    const species *kind;
    TRY(species_look_up(table, name, &kind, err));
    return set(table, kind, value + 1 + strspn(value + 1, " "), err);
}

squall_status species_apply_settings(species_table *table, const settings *config,
                                     squall_error *err)
{
    for (int i = 0; i < config->decay_masses.size; i++)
        if (apply_entry(table, config->decay_masses.items[i], set_mass, err) != SQUALL_OK)
            return settings_blame(config, "decays.mass", err);
    for (int i = 0; i < config->decay_ctaus.size; i++)
        if (apply_entry(table, config->decay_ctaus.items[i], set_ctau, err) != SQUALL_OK)
            return settings_blame(config, "decays.ctau", err);
    return SQUALL_OK;
}
