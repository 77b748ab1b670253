/* species_settings.h: particles as a card names them, and its changes to their properties. */
#ifndef SQUALL_MODEL_SPECIES_SETTINGS_H
#define SQUALL_MODEL_SPECIES_SETTINGS_H
#include "config/settings.h"
#include "model/species.h"

/* By a name in the table, a common other name, or a PDG code. An unknown name is refused with the
 * nearest valid one. */
squall_status species_look_up(const species_table *table, const char *word, const species **out,
                              squall_error *err);

/* Applies `decays.mass` and `decays.ctau`. */
squall_status species_apply_settings(species_table *table, const settings *config,
                                     squall_error *err);

#endif
