#include "decay/stable.h"

#include "model/species_settings.h"

squall_status decay_mark_stable(const settings *config, const species_table *table,
                                bool stable[SPECIES_MAX], squall_error *err)
{
    for (int i = 0; i < config->decay_stable.size; i++) {
        const species *kind;
        if (species_look_up(table, config->decay_stable.items[i], &kind, err) != SQUALL_OK)
            return settings_blame(config, "decays.stable", err);
        stable[kind->index] = stable[species_of(table, kind->anti_pdg)->index] = true;
    }
    return SQUALL_OK;
}
