#include "underlying/late.h"

#include <string.h>

/* A resonance's copy comes after its products in the record, so each level takes one more pass. */
void late_vertices_mark(const event *ev, const standard_model *model, double least_width,
                        bool *late)
{
    memset(late, 0, (size_t)ev->n_vertices * sizeof late[0]);
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 2; i < ev->n_particles; i++) {
            const particle *entry = &ev->particles[i];
            if (entry->ends == NO_VERTEX || entry->born == NO_VERTEX || late[entry->ends])
                continue;
            late[entry->ends] = late[entry->born] || (event_ends_in(ev, i, VERTEX_RESONANCE) &&
                                                      model_width(model, entry->pdg) < least_width);
            changed |= late[entry->ends];
        }
    }
}
