#include "decay/table.h"

static squall_status complete_list(decay_list *list, const species *parent,
                                   singlet_catalogue *catalogue, bool drop_closed,
                                   squall_error *err)
{
    double fractions[DECAY_MAX_MODES], threshold = INFINITY;
    int n = 0;
    for (int i = 0; i < list->n_modes; i++) {
        decay_mode *mode = &list->modes[i];
        squall_status status = decay_mode_complete(mode, parent, catalogue, err);
        const bool closed = mode->threshold >= parent->mass_max;
        if (status == SQUALL_OK && closed && !drop_closed)
            status = error_set(err, SQUALL_ERR_INPUT, "the products are too heavy");
        if (status != SQUALL_OK)
            return error_prefix(err, "decays.txt:%d: for %s, ", mode->line, parent->name);
        if (closed)
            continue;
        fractions[n] = mode->fraction;
        threshold = min_of(threshold, mode->threshold);
        list->has_exclusive |= !mode->partons;
        list->modes[n++] = *mode;
    }
    list->n_modes = n;
    if (threshold >= parent->mass_min)
        return error_set(err, SQUALL_ERR_INPUT, "%s has no open mode at %g GeV", parent->name,
                         parent->mass_min);
    return alias_build(&list->choice, catalogue->memory, fractions, n) ? SQUALL_OK
                                                                       : error_no_memory(err);
}

squall_status decay_table_complete(decay_table *table, singlet_catalogue *catalogue,
                                   bool drop_closed, squall_error *err)
{
    for (int i = 0; i < catalogue->particles->size; i++) {
        const species *kind = &catalogue->particles->entries[i];
        decay_list *list = &table->lists[i];
        /* The modes of quarks only serve the hadrons that decay like them. */
        if (kind->colour != 1)
            *list = (decay_list){0};
        if (list->n_modes > 0)
            TRY(complete_list(list, kind, catalogue, drop_closed, err));
    }
    return SQUALL_OK;
}

squall_status decay_table_load(decay_table *table, const char *text, const species_table *particles,
                               arena *memory, squall_error *err)
{
    TRY(decay_table_read(table, text, particles, memory, err));
    singlet_catalogue catalogue = {.particles = particles, .memory = memory};
    return decay_table_complete(table, &catalogue, false, err);
}
