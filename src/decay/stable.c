#include "decay/stable.h"

#include "base/spelling.h"

#include <limits.h>

static const char *nearest_name(const species_table *table, const char *word)
{
    const char *names[SPECIES_MAX];
    for (int i = 0; i < table->size; i++)
        names[i] = table->entries[i].name;
    return table->entries[spelling_nearest(word, names, table->size)].name;
}

squall_status decay_mark_stable(const settings *config, const species_table *table,
                                bool stable[SPECIES_MAX], squall_error *err)
{
    for (int i = 0; i < config->decay_stable.size; i++) {
        const char *word = config->decay_stable.items[i];
        char *end;
        const long code = strtol(word, &end, 10);
        const bool is_code = end != word && *end == '\0' && code > -INT_MAX && code < INT_MAX;
        const species *kind = is_code ? species_find(table, (int)code) : species_named(table, word);
        if (!kind && is_code)
            return settings_refuse(config, "decays.stable", err, "no particle has the code %s",
                                   word);
        if (!kind)
            return settings_refuse(config, "decays.stable", err,
                                   "no particle is named '%s'; did you mean '%s'?", word,
                                   nearest_name(table, word));
        stable[kind->index] = stable[species_of(table, kind->anti_pdg)->index] = true;
    }
    return SQUALL_OK;
}
