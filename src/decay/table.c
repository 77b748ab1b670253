#include "decay/table.h"

static squall_status complete_list(decay_list *list, const species *parent,
                                   singlet_catalogue *catalogue, squall_error *err)
{
    double fractions[DECAY_MAX_MODES], threshold = INFINITY;
    for (int i = 0; i < list->n_modes; i++) {
        decay_mode *mode = &list->modes[i];
        if (decay_mode_complete(mode, parent, catalogue, err) != SQUALL_OK)
            return error_prefix(err, "decays.txt:%d: for %s, ", mode->line, parent->name);
        fractions[i] = mode->fraction;
        threshold = min_of(threshold, mode->threshold);
        list->has_exclusive |= !mode->partons;
    }
    if (threshold >= parent->mass_min)
        return error_set(err, SQUALL_ERR_INPUT, "decays.txt: %s has no open mode at %g GeV",
                         parent->name, parent->mass_min);
    return alias_build(&list->choice, catalogue->memory, fractions, list->n_modes)
               ? SQUALL_OK
               : error_no_memory(err);
}

squall_status decay_table_load(decay_table *table, const char *text, const species_table *particles,
                               arena *memory, squall_error *err)
{
    TRY(decay_table_read(table, text, particles, memory, err));
    singlet_catalogue catalogue = {.particles = particles, .memory = memory};
    for (int i = 0; i < particles->size; i++) {
        decay_list *list = &table->lists[i];
        /* The modes of quarks only serve the hadrons that decay like them. */
        if (particles->entries[i].colour != 1)
            *list = (decay_list){0};
        if (list->n_modes > 0)
            TRY(complete_list(list, &particles->entries[i], &catalogue, err));
    }
    return SQUALL_OK;
}
