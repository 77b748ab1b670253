#include "decay/table.h"

/* A form factor's pole is an excited state of the parent, and moves up if that has come near. */
static void lift_pole(decay_mode *mode, const species *parent)
{
    if (mode->parameters[0] < parent->mass - 0.5 * mode->products[0]->mass)
        mode->parameters[0] = parent->mass;
}

static squall_status complete_list(decay_list *list, const species *parent,
                                   singlet_catalogue *catalogue, bool masses_changed,
                                   squall_error *err)
{
    double fractions[DECAY_MAX_MODES], threshold = INFINITY;
    int n = 0;
    for (int i = 0; i < list->n_modes; i++) {
        decay_mode *mode = &list->modes[i];
        if (masses_changed && mode->shape == SHAPE_POLE)
            lift_pole(mode, parent);
        squall_status status = decay_mode_complete(mode, parent, catalogue, err);
        const bool closed = mode->threshold >= parent->mass_max;
        if (status == SQUALL_OK && closed && !masses_changed)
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
        return error_set(err, SQUALL_ERR_INPUT, "%s has no open mode at %g GeV%s", parent->name,
                         parent->mass_min, masses_changed ? "; it needs a new mass too" : "");
    return alias_build(&list->choice, catalogue->memory, fractions, n) ? SQUALL_OK
                                                                       : error_no_memory(err);
}

squall_status decay_table_complete(decay_table *table, singlet_catalogue *catalogue,
                                   bool masses_changed, squall_error *err)
{
    for (int i = 0; i < catalogue->particles->size; i++) {
        const species *kind = &catalogue->particles->entries[i];
        decay_list *list = &table->lists[i];
        /* The modes of quarks only serve the hadrons that decay like them. */
        if (kind->colour != 1)
            *list = (decay_list){0};
        if (list->n_modes > 0)
            TRY(complete_list(list, kind, catalogue, masses_changed, err));
    }
    return SQUALL_OK;
}
