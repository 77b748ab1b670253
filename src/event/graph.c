#include "event/graph.h"

static void link_particles(event_graph *graph, const event *ev)
{
    for (int v = 0; v < ev->n_vertices; v++) {
        graph->first_in[v] = graph->first_out[v] = -1;
        graph->waiting[v] = 0;
    }
    for (int i = ev->n_particles - 1; i >= 0; i--) {
        const int born = ev->particles[i].born, ends = ev->particles[i].ends;
        if (born != NO_VERTEX) {
            graph->next_out[i] = graph->first_out[born];
            graph->first_out[born] = i;
        }
        if (ends != NO_VERTEX) {
            graph->next_in[i] = graph->first_in[ends];
            graph->first_in[ends] = i;
            graph->waiting[ends] += born != NO_VERTEX;
        }
    }
}

/* Kahn's algorithm: a vertex joins the order once all that enters it has been born. */
bool event_graph_build(event_graph *graph, const event *ev)
{
    link_particles(graph, ev);
    int n = 0;
    for (int v = 0; v < ev->n_vertices; v++)
        if (graph->waiting[v] == 0)
            graph->order[n++] = v;
    for (int done = 0; done < n; done++) {
        for (int i = graph->first_out[graph->order[done]]; i >= 0; i = graph->next_out[i]) {
            const int ends = ev->particles[i].ends;
            if (ends != NO_VERTEX && --graph->waiting[ends] == 0)
                graph->order[n++] = ends;
        }
    }
    return n == ev->n_vertices;
}
