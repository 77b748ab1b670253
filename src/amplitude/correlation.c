/* correlation.c: the tables for colour and spin correlations. */
#include "amplitude/colour_matrix.h"
#include "amplitude/compiled.h"

static const int *list_flipped(arena *memory, const current_spins *root, int leg)
{
    int *flipped = ARENA_NEW(memory, int, root->n_entries);
    for (int h = 0; flipped && h < root->n_entries; h++) {
        flipped[h] = -1;
        for (int other = 0; other < root->n_entries; other++)
            if ((root->keys[h] ^ root->keys[other]) == (uint32_t)(STATE_MINUS ^ STATE_PLUS)
                                                           << 2 * leg)
                flipped[h] = other;
    }
    return flipped;
}

squall_status correlation_prepare(amplitude *process, arena *memory, squall_error *err)
{
    const skeleton *graph = &process->graph;
    if (process->n_flows > MAX_CORRELATED_FLOWS)
        return error_set(err, SQUALL_ERR_SETTING, "the process has too many colour flows for NLO");
    for (int a = 0; a < graph->n_legs; a++) {
        const int colour = graph->currents[a].kind.colour;
        for (int b = 0; b < a && colour != 1; b++) {
            if (graph->currents[b].kind.colour == 1)
                continue;
            process->correlators[a][b] = process->correlators[b][a] =
                colour_correlator_create(memory, graph, process->flows, process->n_flows, a, b);
            if (!process->correlators[a][b])
                return error_no_memory(err);
        }
        if (colour != 8)
            continue;
        process->flipped[a] =
            list_flipped(memory, &process->spins.currents[graph->n_currents - 1], a);
        if (!process->flipped[a])
            return error_no_memory(err);
    }
    return SQUALL_OK;
}
