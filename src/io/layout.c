#include "io/layout.h"

event_layout *layout_create(arena *memory)
{
    event_layout *layout = ARENA_NEW(memory, event_layout, 1);
    if (!layout)
        return NULL;
    layout->copy = event_create(memory);
    return layout->copy ? layout : NULL;
}

static void join_beams(event *ev)
{
    for (int side = 0; side < 2; side++) {
        const int at = ev->particles[side].ends = event_add_vertex(ev, VERTEX_BEAM);
        for (int s = 0; s < ev->n_systems; s++)
            ev->particles[ev->systems[s].initiator[side]].born = at;
    }
}

bool layout_build(event_layout *layout, const event *ev)
{
    if (ev->particles[0].ends == NO_VERTEX && ev->n_systems > 0) {
        event_assign(layout->copy, ev);
        join_beams(layout->copy);
        ev = layout->copy;
    }
    layout->ev = ev;
    const event_graph *graph = &layout->graph;
    if (ev->overflowed || !event_graph_build(&layout->graph, ev))
        return false;

    int n = 0;
    for (int beam = 0; beam < 2; beam++) {
        layout->listed[n] = beam;
        layout->number[beam] = ++n;
    }
    for (int k = 0; k < ev->n_vertices; k++) {
        const int v = graph->order[k];
        layout->vertex_number[v] = -(k + 1);
        if (graph->first_in[v] < 0 || graph->first_out[v] < 0)
            return false;
        for (int i = graph->first_out[v]; i >= 0; i = graph->next_out[i]) {
            layout->listed[n] = i;
            layout->number[i] = ++n;
        }
    }
    return n == ev->n_particles;
}

lhe_ancestry layout_ancestry(const event_layout *layout, int i)
{
    const event *ev = layout->ev;
    if (event_born_in(ev, i, VERTEX_BEAM))
        return (lhe_ancestry){-1, {0, 0}};
    const int first = layout->graph.first_in[ev->particles[i].born];
    const int status = event_is_final(ev, i) ? 1 : 2, mother = layout->number[first] - LAYOUT_BEAMS;
    return layout->graph.next_in[first] >= 0 ? (lhe_ancestry){status, {1, 2}}
                                             : (lhe_ancestry){status, {mother, mother}};
}
